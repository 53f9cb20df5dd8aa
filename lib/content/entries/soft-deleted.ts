import { parseDate, type DateConventions } from '@/lib/text/parse-date';
import { asBoolean, asText, isBlank } from '@/lib/text/values';
import type { DescribedEntry } from './entry';

/** A file that is in the trash by its own `deleted_at`. */
export interface SoftDeleted {
  id: string;
  file: string;
  title: string;
  /** Null where the key holds no date. */
  deletedAt: number | null;
}

export function isSoftDeleted({ source: { data, lines } }: DescribedEntry): boolean {
  return 'deleted_at' in lines && !isBlank(data.deleted_at) && asBoolean(data.deleted_at) !== false;
}

export function softDeletedAmong(entries: DescribedEntry[], conventions: DateConventions): SoftDeleted[] {
  return entries.filter(isSoftDeleted).map(({ id, file, title, source }) => {
    const date = parseDate(asText(source.data.deleted_at) ?? '', conventions);
    return { id, file, title, deletedAt: date.ok ? date.time : null };
  });
}
