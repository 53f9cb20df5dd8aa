import type { Revision, RevisionStore } from './revision-store';

/** The message of a revision that the editor made by itself. */
export const WHILE_WRITING = 'while writing';

const STRETCH = 15 * 60_000;
/** In characters. A save that loses more than this leaves the version before it in the history. */
const MOST_LOST = 200;

/** Lets an automatic save take the place of the one before it, for a stretch of one person's writing. False where it is not to. */
export async function amendLast(
  store: RevisionStore,
  entryId: string,
  revision: Omit<Revision, 'number'>,
): Promise<boolean> {
  if (revision.message !== WHILE_WRITING || !store.replace) return false;
  const [last] = await store.list(entryId);
  const isSameStretch =
    last?.message === WHILE_WRITING &&
    (['action', 'author', 'file'] as const).every((key) => last[key] === revision[key]) &&
    revision.createdAt.getTime() - last.createdAt.getTime() < STRETCH;
  const before = isSameStretch && (await store.read(entryId, last.number));
  if (!before || lostBetween(before.text, revision.text) > MOST_LOST) return false;
  await store.replace(entryId, { ...revision, number: before.number, createdAt: before.createdAt });
  return true;
}

/** The length of the words that are gone. */
function lostBetween(before: string, after: string): number {
  const left = new Map<string, number>();
  for (const word of after.split(/\s+/)) left.set(word, (left.get(word) ?? 0) + 1);
  return before.split(/\s+/).reduce((lost, word) => {
    const count = left.get(word) ?? 0;
    left.set(word, count - 1);
    return count > 0 ? lost : lost + word.length + 1;
  }, 0);
}
