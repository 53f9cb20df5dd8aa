import { inTime } from '@/lib/site/access/decide';
import type { SearchHit } from './search-driver';
import type { SiteCode } from '@/lib/site-code';
import { mayFind, placeOf } from '@/lib/site/searchable';
import type { SiteView } from '@/lib/site/site-view';
import { foldWords } from '@/lib/text/fold-words';
import { own } from '@/lib/text/values';
import { holdsWords, MAX_QUERY_LENGTH, queryWords } from './query-words';
import type { SearchIndex } from './search-index';
import { covers, itemRecord, itemReference, providersOf, type SearchRecord } from './search-sources';

/** A search waits this long for an index that is still being built, and then takes what it has. */
const PATIENCE_MS = 10_000;
const MOST_ITEMS = 1000;

export interface SearchRequest {
  query: string;
  collection?: string | null;
  /** As `tags/walking`. */
  term?: string | null;
  language?: string | null;
}

export interface Found {
  records: SearchRecord[];
  isFuzzy: boolean;
  /** `building` has not indexed everything yet, and `away` could look only at titles. */
  state: 'ready' | 'building' | 'away';
}

/** All that this viewer may find, the best first. What they may not has no part in the result, not even in a count. */
export async function findRecords(
  index: SearchIndex,
  view: SiteView,
  request: SearchRequest,
): Promise<Found> {
  const query = request.query.slice(0, MAX_QUERY_LENGTH);
  if (queryWords(query).length === 0) return { records: [], isFuzzy: false, state: 'ready' };
  const records = index.describe(view);
  const isReady = await inTime(index.catchUp(view.code), PATIENCE_MS / 1000).catch(() => null);
  const admitted = async (candidates: SearchRecord[]): Promise<SearchRecord[]> => {
    const kept: SearchRecord[] = [];
    for (const record of candidates.filter(matcher(index, view, request))) {
      const verdict = record.entry ? mayFind(view, record.entry) : true;
      if (verdict === true || (verdict && (await verdict))) kept.push(record);
    }
    return titlesFirst(kept, query);
  };

  try {
    for (const isFuzzy of isReady === false ? [] : [false, true]) {
      const hits = await (await index.driver).search(query, { isFuzzy });
      const items = await currentItems(index, view.code, hits);
      // A hit on an older text may be on words that have since been hidden.
      const found = await admitted(
        hits.flatMap(
          ({ reference, hash }) =>
            (records.get(reference)?.hash === hash ? records.get(reference) : items.get(reference)) ?? [],
        ),
      );
      if (found.length > 0 || isFuzzy)
        return { records: found, isFuzzy, state: isReady ? 'ready' : 'building' };
    }
  } catch (error) {
    index.failed(error);
  }
  const words = queryWords(query);
  return {
    records: await admitted(
      [...records.values(), ...index.items.values()].filter((record) => titleHolds(record, words)),
    ),
    isFuzzy: false,
    state: 'away',
  };
}

function matcher(
  { settings }: SearchIndex,
  view: SiteView,
  { collection, term, language }: SearchRequest,
): (record: SearchRecord) => boolean {
  const [, taxonomy = '', slug] = /^([^/:]+)[/:](.+)$/.exec(term ?? '') ?? [];
  const covered = (source: string, handles: Iterable<string>): Set<string> =>
    new Set([...handles].filter((handle) => view.viewer.isSystem || covers(settings, source, handle)));
  const [collections, taxonomies] = [
    covered('collection', view.index.collections.keys()),
    covered('taxonomy', view.index.taxonomies.keys()),
  ];
  return ({ entry, term: found }) => {
    const place = entry && placeOf(view, entry.id);
    if (!place)
      return (
        !collection &&
        !term &&
        (!found || (taxonomies.has(found.taxonomy) && (!language || found.language === language)))
      );
    return (
      collections.has(place.collection) &&
      (!collection || place.collection === collection) &&
      (!language || place.language === language) &&
      (!term || (own(place.terms, taxonomy)?.some((label) => label.slug === slug) ?? false))
    );
  };
}

const foldedTitles = new WeakMap<SearchRecord['document'], string>();

function foldedTitle({ title, document }: SearchRecord): string {
  if (!foldedTitles.has(document)) foldedTitles.set(document, ` ${foldWords(title)} `);
  return foldedTitles.get(document) ?? '';
}

function titleHolds(record: SearchRecord, words: string[]): boolean {
  return holdsWords(foldedTitle(record), words);
}

/** The very title, then titles with every word, then the rest, each in the driver's order. */
function titlesFirst(records: SearchRecord[], query: string): SearchRecord[] {
  const [whole, words] = [` ${foldWords(query)} `, queryWords(query)];
  const tiers: SearchRecord[][] = [[], [], []];
  for (const record of records)
    tiers[foldedTitle(record) === whole ? 0 : titleHolds(record, words) ? 1 : 2]?.push(record);
  return tiers.flat();
}

/** A provider has the last word on its items. While it is away, they are as they were last listed. */
async function currentItems(
  index: SearchIndex,
  code: SiteCode,
  hits: SearchHit[],
): Promise<Map<string, SearchRecord>> {
  const items = new Map<string, SearchRecord>();
  for (const [name, provider] of new Map(
    providersOf(code, index.settings).map((found) => [found.name, found.provider]),
  )) {
    const prefix = itemReference(name, '');
    const references = hits
      .map(({ reference }) => reference)
      .filter((reference) => reference.startsWith(prefix))
      .slice(0, MOST_ITEMS);
    if (references.length === 0) continue;
    const records = await inTime(
      (async () => provider.find(references.map((reference) => reference.slice(prefix.length))))(),
    ).then(
      (found) => found.map((item) => itemRecord(name, item, index.settings)),
      () => references.flatMap((reference) => index.items.get(reference) ?? []),
    );
    for (const record of records) items.set(record.reference, record);
  }
  return items;
}
