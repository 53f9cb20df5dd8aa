import { termSlug } from '@/lib/text/slug';
import { joinPath } from '@/lib/text/url-path';
import { asTextList } from '@/lib/text/values';
import type { Catalog } from './catalog/catalog';
import { liveAlias } from './catalog/live-aliases';
import type { Term } from './catalog/term-catalog';
import { datedBases, feedPath, pagePath } from './routes/addresses';
import { findListRoute } from './routes/find-list-route';
import type { Route } from './routes/route';
import type { SiteView } from './site-view';

/** The alias that stands for WordPress's `/?p=2`. It is the address that WordPress's own numeric permalinks give. */
export function numberedPath(number: string): string {
  return `/archives/${number}`;
}

/** The path to look up for a request: its own, unless its query names a live entry by its number in WordPress. */
export function pathNamedBy({ catalog }: SiteView, path: string, query: URLSearchParams): string {
  const number = (path === '/' || path === '/index.php') && (query.get('p') ?? query.get('page_id'));
  return number && liveAlias(catalog, numberedPath(number)) ? numberedPath(number) : path;
}

/** WordPress, Ghost and Substack keep a blog's lists at the root of the site. */
export function oldListRoute(catalog: Catalog, language: string, address: string): Route | null {
  const [, list = '', page = '1', feed] =
    /^(.*?)(?:\/page\/([1-9]\d{0,8})|\/(feed|rss))?$/.exec(address) ?? [];
  const [, kind, slug = ''] = /^\/(category|tag|author)\/(?:.+\/)?([^/]+)$/.exec(list) ?? [];
  const isOldList = kind !== undefined || /^(\/archive|\/\d{4}(\/\d\d)?)?$/.test(list);
  if (!isOldList) return null;
  const below = kind ? `${kind}/${presentSlug(catalog, language, kind, slug)}` : list.replace('/archive', '');
  for (const base of datedBases(catalog, language)) {
    const found = findListRoute(catalog, language, joinPath(base.url, below), 1);
    const path = found && (feed ? feedPath(base) : pagePath(found.path, Number(page)));
    if (path && path !== address) return { kind: 'moved', path };
  }
  return null;
}

/** A term's file lists under `aliases` the slugs that it had. Many sites also spelt theirs in Latin letters. */
function presentSlug(catalog: Catalog, language: string, kind: string, slug: string): string {
  const terms =
    kind === 'author'
      ? []
      : catalog
          .terms(language)
          .of(kind === 'tag' ? 'tags' : 'categories')
          .values();
  const isOldName = (alias: string): boolean => termSlug(alias) === termSlug(slug);
  const hadIt = ({ data, title }: Term): boolean =>
    [...asTextList(data.aliases), termSlug(title, { romanise: true })].some(isOldName);
  const all = [...terms];
  return (all.find((term) => isOldName(term.slug)) ?? all.find(hadIt))?.slug ?? slug;
}
