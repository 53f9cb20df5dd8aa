import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { errorAt, type Problem } from '@/lib/text/problem';
import type { Claims, DescribedEntry, Entry } from './entry';
import { deriveId } from './entry-id';
import { findKey, KEYS } from './entry-keys';
import { withId } from './follow-moves';

export interface Settled<Kept> {
  kept: Kept[];
  problems: Problem[];
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/**
 * Another tool may mean something else by `id`, as Docusaurus does, and let files share one. One of them keeps it, and
 * the others get that of their path. A UUID is one of ours, so a file that repeats it is a copy.
 */
export function separateSharedIds(entries: DescribedEntry[], claims: Claims): DescribedEntry[] {
  const isForeign = ({ id, idIsDerived }: DescribedEntry): boolean => !idIsDerived && !UUID.test(id);
  const ownId = ({ collection, file }: DescribedEntry): string => deriveId(collection, file);
  const owners = new Set(
    [...groupBy(entries.filter(isForeign), ({ id }) => id).values()].flatMap((rivals) => {
      // One that has a row under the id of its path stays with that row.
      const free = rivals.filter(
        (entry) => claims(entry.id)?.file === entry.file || !claims(entry.id) || !claims(ownId(entry)),
      );
      return free.length > 0 ? first(free, ({ id, file }) => Number(claims(id)?.file === file)) : [];
    }),
  );
  return entries.map((entry) =>
    isForeign(entry) && !owners.has(entry) ? withId(entry, ownId(entry)) : entry,
  );
}

/** Of files with one id, the one that owns the row keeps it, even while it is broken. */
export function settleIds(
  entries: DescribedEntry[],
  claims: Claims,
  brokenFiles: ReadonlyMap<string, string | null>,
): Settled<DescribedEntry> {
  return settle(
    entries,
    (entry) => entry.id,
    (entry, rivals) => {
      const claimant = claims(entry.id)?.file;
      const isClaimantBroken = claimant !== undefined && brokenFiles.get(claimant) === entry.id;
      const owner = isClaimantBroken ? claimant : first(rivals, ({ file }) => Number(file === claimant)).file;
      if (owner === entry.file) return null;
      const message = `${entry.file} is held back: its id "${entry.id}" belongs to ${owner}. Delete one of them, or remove the "id" line from the copy.`;
      return errorAt(entry.file, entry.source.lines.id, message);
    },
  );
}

/** Of entries with one address, the one that had it before keeps it, and a draft gives way. */
export function settleUrls(entries: Entry[], claims: Claims): Settled<Entry> {
  const standing = ({ id, url, publishKeys }: Entry): number =>
    2 * Number(claims(id)?.url === url) + Number(publishKeys.published !== false);
  return settle(
    entries,
    (entry) => entry.url ?? `id:${entry.id}`,
    (entry, rivals) => {
      const owner = first(rivals, standing);
      if (owner === entry) return null;
      const message = `${entry.file} is held back: its address ${entry.url} belongs to ${owner.file}. Rename one of them.`;
      return errorAt(
        entry.file,
        entry.source.lines[findKey(entry.source.data, [...KEYS.address, 'slug'])?.key ?? ''],
        message,
      );
    },
  );
}

function settle<Item>(
  items: Item[],
  keyOf: (item: Item) => string,
  objection: (item: Item, rivals: Item[]) => Problem | null,
): Settled<Item> {
  const groups = groupBy(items, keyOf);
  const settled: Settled<Item> = { kept: [], problems: [] };
  for (const item of items) {
    const problem = objection(item, groups.get(keyOf(item)) ?? [item]);
    if (problem) settled.problems.push(problem);
    else settled.kept.push(item);
  }
  return settled;
}

/** The highest standing, then the later date, then the path that sorts first. */
function first<Item extends DescribedEntry>(rivals: Item[], standing: (item: Item) => number): Item {
  return rivals.reduce((best, rival) => {
    const lead =
      standing(rival) - standing(best) ||
      (rival.date ?? 0) - (best.date ?? 0) ||
      compareCodePoints(best.file, rival.file);
    return lead > 0 ? rival : best;
  });
}
