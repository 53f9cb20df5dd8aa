import path from 'node:path';
import { DateTime } from 'luxon';
import { UserError } from '@/lib/config/user-error';
import type { Site } from '@/lib/site/site';
import { parseDate } from '@/lib/text/parse-date';
import { slugify } from '@/lib/text/slug';

/** File systems allow 255 bytes for a whole name, and a letter can take four. */
const MAX_SLUG_LETTERS = 55;

export interface Move {
  from: string;
  to: string;
}

export function toSlug(site: Site, typed: string): string {
  const slug = slugify(typed, { romanise: site.index.layout === 'structured' });
  if (!slug) throw new UserError('A slug cannot be empty.');
  return slugify([...slug].slice(0, MAX_SLUG_LETTERS).join(''));
}

/** A date as the name of a structured entry has it: with the time only where there is one. */
export function toNameDate(site: Site, typed: string): string {
  const parsed = parseDate(typed, site.index.conventions);
  if (!parsed.ok) throw new UserError(parsed.reason);
  const date = DateTime.fromMillis(parsed.time, { zone: site.index.settings.timezone, locale: 'en' });
  return date.toFormat(
    date.second ? 'yyyy-MM-dd-HHmmss' : date.hour || date.minute ? 'yyyy-MM-dd-HHmm' : 'yyyy-MM-dd',
  );
}

/** What must move for an entry to have this slug and date: its folder if it is a bundle, else its file and any folder named after it. */
export function movesFor(
  file: string,
  isBundle: boolean,
  { slug, date }: { slug?: string; date?: string },
): { file: string; moves: Move[] } {
  const { dir, name, ext, base } = path.posix.parse(file);
  const [, oldDate, separator = '.', oldName = ''] =
    /^(?:(\d{4}-\d\d-\d\d(?:-\d{4}(?:\d\d)?(?=\.))?)([-_. ]+))?(.*)$/.exec(
      isBundle ? path.posix.basename(dir) : name,
    ) ?? [];
  const stem = [date ?? oldDate, slug ?? oldName].filter(Boolean).join(date ? '.' : separator);
  const folder = {
    from: isBundle ? dir : path.posix.join(dir, name),
    to: path.posix.join(isBundle ? path.posix.dirname(dir) : dir, stem),
  };
  if (folder.from === folder.to) return { file, moves: [] };
  if (isBundle) return { file: path.posix.join(folder.to, base), moves: [folder] };
  return { file: folder.to + ext, moves: [{ from: file, to: folder.to + ext }, folder] };
}
