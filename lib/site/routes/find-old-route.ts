import type { ContentIndex } from '@/lib/content/content-index';
import { earlierAddresses } from '@/lib/content/generators/earlier-addresses';
import { oldBasePath } from '@/lib/content/generators/project-settings';
import type { OldAddress } from '@/lib/content/generators/project';
import { joinPath, pathOfAddress } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { treePathOfEntry } from '../manual/manual-tree';
import { datedBases, feedPath, pagePath } from './addresses';
import { findListRoute } from './find-list-route';
import type { Route } from './route';

/** An address that a page of a recognised project had before: under its old tool, or under Looseleaf's own rules. */
export function findEarlierPage(catalog: Catalog, address: string): Route | null {
  if (!catalog.index.generator) return null;
  const spelling = address.toLowerCase().replace(/(\/index)?\.html?$/, '');
  const pages = earlierAddresses(catalog.index).get(spelling) ?? [];
  const url = pages.map((entry) => catalog.live(entry)?.entry.url).find(Boolean);
  return url && url !== address ? { kind: 'moved', path: url } : null;
}

/** The old tool's addresses for lists and feeds, and the redirects in its settings. */
export function findOldRoute(catalog: Catalog, language: string, address: string): Route | null {
  const { generator, languages } = catalog.index;
  if (!generator) return null;
  const home = languages.find(({ handle }) => handle === language)?.address ?? '/';
  const local = below(home, address) ?? address;
  if (local === '/') return null;
  for (const { from, to } of generator.oldAddresses ?? []) {
    const match = from.exec(local);
    const route = match && follow(catalog, language, to, match.groups ?? {});
    if (route && (route.kind !== 'moved' || route.path !== address)) return route;
  }
  return null;
}

function below(root: string, address: string): string | null {
  return root !== '/' && `${address}/`.toLowerCase().startsWith(`${root.toLowerCase()}/`)
    ? joinPath(address.slice(root.length))
    : null;
}

/** Without the path that the old site was served below, and with the prefix of a first language that has one. */
export function otherSpellings({ generator, languages }: ContentIndex, address: string): string[] {
  if (!generator) return [];
  const home = languages[0].address;
  const shorter = below(oldBasePath(generator), address);
  const prefixed = home !== '/' && below(home, address) === null ? joinPath(home, shorter ?? address) : null;
  return [shorter, prefixed].filter((other) => other !== null);
}

function follow(
  catalog: Catalog,
  language: string,
  to: OldAddress['to'],
  { page, term, year, month }: Record<string, string | undefined>,
): Route | null {
  const [base] = datedBases(catalog, language);
  if (typeof to === 'object' && 'url' in to)
    return /^https?:/i.test(to.url) && URL.canParse(to.url)
      ? { kind: 'elsewhere', url: new URL(to.url).href }
      : { kind: 'moved', path: pathOfAddress(to.url) };
  if (typeof to === 'object' && 'page' in to) {
    const url = catalog.pages(language).find(({ entry }) => treePathOfEntry(entry) === to.page)?.entry.url;
    return url ? { kind: 'moved', path: url } : null;
  }
  if (!base) return null;
  if (to === 'feed') return { kind: 'moved', path: feedPath(base) };
  const home = catalog.index.languages.find(({ handle }) => handle === language)?.address ?? '/';
  const address =
    to === 'blog'
      ? joinPath(base.url, year ?? '', month ?? '')
      : joinPath(home, catalog.index.taxonomies.get(to.taxonomy)?.segment ?? to.taxonomy, term ?? '');
  const list = findListRoute(catalog, language, address, 1);
  if (!list) return null;
  // The old list may have had more pages, with fewer posts on each.
  const count =
    list.kind === 'list' ? Math.ceil(list.entries.length / catalog.index.settings.blog.per_page) : 1;
  return { kind: 'moved', path: pagePath(list.path, Math.min(Number(page ?? 1), count)) };
}
