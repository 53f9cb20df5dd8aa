import { UnrenderableText } from '../present/resolver';
import type { EntryCard } from '../present/view-models';
import type { Paginated } from '../query/entry-query';
import type { SiteView } from '../site-view';
import type { QueryParameters } from './pipeline';
import { hasHook, runHook } from './run-hook';

/** Counting what the hooks leave means presenting every entry, so a longer list is not counted. */
const MOST_COUNTED = 1000;

export interface Fetching<Found, Card> {
  /** All that the query has found. */
  found: Found[];
  present: (found: Found[]) => Promise<Card[]>;
  parameters: Pick<QueryParameters, 'source' | 'collections'> & Partial<QueryParameters>;
}

/**
 * One page, as the `fetched-entries` hooks leave it. They are shown every page in turn, and where they remove
 * entries the rest close up, so that the count and the pages agree.
 */
export async function fetchPage<Found, Card extends EntryCard>(
  view: SiteView,
  fetching: Fetching<Found, Card>,
  page: number,
  perPage: number,
): Promise<Paginated<Card>> {
  const total = fetching.found.length;
  const pageCount = countPages(total, perPage);
  const fetch = (number: number): Promise<Card[]> => fetchThroughHooks(view, fetching, number, perPage);
  const sizeOf = (number: number): number => slicePage(fetching.found, number, perPage).length;
  const items = await fetch(page);
  const alone = { items, total: total - Math.max(sizeOf(page) - items.length, 0), page, pageCount };
  if (!hasHook(view, 'fetched-entries') || total > MOST_COUNTED) return alone;

  const pages: Card[][] = [];
  try {
    for (let number = 1; number <= pageCount; number++)
      pages.push(number === page ? items : await fetch(number));
  } catch (error) {
    // A bad text on another page must not cost this one.
    if (error instanceof UnrenderableText) return alone;
    throw error;
  }
  if (pages.every((cards, rank) => cards.length >= sizeOf(rank + 1))) return alone;
  const kept = pages.flat();
  return {
    items: slicePage(kept, page, perPage),
    total: kept.length,
    page,
    pageCount: countPages(kept.length, perPage),
  };
}

/** For a result that is not split into pages. */
export function fetchAll<Found, Card extends EntryCard>(
  view: SiteView,
  fetching: Fetching<Found, Card>,
): Promise<Card[]> {
  return fetchThroughHooks(view, fetching, 1, Math.max(fetching.found.length, 1));
}

async function fetchThroughHooks<Found, Card extends EntryCard>(
  view: SiteView,
  { found, present, parameters }: Fetching<Found, Card>,
  page: number,
  perPage: number,
): Promise<Card[]> {
  const entries = await present(slicePage(found, page, perPage));
  const about = {
    parameters: { language: null, conditions: [], sort: [], offset: 0, limit: null, ...parameters },
    paging: { page, perPage, total: found.length, pageCount: countPages(found.length, perPage) },
  };
  return (await runHook(view, 'fetched-entries', { ...about, entries }, about)).entries;
}

function slicePage<Item>(all: Item[], page: number, perPage: number): Item[] {
  return all.slice((page - 1) * perPage, page * perPage);
}

/** An empty list still has a first page. */
function countPages(total: number, perPage: number): number {
  return Math.max(Math.ceil(total / perPage), 1);
}
