import type { Joined } from '../access/gate';
import type { Entry } from '@/lib/content/entries/entry';
import { byRank, rankOf } from '@/lib/content/generators/outlines';
import { lastSegment, parentOf, treePathOf } from '@/lib/content/generators/paths';
import type { OutlineItem } from '@/lib/content/generators/project';
import { groupBy } from '@/lib/text/group-by';
import { titleFromSlug } from '@/lib/text/slug';
import { hasScheme, pathOfAddress } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';

/** A page, a link, or a heading. A page's own title is left for the gate to give. */
export interface ManualNode {
  title: string | null;
  page: Joined | null;
  url: string | null;
  children: ManualNode[];
}

const NAME_ORDER = new Intl.Collator('en', { numeric: true });

export function treePathOfEntry({ placing, file }: Pick<Entry, 'placing' | 'file'>): string {
  return placing?.treePath ?? treePathOf(file.replace(/^content\//, ''));
}

/** The listed pages of one language, by their place in the folder. */
export class PageTree {
  private readonly byPath: Map<string, Joined>;
  private readonly childPaths: Map<string, string[]>;

  constructor(
    private readonly catalog: Catalog,
    readonly pages: Joined[],
  ) {
    // Where a folder has both, its index.md comes before its README.md.
    this.byPath = new Map(pages.toReversed().map((page) => [treePathOfEntry(page.entry), page]));
    const paths = new Set<string>();
    for (const [start, { entry }] of this.byPath)
      for (let path = start; path !== '' && !entry.placing?.isOutOfSidebar; path = parentOf(path))
        paths.add(path);
    this.childPaths = groupBy(paths, parentOf);
  }

  pageAt(treePath: string | null | undefined): Joined | null {
    return (typeof treePath === 'string' && this.byPath.get(treePath)) || null;
  }

  /** A folder's own page, then what is in it. */
  contentsOf(folder: string): ManualNode[] {
    const page = this.pageAt(folder);
    const head = page ? [{ title: page.entry.placing?.label ?? null, page, url: null, children: [] }] : [];
    return [...head, ...this.childrenOf(folder)];
  }

  /** An outline's lines, without those whose page is not listed. */
  resolve(outline: OutlineItem[]): ManualNode[] {
    return outline.flatMap((item): ManualNode[] => {
      const { title, folder, url = null } = item;
      const children = this.resolve(item.children);
      if (typeof folder === 'string') {
        if (title === null) return this.contentsOf(folder);
        const page = this.pageAt(folder);
        children.push(...this.childrenOf(folder));
        return page || children.length > 0 ? [{ title, page, url: null, children }] : [];
      }
      const page = this.pageAt(item.page) ?? this.pageAtAddress(url);
      const outside = url !== null && hasScheme(url) && /^(https?:|mailto:|\/\/)/i.test(url) ? url : null;
      if (page) {
        const rest = children.filter((child) => child.page !== page || child.children.length > 0);
        return [{ title: title ?? page.entry.placing?.label ?? null, page, url: null, children: rest }];
      }
      if (title === null) return children;
      return outside || children.length > 0 ? [{ title, page: null, url: outside, children }] : [];
    });
  }

  private pageAtAddress(url: string | null): Joined | null {
    if (!url?.startsWith('/')) return null;
    const { catalog } = this;
    const path = pathOfAddress(url).toLowerCase();
    const spellings = [path, `${path}.html`, path.replace(/(\/index)?\.html$/, '')];
    const page = catalog.live(spellings.map((spelling) => catalog.index.byAlias.get(spelling)).find(Boolean));
    return page && catalog.listed.has(page) ? page : null;
  }

  private childrenOf(folder: string): ManualNode[] {
    const named = this.catalog.index.generator?.folders;
    const rankAt = (path: string): number | null => {
      const entry = this.pageAt(path)?.entry;
      return (
        named?.get(path)?.rank ??
        (entry ? (entry.placing ? entry.placing.rank : rankOf(entry.source.data)) : null) ??
        null
      );
    };
    const isFolder = (path: string): number => Number(this.childPaths.has(path));
    return (this.childPaths.get(folder) ?? [])
      .toSorted(
        (a, b) => byRank(rankAt(a), rankAt(b)) || isFolder(a) - isFolder(b) || NAME_ORDER.compare(a, b),
      )
      .map((path) => {
        const page = this.pageAt(path);
        const title =
          named?.get(path)?.title ?? (page ? (page.entry.placing?.label ?? null) : folderTitle(path));
        return { title, page, url: null, children: this.childrenOf(path) };
      });
  }
}

/** "02-getting-started" as "Getting started". */
export function folderTitle(treePath: string): string {
  return titleFromSlug(lastSegment(treePath).replace(/^\d{1,3}[-_. ]+(?=\D)/, ''));
}
