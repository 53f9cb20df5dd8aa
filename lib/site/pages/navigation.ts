import type { NavigationBranch } from '@/lib/content/navigations';
import { initialNavigation } from '../hooks/init-hook';
import { encodePath, pathOfAddress } from '@/lib/text/url-path';
import { headerLists, linkTo, otherHeaderLinks, projectMenu } from '../manual/header-links';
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

/** The header of a site with no navigation: the old tool's menu, or else its lists, manuals and top-level pages. */
export async function defaultMenu(
  view: SiteView,
  language: string,
  currentUrl: string,
): Promise<NavigationItem[]> {
  const { catalog } = view;
  const stated = projectMenu(catalog, language);
  if (stated.length > 0) return toItems(view, stated, language, currentUrl);
  const home = view.language(language).address;
  const lists = await Promise.all(
    headerLists(catalog, language, home).map(async (base) => linkTo(base.url, await listTitle(view, base))),
  );
  const others = catalog.memo(`header/${language}`, () => otherHeaderLinks(catalog, language, home));
  const distinct = [...lists, ...others].filter(
    (branch, at, all) => all.findIndex(({ url }) => url === branch.url) === at,
  );
  return toItems(view, distinct.slice(0, MOST_DEFAULT_LINKS), language, currentUrl);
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
