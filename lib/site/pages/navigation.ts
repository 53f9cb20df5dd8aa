import type { NavigationBranch } from '@/lib/content/navigations';
import { encodePath, joinPath, pathOfAddress } from '@/lib/text/url-path';
import { initialNavigation } from '../hooks/init-hook';
import { Resolver } from '../present/resolver';
import { listedBases } from '../routes/addresses';
import type { SiteView } from '../site-view';
import { entryResponse } from './entry-response';
import { listTitle } from './list-title';
import type { Menu, NavigationItem } from './page';

const MOST_DEFAULT_LINKS = 6;

/** Every navigation in one language, with the page at `currentUrl` marked. */
export async function menusFor(view: SiteView, language: string, currentUrl: string): Promise<Menu[]> {
  const menus = [...view.index.navigations.values()].map(async (navigation) => {
    const { handle, trees } = navigation;
    const stored = trees.get(language) ?? trees.get(view.index.languages[0].handle) ?? [];
    const { title, branches } = await initialNavigation(view, navigation, stored);
    return { handle, title, items: await toItems(view, branches, language, currentUrl) };
  });
  return Promise.all(menus);
}

/** The header of a site with no navigation: its lists, then its top-level pages. */
export async function defaultMenu(
  view: SiteView,
  language: string,
  currentUrl: string,
): Promise<NavigationItem[]> {
  const { catalog, index } = view;
  const home = view.language(language).address;
  const link = (url: string, title: string | null): NavigationBranch => ({
    entryId: null,
    url,
    title,
    data: {},
    children: [],
  });
  const bases = listedBases(catalog, language).filter(
    ({ url, collection }) => url !== home && catalog.listing(collection.handle, language).entries.length > 0,
  );
  const lists = await Promise.all(bases.map(async (base) => link(base.url, await listTitle(view, base))));
  const sections = index.sections
    .filter(({ url, title, isPublic }) => isPublic && title && /^\/[^/]+$/.test(url))
    .map(({ url, title }) => link(url, title));
  const pages = catalog.memo(`top-pages/${language}`, () =>
    catalog
      .pages(language)
      .filter(
        ({ entry, date }) =>
          date === null && entry.url !== home && joinPath(entry.url?.replace(/[^/]*$/, '') ?? '') === home,
      )
      .sort((a, b) => (a.entry.order ?? 0) - (b.entry.order ?? 0))
      .slice(0, MOST_DEFAULT_LINKS)
      .map(({ entry }) => link(entry.url ?? '/', null)),
  );
  const distinct = [...lists, ...sections, ...pages].filter(
    (branch, at, all) => all.findIndex(({ url }) => url === branch.url) === at,
  );
  const branches = distinct
    .slice(0, MOST_DEFAULT_LINKS)
    .map((branch) => ({ ...branch, url: encodePath(branch.url ?? '/') }));
  return toItems(view, branches, language, currentUrl);
}

async function toItems(
  view: SiteView,
  branches: NavigationBranch[],
  language: string,
  currentUrl: string,
): Promise<NavigationItem[]> {
  const items = branches.map(async (branch): Promise<NavigationItem[]> => {
    const children = await toItems(view, branch.children, language, currentUrl);
    const link = await linkOf(view, branch, language);
    // What is below a draft moves up, so that live pages stay within reach.
    if (!link) return children;
    const path =
      link.url?.startsWith('/') && !link.url.includes('#') ? link.url.replace(/(?<=.)\/$/, '') : null;
    const isAbove =
      path !== null &&
      path !== encodePath(view.language(language).address) &&
      currentUrl.startsWith(`${path}/`);
    const holdsCurrent = isAbove || children.some((child) => child.isCurrent || child.holdsCurrent);
    return [{ ...link, isCurrent: path === currentUrl, holdsCurrent, data: branch.data, children }];
  });
  return (await Promise.all(items)).flat();
}

async function linkOf(
  view: SiteView,
  { entryId, url, title }: NavigationBranch,
  language: string,
): Promise<Pick<NavigationItem, 'title' | 'url'> | null> {
  const { catalog, index } = view;
  const addressed = url?.startsWith('/') ? index.byUrl.get(pathOfAddress(url)) : undefined;
  const entry = entryId ? index.byId.get(entryId) : addressed;
  if (!entry) {
    if (entryId || !(title ?? url)) return null;
    const resolver = new Resolver(view, { entryId: null, file: '', language, url: '/' });
    return { title: title ?? url ?? '', url: url && (await resolver.link(url)) };
  }
  const local =
    entryId && entry.language !== language
      ? catalog.translationsOf(entry).find((version) => version.entry.language === language)
      : undefined;
  const admission = await view.admit((local ?? catalog.live(entry))?.entry.id);
  if (admission.access === 'absent') {
    const list = entryId ? undefined : listedBases(catalog, language).find((base) => base.url === entry.url);
    return list ? { title: title ?? list.collection.title, url } : null;
  }
  // An editor who typed a title for an unlisted page means it to show.
  const shownTitle = title ?? ('facts' in admission ? admission.facts.title : null);
  const address = (local?.entry ?? entry).url;
  const isOnlyLabel = admission.access === 'open' && entryResponse(admission.source.data).redirect === '404';
  return shownTitle === null
    ? null
    : { title: shownTitle, url: isOnlyLabel ? null : entryId ? address && encodePath(address) : url };
}
