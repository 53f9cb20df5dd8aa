import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import { frameFor } from '@/lib/site/pages/frame';
import type { NavigationItem } from '@/lib/site/pages/page';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import { recordChange, type Actor } from '../record-change';
import { createConfig } from './create-structure';
import { openTree, saveTree, type Branch } from './trees';

/** One that takes the header's place starts with the links that were there. Returns its handle. */
export async function createNavigation(site: Site, title: string, actor: Actor): Promise<string> {
  const created = await recordChange(site, { actor, commitAs: `Add ${title}` }, async () => {
    const before = await site.view(SYSTEM);
    const handle = await createConfig(site, 'content/navigation', title, actor);
    const after = await site.view(SYSTEM);
    for (const { handle: language } of after.index.languages) {
      const links = await headerOf(before, language);
      if (links.length === 0 || (await headerOf(after, language)).length > 0) continue;
      const name = { kind: 'navigation', handle, language } as const;
      await saveTree(site, name, (await openTree(site, name)).version, toBranches(before, links), actor);
    }
    return { outcome: 'saved', handle };
  });
  return created.handle;
}

async function headerOf(view: SiteView, language: string): Promise<NavigationItem[]> {
  return (await frameFor(view, language, '')).header;
}

/** A page is named by its id, so that its link follows a new title or slug. */
function toBranches(view: SiteView, items: NavigationItem[]): Branch[] {
  return items.map(({ title, url, data, children }) => {
    const page = inventory(view).find(
      (facts) => facts.status === 'published' && facts.url !== null && encodePath(facts.url) === url,
    );
    return {
      values: {
        ...(page && !page.idIsDerived ? { entry: page.id } : url && { url }),
        ...((page?.title !== title || page.idIsDerived) && { title }),
        ...(Object.keys(data).length > 0 && { data }),
      },
      children: toBranches(view, children),
    };
  });
}
