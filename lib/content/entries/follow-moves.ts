import path from 'node:path';
import { groupBy } from '@/lib/text/group-by';
import type { DescribedEntry, KnownEntries, KnownEntry } from './entry';
import { deriveId } from './entry-id';

/** Shorter texts, such as "To be written.", are shared by posts that have nothing to do with each other. */
const TELLING_BODY_BYTES = 200;

export function hasTellingBody({ source }: Pick<DescribedEntry, 'source'>): boolean {
  return (source.body?.size ?? 0) >= TELLING_BODY_BYTES;
}

type Traits = Pick<KnownEntry, 'file' | 'contentHash' | 'bodyHash' | 'title' | 'fileDate'>;

interface Likeness {
  /** Null where there is nothing to go by. */
  keyOf: (traits: Traits) => string | null;
  /** Passes over rows whose file went some time ago. */
  onlyPresent?: boolean;
  /** Lets the likeliest of several rows win. Otherwise a tie is no match. */
  breaksTies?: boolean;
  suits?: (entry: DescribedEntry) => boolean;
}

const all = (...parts: (string | null)[]): string | null => (parts.includes(null) ? null : parts.join('\n'));
const titleAndDate = ({ title, fileDate }: Traits): string | null => all(title, fileDate);

/** From the surest to the least sure. Content comes before the path, so that two files can swap names. */
const LIKENESSES: Likeness[] = [
  { keyOf: ({ file, contentHash }) => all(file, contentHash), breaksTies: true },
  { keyOf: (traits) => all(traits.file, titleAndDate(traits)), onlyPresent: true },
  { keyOf: ({ contentHash }) => contentHash, onlyPresent: true },
  { keyOf: ({ contentHash }) => contentHash },
  { keyOf: ({ file, contentHash }) => all(path.posix.basename(file), contentHash) },
  { keyOf: titleAndDate, onlyPresent: true },
  { keyOf: ({ file }) => file, breaksTies: true },
  { keyOf: titleAndDate },
  { keyOf: ({ title, bodyHash }) => all(title, bodyHash) },
  { keyOf: ({ bodyHash }) => bodyHash, suits: hasTellingBody },
];

/**
 * Gives each file that states no id the id of the row that it had before it was renamed or moved.
 * `isHeldBack` says whether a path holds a file that is no entry just now: its row waits for it.
 */
export function followMoves(
  entries: DescribedEntry[],
  known: KnownEntries,
  isHeldBack: (row: KnownEntry) => boolean,
): DescribedEntry[] {
  let unmatched = entries.filter(({ idIsDerived }) => idIsDerived);
  if (unmatched.length === 0 || known.size === 0) return entries;
  const taken = new Set(entries.flatMap(({ id, idIsDerived }) => (idIsDerived ? [] : id)));
  let rows = [...known.values()].filter((row) => !taken.has(row.id) && !isHeldBack(row));
  const ids = new Map<DescribedEntry, string>();

  for (const likeness of LIKENESSES) {
    if (unmatched.length === 0 || rows.length === 0) break;
    for (const [entry, row] of pairUp(unmatched, rows, likeness)) {
      ids.set(entry, row.id);
      taken.add(row.id);
    }
    unmatched = unmatched.filter((entry) => !ids.has(entry));
    rows = rows.filter(({ id }) => !taken.has(id));
  }
  // The id that its path gives may have left with the file that was there before.
  for (const entry of unmatched) {
    let id = entry.id;
    while (taken.has(id) || (known.has(id) && known.get(id)?.file !== entry.file))
      id = deriveId(entry.collection, id);
    ids.set(entry, id);
  }
  return entries.map((entry) => withId(entry, ids.get(entry) ?? entry.id));
}

function pairUp(
  entries: DescribedEntry[],
  rows: KnownEntry[],
  { keyOf, onlyPresent, breaksTies, suits }: Likeness,
): [DescribedEntry, KnownEntry][] {
  const rowsByKey = groupBy(
    onlyPresent ? rows.filter(({ missingSince }) => missingSince === null) : rows,
    (row) => keyOf(row) ?? [],
  );
  const entriesByKey = groupBy(
    suits ? entries.filter(suits) : entries,
    (entry) => keyOf(traitsOf(entry)) ?? [],
  );
  return [...entriesByKey].flatMap(([key, [entry, rival]]): [DescribedEntry, KnownEntry][] => {
    const [row, other] = (rowsByKey.get(key) ?? []).sort(lastSeenFirst);
    return entry && row && !rival && (!other || breaksTies) ? [[entry, row]] : [];
  });
}

function lastSeenFirst(a: KnownEntry, b: KnownEntry): number {
  const lastSeen = ({ missingSince }: KnownEntry): number =>
    missingSince?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return lastSeen(b) - lastSeen(a);
}

export function traitsOf({ file, fingerprint, title, publishKeys }: DescribedEntry): Traits {
  return { file, ...fingerprint, title, fileDate: publishKeys.date };
}

const renamed = new WeakMap<DescribedEntry, DescribedEntry>();

/** The same object each time, since caches tell a change by that. */
export function withId(entry: DescribedEntry, id: string): DescribedEntry {
  if (entry.id === id) return entry;
  let result = renamed.get(entry);
  if (result?.id !== id) {
    result = { ...entry, id, translationKey: entry.translationKey === entry.id ? id : entry.translationKey };
    renamed.set(entry, result);
  }
  return result;
}
