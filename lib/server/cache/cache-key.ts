import type { Settings } from '@/lib/config/settings';

/** The parameters that change a page which guests share. */
const OWN_PARAMETERS = ['comment', 'comments', 'p', 'page', 'page_id', 'reply', 'return', 'sent', 'w'];
const MOST_KEY_LENGTH = 2000;

/** Only the parameters that count, each once and in a fixed order. A shared page is rendered from these alone. */
export function sharedQuery(query: URLSearchParams, { cache }: Settings): URLSearchParams {
  const names = [...new Set([...OWN_PARAMETERS, ...cache.parameters])]
    .filter((name) => query.has(name))
    .sort();
  return new URLSearchParams(names.map((name) => [name, query.get(name) ?? '']));
}

/** Null for an address that is never cached. */
export function cacheKey(url: string, settings: Settings): string | null {
  const at = url.indexOf('?');
  if (url.length > MOST_KEY_LENGTH) return null;
  if (at === -1) return url;
  const asked = new URLSearchParams(url.slice(at));
  // A search is made from its whole query, even where a page of the site has the same address.
  if (asked.has('q') && url.includes('search')) return null;
  const query = sharedQuery(asked, settings).toString();
  return query ? `${url.slice(0, at)}?${query}` : url.slice(0, at);
}
