import { LRUCache } from 'lru-cache';
import type { SearchDocument } from './search-driver';
import { publicTerms } from '@/lib/site/present/present-term';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import { findRecords, type Found, type SearchRequest } from './find-records';
import { MAX_QUERY_LENGTH, queryWords } from './query-words';
import type { SearchIndex } from './search-index';
import { isInScope, type SearchScope } from '@/lib/site/pages/search-scope';
import { covers } from './search-sources';
import { openingOf, snippetOf } from './snippet';

export const RESULTS_PER_PAGE = 10;

export interface SearchResult {
  url: string;
  title: string;
  /** Escaped HTML, with each match in `<mark>`. */
  snippet: string;
  date: Date | null;
  isLocked: boolean;
}

export interface SearchAnswer extends Pick<Found, 'state'> {
  total: number;
  page: number;
  pageCount: number;
  results: SearchResult[];
}

const texts = new LRUCache<string, Pick<SearchDocument, 'labels' | 'text'>>({
  maxSize: 2_000_000,
  sizeCalculation: ({ text }) => text.length + 200,
});

/** One page of what a visitor finds. */
export async function searchSite(
  index: SearchIndex,
  view: SiteView,
  request: SearchRequest,
  wantedPage: number,
): Promise<SearchAnswer> {
  const { records, isFuzzy, state } = await findRecords(index, view, request);
  const pageCount = Math.max(Math.ceil(records.length / RESULTS_PER_PAGE), 1);
  const page = Math.max(Math.trunc(wantedPage) || 1, 1);
  const words = queryWords(request.query.slice(0, MAX_QUERY_LENGTH), isFuzzy);
  const results = records
    .slice((page - 1) * RESULTS_PER_PAGE, page * RESULTS_PER_PAGE)
    .map(async (record): Promise<SearchResult> => {
      const admission = await view.admit(record.entry?.id);
      const facts = 'facts' in admission ? admission.facts : null;
      const document = texts.get(record.hash) ?? record.document();
      texts.set(record.hash, document);
      return {
        url: facts ? encodePath(facts.url ?? '/') : (record.term?.url ?? safeAddress(record.item?.url)),
        title: record.title,
        snippet:
          snippetOf(document.text, words, isFuzzy) ??
          snippetOf(document.labels, words, isFuzzy) ??
          openingOf(facts?.summary ?? document.text),
        date: facts?.date ? new Date(facts.date) : null,
        isLocked: admission.access === 'locked',
      };
    });
  return { total: records.length, results: await Promise.all(results), page, pageCount, state };
}

/** What a search can be narrowed to. */
export function searchFilters(
  view: SiteView,
  { settings }: SearchIndex,
  scope?: SearchScope | null,
): Record<'collection' | 'term' | 'language', [value: string, label: string][]> {
  const { collections, taxonomies, languages } = view.index;
  const terms = [...taxonomies.keys()].flatMap((taxonomy) =>
    publicTerms(view, taxonomy, scope?.language ?? languages[0].handle).map((term) => ({
      ...term,
      taxonomy,
    })),
  );
  return {
    collection: [...collections.values()]
      .filter(({ handle, routes }) => routes.size > 0 && covers(settings, 'collection', handle))
      .map(({ handle, title }) => [handle, title]),
    term: terms
      .filter(({ taxonomy, key, count }) => count > 0 && (!scope || isInScope(view, scope, taxonomy, key)))
      .sort((a, b) => b.count - a.count)
      .slice(0, 100)
      .sort((a, b) => a.title.localeCompare(b.title))
      .map(({ taxonomy, key, title }) => [`${taxonomy}/${key}`, title]),
    language: languages.map(({ handle, name }) => [handle, name]),
  };
}

function safeAddress(url = ''): string {
  return /^(\/|https?:\/\/)/i.test(url) ? url : '/';
}
