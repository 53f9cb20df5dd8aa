import { listTitle } from './list-title';
import { listedBases } from '../routes/addresses';
import { findRoute } from '../routes/find-route';
import type { CollectionBase } from '@/lib/content/routes/place-entries';
import type { SiteView } from '../site-view';
import { encodePath, joinPath } from '@/lib/text/url-path';

/** The one collection that `/blog/search` looks in. */
export interface SearchScope {
  /** Of the search page, encoded. */
  url: string;
  collection: string;
  language: string;
  list: { title: string; url: string };
}

/** Whether this is `/search`, or the like below a collection. A page of the site keeps the address until something is searched for. */
export function isSearchAddress(view: SiteView, path: string, hasQuery: boolean): boolean {
  if (path !== '/search' && !baseSearchedAt(view, path)) return false;
  if (hasQuery) return true;
  const { kind } = findRoute(view.catalog, path);
  return path === '/search' ? kind !== 'entry' : kind === 'missing';
}

/** Null for the search of the whole site. */
export async function searchScopeAt(view: SiteView, path: string): Promise<SearchScope | null> {
  const base = baseSearchedAt(view, path);
  if (!base) return null;
  return {
    url: encodePath(path),
    collection: base.collection.handle,
    language: base.language,
    list: { title: await listTitle(view, base), url: encodePath(base.url) },
  };
}

export function isInScope(
  { catalog }: SiteView,
  scope: SearchScope,
  taxonomy: string,
  term: string,
): boolean {
  return catalog.listing(scope.collection, scope.language).byTerm(taxonomy).has(term);
}

function baseSearchedAt({ catalog, index }: SiteView, path: string): CollectionBase | undefined {
  if (path === '/search' || !path.endsWith('/search')) return undefined;
  return index.languages
    .flatMap(({ handle }) => listedBases(catalog, handle))
    .find(({ url }) => joinPath(url, 'search') === path);
}
