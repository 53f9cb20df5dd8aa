import type { Joined } from '../access/gate';
import type { Entry } from '@/lib/content/entries/entry';
import { isWithin, parentOf } from '@/lib/content/generators/paths';
import type { Manual } from '@/lib/content/generators/project';
import { groupBy } from '@/lib/text/group-by';
import type { Catalog } from '../catalog/catalog';
import { PageTree, treePathOfEntry, type ManualNode } from './manual-tree';

const FEWEST_PAGES = 3;
/** Folders that hold a blog's posts or its loose pages, even where those have no dates. */
const BLOG_FOLDER = /^_?(posts?|blog|articles|drafts|news|pages)$/i;

export interface ManualTree {
  title: string | null;
  folder: string;
  nodes: ManualNode[];
  /** By id, the nodes from the top down to a page's own. */
  trails: Map<string, ManualNode[]>;
  /** Its pages from first to last. */
  reading: Joined[];
  size: number;
}

function isPage({ placing, date }: Entry): boolean {
  return placing?.isPage ?? date === null;
}

export function pageTreeOf(catalog: Catalog, language: string): PageTree {
  return catalog.memo(
    `page-tree/${language}`,
    () =>
      new PageTree(
        catalog,
        catalog.pages(language).filter(({ entry }) => isPage(entry)),
      ),
  );
}

/** The manuals of a plain folder: those that the old tool's settings describe, then any other tree of pages. */
export function manualsOf(catalog: Catalog, language: string): ManualTree[] {
  if (catalog.index.layout !== 'plain') return [];
  return catalog.memo(`manuals/${language}`, () => {
    const tree = pageTreeOf(catalog, language);
    const declared = catalog.index.generator?.manuals ?? [];
    const implied = impliedFolders(catalog, tree, language)
      .filter((folder) => !declared.some((manual) => isWithin(folder, manual.folder)))
      .map((folder): Manual => ({ title: null, folder, outline: null }));
    return [...declared, ...implied]
      .map((manual) => grow(manual, tree))
      .filter(({ reading }) => reading.length > 1);
  });
}

/** The manual that names a page, or else the nearest that it is inside. */
export function manualOf(catalog: Catalog, entry: Entry): ManualTree | undefined {
  if (!isPage(entry)) return undefined;
  const manuals = manualsOf(catalog, entry.language);
  const around = manuals
    .filter(({ folder }) => isWithin(treePathOfEntry(entry), folder))
    .sort((a, b) => b.folder.length - a.folder.length);
  return [...around, ...manuals].find(({ trails }) => trails.has(entry.id)) ?? around[0];
}

function impliedFolders(catalog: Catalog, { pages }: PageTree, language: string): string[] {
  const tops = groupBy(pages, ({ entry }) => treePathOfEntry(entry).split('/')[0] ?? '');
  const folders = new Set(pages.map(({ entry }) => parentOf(treePathOfEntry(entry))));
  const isAllManual =
    !catalog.index.generator &&
    pages.length >= Math.max(FEWEST_PAGES, 0.8 * catalog.pages(language).length) &&
    folders.size > 1 &&
    ![...tops.keys()].some((name) => BLOG_FOLDER.test(name));
  if (isAllManual) return [''];
  const home =
    catalog.index.languages.find(({ handle }) => handle === language)?.address.replace(/\/$/, '') ?? '';
  const startOf = ({ entry }: Joined): string => entry.url?.slice(home.length).split('/')[1] ?? '';
  const belongTogether = (members: Joined[]): boolean =>
    [...groupBy(members, startOf).values()].some(({ length }) => length >= FEWEST_PAGES);
  return [...tops]
    .filter(([name, members]) => name !== '' && !BLOG_FOLDER.test(name) && belongTogether(members))
    .map(([name]) => name);
}

function grow({ title, folder, outline }: Manual, tree: PageTree): ManualTree {
  const nodes = outline ? tree.resolve(outline) : tree.contentsOf(folder);
  const manual: ManualTree = { title, folder, nodes, trails: new Map(), reading: [], size: 0 };
  const walk = (node: ManualNode, above: ManualNode[]): void => {
    const trail = [...above, node];
    manual.size++;
    if (node.page && !manual.trails.has(node.page.entry.id)) {
      manual.trails.set(node.page.entry.id, trail);
      manual.reading.push(node.page);
    }
    for (const child of node.children) walk(child, trail);
  };
  for (const node of nodes) walk(node, []);
  return manual;
}

export function firstPageOf({ page, children }: ManualNode): Joined | null {
  let first = page;
  for (const child of children) first ??= firstPageOf(child);
  return first;
}
