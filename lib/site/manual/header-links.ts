import type { Joined } from '../access/gate';
import { byRank, rankOf } from '@/lib/content/generators/outlines';
import { lastSegment, parentOf, withoutExtension } from '@/lib/content/generators/paths';
import type { OutlineItem } from '@/lib/content/generators/project';
import type { NavigationBranch } from '@/lib/content/navigations';
import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { encodePath, hasScheme, pathOfAddress, splitSuffix } from '@/lib/text/url-path';
import { asBoolean } from '@/lib/text/values';
import type { Catalog } from '../catalog/catalog';
import { listedBases } from '../routes/addresses';
import { findRoute } from '../routes/find-route';
import { firstPageOf, manualsOf, pageTreeOf } from './find-manuals';
import { folderTitle, type ManualNode } from './manual-tree';

const NEVER_IN_MENU =
  /^(\d{3}|not-?found|error|offline|thanks|thank-you|success|search|sitemap|robots|feed)$/i;
const USUAL_PAGES =
  /^(about(-\w+)?|contact(-\w+)?|projects|portfolio|work|services|talks|publications|cv|resume|now|uses|docs|faq|team)$/i;
const MOST_UNCHOSEN_PAGES = 4;
const MOST_CANDIDATES = 20;

export function linkTo(
  path: string | null,
  title: string | null,
  children: NavigationBranch[] = [],
): NavigationBranch {
  return { entryId: null, url: path && encodePath(path), title, data: {}, children };
}

/** The menu of the tool that the site came from, without the links that lead nowhere here. */
export function projectMenu(catalog: Catalog, language: string): NavigationBranch[] {
  const { generator, languages } = catalog.index;
  if (!generator) return [];
  return catalog.memo(`project-menu/${language}`, () => {
    const own = generator.languages?.[languages.findIndex(({ handle }) => handle === language)]?.menu;
    const stated = toBranches(catalog, language, own ?? generator.menu ?? []);
    const asking = catalog
      .pages(language)
      .filter(({ entry }) => entry.placing?.menu)
      .sort((a, b) => byRank(a.entry.placing?.menu?.rank, b.entry.placing?.menu?.rank))
      .map(({ entry }) => linkTo(entry.url, entry.placing?.menu?.title ?? null));
    return stated.length > 0
      ? [...stated, ...asking.filter(({ url }) => !stated.some((other) => other.url === url))]
      : [];
  });
}

function toBranches(catalog: Catalog, language: string, items: OutlineItem[]): NavigationBranch[] {
  const tree = pageTreeOf(catalog, language);
  return items.flatMap((item): NavigationBranch[] => {
    const { title, url } = item;
    const children = toBranches(catalog, language, item.children);
    const [node] = tree.resolve(item.opens ?? []);
    const page = node ? firstPageOf(node) : tree.pageAt(item.page);
    if (page) return [linkTo(page.entry.url, title, children)];
    if (url && hasScheme(url)) return [{ ...linkTo(null, title, children), url }];
    const path = url ? destination(catalog, pathOfAddress(url)) : null;
    if (path === null) return children.length > 0 ? [linkTo(null, title, children)] : [];
    return [{ ...linkTo(null, title, children), url: encodePath(path) + splitSuffix(url ?? '')[1] }];
  });
}

/** Where a link ends up; null where that is nowhere, or the search, which the header has anyway. */
function destination(catalog: Catalog, path: string): string | null {
  if (lastSegment(path) === 'search') return null;
  const route = findRoute(catalog, path);
  if (route.kind === 'missing') return isReservedPath(path, catalog.index.settings) ? path : null;
  return route.kind === 'moved' ? route.path : path;
}

/** The collections' lists that have something in them. A folder that is one manual has no blog to point to. */
export function headerLists(catalog: Catalog, language: string, home: string): CollectionBase[] {
  const isAllManual = manualsOf(catalog, language).some(({ folder }) => folder === '');
  return listedBases(catalog, language).filter(({ url, collection }) => {
    const { newest } = catalog.listing(collection.handle, language);
    return url !== home && newest.length > 0 && !(isAllManual && newest[0]?.date === null);
  });
}

export function otherHeaderLinks(catalog: Catalog, language: string, home: string): NavigationBranch[] {
  const posts = catalog.listing('blog', language).entries;
  const sections = catalog.index.sections.filter(({ url, title, isPublic, folder }) => {
    if (!isPublic || !title || url === home || (parentOf(url) || '/') !== home) return false;
    // A section that holds every post is the blog again.
    const isBlog =
      catalog.index.generator &&
      posts.length > 0 &&
      posts.every(({ entry }) => entry.file.startsWith(folder));
    return !isBlog && findRoute(catalog, url).kind === 'list';
  });
  return [
    ...sections.map(({ url, title }) => linkTo(url, title)),
    ...manualLinks(catalog, language, home),
    ...topPages(catalog, language, home),
  ].slice(0, MOST_CANDIDATES);
}

/** The way into each manual. One that is the whole site gives its top level. */
function manualLinks(catalog: Catalog, language: string, home: string): NavigationBranch[] {
  const toLink = (node: ManualNode, title = node.title): NavigationBranch[] => {
    const url = firstPageOf(node)?.entry.url;
    return url && url !== home ? [linkTo(url, title)] : [];
  };
  return manualsOf(catalog, language).flatMap(({ title, folder, nodes }) => {
    if (title === null && folder === '') return nodes.flatMap((node) => toLink(node));
    return toLink({ title, page: null, url: null, children: nodes }, title ?? folderTitle(folder));
  });
}

/** The pages at the top level that a reader would look for in the header. */
function topPages(catalog: Catalog, language: string, home: string): NavigationBranch[] {
  const nameOf = ({ entry }: Joined): string => withoutExtension(lastSegment(entry.url ?? ''));
  const all = catalog.pages(language).filter((page) => {
    const { url, placing, source } = page.entry;
    if (placing?.menu) return true;
    const isTop =
      (placing?.isPage ?? page.date === null) && url !== home && (parentOf(url ?? '') || '/') === home;
    if (!isTop || NEVER_IN_MENU.test(nameOf(page))) return false;
    return (
      !placing ||
      (!placing.isOutOfSidebar && asBoolean(source.data.sitemap) !== false && !source.data.redirect_to)
    );
  });
  const rank = ({ entry }: Joined): number | null =>
    entry.order ?? entry.placing?.menu?.rank ?? rankOf(entry.source.data);
  const asking = all.filter(({ entry }) => entry.placing?.menu);
  const isCrowded = catalog.index.layout === 'plain' && all.length > MOST_UNCHOSEN_PAGES;
  const chosen = isCrowded
    ? all.filter((page) => USUAL_PAGES.test(nameOf(page)) || rank(page) !== null)
    : all;
  return (asking.length > 0 ? asking : chosen)
    .sort((a, b) =>
      catalog.index.layout === 'plain'
        ? byRank(rank(a), rank(b))
        : (a.entry.order ?? 0) - (b.entry.order ?? 0),
    )
    .map(({ entry }) => linkTo(entry.url, entry.placing?.menu?.title ?? null));
}
