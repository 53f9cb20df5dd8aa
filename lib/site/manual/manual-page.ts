import type { Joined, Visible } from '../access/gate';
import type { Link } from '@/lib/content/blueprints/field-value';
import { parentOf } from '@/lib/content/generators/paths';
import { isSectionFile } from '@/lib/content/sections';
import { encodePath, pathOfAddress } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import type { EntryPage, NavigationItem } from '../pages/page';
import { presentCards } from '../present/present-card';
import type { SiteView } from '../site-view';
import { firstPageOf, manualOf, pageTreeOf, type ManualTree } from './find-manuals';
import { folderTitle, treePathOfEntry, type ManualNode } from './manual-tree';

/** A larger manual sends only the branches that lead to the page, and of each only the lines around it. */
const MOST_LINES = 300;
const MOST_NEIGHBOURS = 50;

const NO_POST: Partial<EntryPage> = { role: 'page', older: null, newer: null, related: [], latest: null };

/** What a page of a manual has beside its text. */
export interface ManualParts {
  /** Null for a manual that is the whole site. */
  title: string | null;
  items: NavigationItem[];
  previous: Link | null;
  next: Link | null;
}

/** What sets a page of a plain folder apart from a post, its manual above all. Nothing for any other entry. */
export async function asPlainPage(view: SiteView, joined: Joined, own: Visible): Promise<Partial<EntryPage>> {
  const { catalog } = view;
  const { entry } = joined;
  const manual = manualOf(catalog, entry);
  const isHome = entry.url === view.language(entry.language).address;
  if (!manual) return entry.placing?.isPage && !isHome ? { ...NO_POST, breadcrumbs: [] } : {};
  const trail = trailTo(catalog, manual, joined);
  if (
    isHome &&
    (trail.length === 0 || catalog.listing(entry.collection, entry.language).entries.some(isDated))
  )
    return {};

  const head = await headOf(view, manual);
  const above = await Promise.all(trail.slice(0, -1).map((node) => linkOf(view, node)));
  const crumbs = [head, ...above].filter((link) => link !== null);
  const at = manual.reading.findIndex((page) => page.entry.id === entry.id);
  const introduces = own.access === 'open' && (!own.source.body || isSectionFile(entry.file));
  const below =
    trail.length === 1 && at === 0 && trail[0]?.children.length === 0
      ? manual.nodes.slice(1)
      : trail.at(-1)?.children;
  return {
    ...NO_POST,
    breadcrumbs: crumbs.filter(
      ({ url, title }, rank) => url !== encodePath(entry.url ?? '') && title !== crumbs[rank + 1]?.title,
    ),
    children: await presentCards(
      view,
      await view.visible(
        introduces ? (below ?? []).slice(0, MOST_LINES).map((node) => firstPageOf(node) ?? undefined) : [],
      ),
    ),
    manual: {
      title: head?.title ?? null,
      items: await toItems(view, manual.nodes, trail, manual.size <= MOST_LINES),
      previous: at === -1 ? null : await firstVisible(view, manual, manual.reading.slice(0, at).reverse()),
      next: at === -1 ? null : await firstVisible(view, manual, manual.reading.slice(at + 1)),
    },
  };
}

/** A manual's lines, unfolded towards the page at this address. */
export function manualItems(
  view: SiteView,
  manual: ManualTree,
  currentUrl: string,
): Promise<NavigationItem[]> {
  const { catalog, index } = view;
  const page = currentUrl ? catalog.live(index.byUrl.get(pathOfAddress(currentUrl))) : undefined;
  const trail = page && manualOf(catalog, page.entry) === manual ? trailTo(catalog, manual, page) : [];
  return toItems(view, manual.nodes, trail, manual.size <= MOST_LINES);
}

/** A page that the sidebar does not name counts as being below the nearest one above it that it does. */
function trailTo(catalog: Catalog, { trails, folder }: ManualTree, page: Joined): ManualNode[] {
  const { entry } = page;
  const tree = pageTreeOf(catalog, entry.language);
  let trail = trails.get(entry.id);
  for (
    let path = parentOf(treePathOfEntry(entry));
    !trail && path.length > folder.length;
    path = parentOf(path)
  )
    trail = trails
      .get(tree.pageAt(path)?.entry.id ?? '')
      ?.concat({ title: null, page, url: null, children: [] });
  return trail ?? [];
}

function isDated({ date }: Joined): boolean {
  return date !== null;
}

async function headOf(view: SiteView, { title, folder, reading }: ManualTree): Promise<Link | null> {
  if (title === null && folder === '') return null;
  const [first] = await view.visible(reading.slice(0, 1));
  return { title: title ?? folderTitle(folder), url: first?.facts.url ? encodePath(first.facts.url) : null };
}

/** Null for a page that this viewer may not know of. */
async function linkOf(view: SiteView, { title, page, url }: ManualNode): Promise<Link | null> {
  if (!page) return url === null || (await view.isLetIn()) ? { title: title ?? '', url } : null;
  const [visible] = await view.visible([page]);
  return visible?.facts.url
    ? { title: title ?? visible.facts.title, url: encodePath(visible.facts.url) }
    : null;
}

async function firstVisible(view: SiteView, { trails }: ManualTree, pages: Joined[]): Promise<Link | null> {
  for (const page of pages) {
    const node = trails.get(page.entry.id)?.at(-1);
    const link = node && (await linkOf(view, node));
    if (link) return link;
  }
  return null;
}

async function toItems(
  view: SiteView,
  nodes: ManualNode[],
  trail: ManualNode[],
  isWhole: boolean,
): Promise<NavigationItem[]> {
  const start = Math.max(nodes.findIndex((node) => trail.includes(node)) - MOST_NEIGHBOURS, 0);
  const near =
    isWhole || nodes.length <= MOST_LINES ? nodes : nodes.slice(start, start + 2 * MOST_NEIGHBOURS);
  const items = near.map(async (node): Promise<NavigationItem[]> => {
    const isOpen = isWhole || trail.includes(node);
    const children = isOpen ? await toItems(view, node.children, trail, isWhole) : [];
    const link = await linkOf(view, isOpen ? node : { ...node, page: firstPageOf(node) });
    if (!link || (link.url === null && children.length === 0)) return children;
    const isCurrent = node === trail.at(-1);
    return [{ ...link, isCurrent, holdsCurrent: !isCurrent && trail.includes(node), data: {}, children }];
  });
  return (await Promise.all(items)).flat();
}
