import type { Joined } from '../access/gate';
import { encodePath } from '@/lib/text/url-path';
import { manualsOf } from '../manual/find-manuals';
import { manualItems } from '../manual/manual-page';
import { folderTitle } from '../manual/manual-tree';
import { listTitle } from '../pages/list-title';
import type { Menu, NavigationItem } from '../pages/page';
import { baseOf } from '../routes/addresses';
import type { SiteView } from '../site-view';

const MOST_PAGES = 100;
const MOST_POSTS = 8;

/** For a sidebar on every page: each manual and tree of pages, and then the newest posts. Only for someone who is let in. */
export async function siteContents(view: SiteView, language: string, currentUrl: string): Promise<Menu[]> {
  const { catalog, index } = view;
  const home = view.language(language).address;
  const toItem = (title: string, path: string, children: NavigationItem[] = []): NavigationItem => ({
    ...{ title, url: encodePath(path), data: {}, children },
    isCurrent: encodePath(path) === currentUrl,
    holdsCurrent: children.some((child) => child.isCurrent || child.holdsCurrent),
  });
  const branches = async (entries: Joined[], depth = 0): Promise<NavigationItem[]> =>
    Promise.all(
      (await view.visible(entries.slice(0, MOST_PAGES))).flatMap(({ facts: { id, title, url } }) => {
        if (url === null || url === home) return [];
        // Only what leads to this page is unfolded below the second level.
        const isOpen = depth === 0 || `${currentUrl}/`.startsWith(`${encodePath(url)}/`);
        return branches(isOpen ? catalog.childrenOf(id) : [], depth + 1).then((below) =>
          toItem(title, url, below),
        );
      }),
    );

  const manuals = manualsOf(catalog, language).map(async (manual) => ({
    handle: `manual/${manual.folder}`,
    title: manual.title ?? (manual.folder && folderTitle(manual.folder)),
    items: await manualItems(view, manual, currentUrl),
  }));
  const inManuals = (entry: Joined['entry']): boolean =>
    manualsOf(catalog, language).some(({ trails }) => trails.has(entry.id));
  const collections = [...index.collections.values()]
    .sort((a, b) => Number(a.isDated) - Number(b.isDated))
    .map(async ({ handle, title, isDated }) => {
      const base = baseOf(catalog, handle, language);
      const { entries, newest } = catalog.listing(handle, language);
      const tops = catalog.memo(`contents/${handle}/${language}`, () =>
        (isDated ? newest : entries)
          .filter(({ entry }) => !inManuals(entry))
          .filter(({ entry }) => entry.parentId === null || index.byId.get(entry.parentId)?.url === home)
          .slice(0, isDated ? MOST_POSTS : MOST_PAGES),
      );
      return {
        handle,
        title: base?.hasList ? await listTitle(view, base) : title,
        items: await branches(tops),
      };
    });
  return (await Promise.all([...manuals, ...collections])).filter(({ items }) => items.length > 0);
}
