import type { Settings } from '@/lib/config/settings';
import type { Database, Rows } from '@/lib/db/database';
import { PAGE_SIZE } from '@/lib/db/paging';
import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { countReaders, totalOf, type ReaderCounts } from './count-readers';
import { EVERYONE } from './index-readers';
import { loadReaders, type Reader } from './load-readers';
import { asWord } from './reader-words';
import { isInSegment, type SegmentFilter } from './segments';

/** A search stops at this many matches, so that a single letter costs no more than a whole name. */
const MOST_MATCHES = 300;

export interface ReaderQuery extends SegmentFilter {
  label?: string;
  search?: string;
  order?: 'newest' | 'oldest';
  /** The `next` or the `previous` of another page. A page is found by its edge, so a deep one is as quick as the first. */
  after?: string;
  before?: string;
}

export interface ReaderPage {
  items: Reader[];
  total: number;
  /** True where a search has more matches than `total`. */
  hasMoreMatches: boolean;
  next: string | null;
  previous: string | null;
  counts: ReaderCounts;
  labels: { name: string; total: number }[];
}

type Found = Pick<Rows.ReaderListing, 'key' | 'email'>;

/** The first few keys beyond one, in one direction. */
type Walk = (from: string | undefined, direction: 'asc' | 'desc') => Promise<Found[]>;

export async function listReaders(
  database: Database,
  settings: Settings,
  query: ReaderQuery,
): Promise<ReaderPage> {
  const counts = await countReaders(database, settings);
  const { label = EVERYONE, search = '' } = query;
  const byLabel = groupBy(await database.readerCount.findMany(), (count) => count.label);
  const all = byLabel.get(label) ?? [];
  const wanted = all.filter(({ segment }) => isInSegment(segment, query));
  const segments = wanted.map(({ segment }) => segment);
  const matches = search ? await findMatches(database, label, segments, search) : null;
  const walk = matches
    ? walkList(matches.found)
    : walkIndex(database, label, wanted.length === all.length ? [undefined] : segments);
  const { found, next, previous } = await turnTo(walk, query);
  return {
    ...{ counts, next, previous },
    items: await loadReaders(
      database,
      settings,
      found.map(({ email }) => email),
    ),
    total: matches?.found.length ?? totalOf(wanted),
    hasMoreMatches: matches?.hasMore ?? false,
    labels: [...byLabel]
      .filter(([name]) => name !== EVERYONE)
      .map(([name, rows]) => ({ name, total: totalOf(rows) }))
      .sort((a, b) => a.name.localeCompare(b.name)),
  };
}

async function turnTo(
  walk: Walk,
  { order, after, before }: ReaderQuery,
): Promise<{ found: Found[] } & Pick<ReaderPage, 'next' | 'previous'>> {
  const rows = await walk(before ?? after, (order === 'oldest') === !before ? 'asc' : 'desc');
  const hasMore = rows.length > PAGE_SIZE;
  // Back at the start, or past an end that has since been deleted.
  if (before ? !hasMore : after && rows.length === 0) return turnTo(walk, { order });
  const found = before ? rows.slice(0, PAGE_SIZE).reverse() : rows.slice(0, PAGE_SIZE);
  return {
    found,
    next: before || hasMore ? (found.at(-1)?.key ?? null) : null,
    previous: before || after ? (found[0]?.key ?? null) : null,
  };
}

/** Each segment is read from its own stretch of the index, so a rare one is found as soon as a common one. */
function walkIndex(database: Database, label: string, segments: (string | undefined)[]): Walk {
  return async (from, direction) => {
    const key = direction === 'asc' ? { gt: from } : { lt: from };
    const stretches = segments.map((segment) =>
      database.readerListing.findMany({
        where: { label, segment, key },
        select: { key: true, email: true },
        orderBy: { key: direction },
        take: PAGE_SIZE + 1,
      }),
    );
    return walkList((await Promise.all(stretches)).flat())(from, direction);
  };
}

function walkList(found: Found[]): Walk {
  return async (from, direction) => {
    const sign = direction === 'asc' ? 1 : -1;
    return found
      .filter(({ key }) => !from || sign * compareCodePoints(key, from) > 0)
      .sort((a, b) => sign * compareCodePoints(a.key, b.key))
      .slice(0, PAGE_SIZE + 1);
  };
}

async function findMatches(
  database: Database,
  label: string,
  segments: string[],
  search: string,
): Promise<{ found: Found[]; hasMore: boolean }> {
  const word = Buffer.from(asWord(search));
  if (word.length === 0 || segments.length === 0) return { found: [], hasMore: false };
  // No text has this byte.
  const end = Buffer.concat([word, Buffer.of(255)]);
  const wanted = `,${segments.join(',')},`;
  // Subqueries and "<>" have both databases walk the words and stop early. Given a join, PostgreSQL reads every match.
  const rows = await database.$queryRaw<Found[]>`
    SELECT "key", (SELECT "email" FROM "ReaderListing" WHERE "label" = ${label} AND "key" = "w"."key") AS "email"
    FROM "ReaderWord" "w"
    WHERE "word" >= ${word} AND "word" < ${end} AND ${wanted} <> replace(${wanted},
      (SELECT ',' || "segment" || ',' FROM "ReaderListing" WHERE "label" = ${label} AND "key" = "w"."key"), '')
    ORDER BY "word", "key" LIMIT ${MOST_MATCHES + 1}`;
  const found = new Map(rows.slice(0, MOST_MATCHES).map((row) => [row.key, row]));
  return { found: [...found.values()], hasMore: rows.length > MOST_MATCHES };
}
