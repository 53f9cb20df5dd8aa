import type { Context } from '@/lib/accounts/context';
import { UserError } from '@/lib/config/user-error';
import { loadReaders } from './load-readers';

export const MAX_NOTE_LENGTH = 5000;
export const MAX_LABEL_LENGTH = 50;
export const MOST_LABELS = 20;

export interface NoteChange {
  note?: string;
  addLabels?: string[];
  removeLabels?: string[];
}

/** Changes what staff have written about these readers, and says how many of them there were. */
export function noteReaders(
  { database, settings }: Context,
  emails: string[],
  { note, addLabels = [], removeLabels = [] }: NoteChange,
): Promise<number> {
  return database.$transaction(async (transaction) => {
    const readers = await loadReaders(transaction, settings, [...new Set(emails)].sort());
    const known = await transaction.readerCount.findMany({ distinct: ['label'], select: { label: true } });
    // "VIP" and "vip" are one label, spelt as it first was.
    const added = addLabels.map((name) => known.find(({ label }) => isSame(label, name))?.label ?? name);
    for (const { email } of readers) {
      // Writing first locks the row, so a label that is added meanwhile is not written over.
      const row = await transaction.readerNote.upsert({
        where: { email },
        create: { email, text: note },
        update: { email, text: note },
      });
      const kept = (JSON.parse(row.labels) as string[]).filter(
        (name) => !removeLabels.some((other) => isSame(name, other)),
      );
      const labels = [...kept, ...added].filter(
        (name, at, all) => all.findIndex((other) => isSame(name, other)) === at,
      );
      if (labels.length > MOST_LABELS)
        throw new UserError(`${email} would have more than ${MOST_LABELS} labels. Remove one first.`);
      await transaction.readerNote.update({ where: { email }, data: { labels: JSON.stringify(labels) } });
    }
    return readers.length;
  });
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
