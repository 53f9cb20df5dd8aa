import type { NavigationBranch } from '@/lib/content/navigations';
import { isSectionFile } from '@/lib/content/sections';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { groupBy } from '@/lib/text/group-by';
import { pathOfAddress } from '@/lib/text/url-path';

/** Asked once a change is made. Any reason that it gives undoes the change. */
export type Veto = () => Promise<string[]>;

export const MOVES_LIVE_PAGES =
  'This would move or hide pages that readers see, so it is for an editor to do.';

/** The translations of an entry, and theirs in turn. */
export function heirsOf(view: SiteView, facts: EntryFacts): EntryFacts[] {
  return descendants(view, facts, 'originId');
}

/** Whether an entry that is live, or will be, takes its text, its rule or its address from this one's file. */
export function isReliedOn(view: SiteView, facts: EntryFacts): boolean {
  if (isSectionFile(facts.file)) return true;
  const all = inventory(view);
  const versions = all.filter(({ translationKey }) => translationKey === facts.translationKey);
  const isMount = [...view.index.collections.values()].some(({ mount }) =>
    versions.some(({ id }) => id === mount),
  );
  // The next page would take the place of a home page.
  const siblings = facts.isRoot
    ? all.filter(({ collection, language }) => collection === facts.collection && language === facts.language)
    : [];
  return (
    isMount ||
    [...heirsOf(view, facts), ...descendants(view, facts, 'parentId'), ...siblings].some(
      ({ id, status }) => id !== facts.id && status !== 'draft',
    )
  );
}

/** Objects to any change, made after this call, in where readers find the site's pages. */
export async function keepingAddresses(site: Site): Promise<Veto> {
  const before = liveAddresses(await site.view(SYSTEM));
  return async () => (liveAddresses(await site.view(SYSTEM)) === before ? [] : [MOVES_LIVE_PAGES]);
}

function descendants(view: SiteView, facts: EntryFacts, link: 'originId' | 'parentId'): EntryFacts[] {
  const byElder = groupBy(inventory(view), (other) => other[link] ?? []);
  const found = new Set(byElder.get(facts.id));
  for (const { id } of found) for (const next of byElder.get(id) ?? []) found.add(next);
  return [...found];
}

function liveAddresses(view: SiteView): string {
  const { bases, navigations, sections } = view.index;
  const all = inventory(view);
  const linksIn = (branches: NavigationBranch[]): string[] =>
    branches.flatMap(({ url, children }) => [
      ...(url?.startsWith('/') ? [pathOfAddress(url)] : []),
      ...linksIn(children),
    ]);
  // A menu leaves out its link to an address that a draft has, unless a collection is listed there.
  const linked = new Set<string | null>([
    ...[...navigations.values()].flatMap(({ trees }) => linksIn([...trees.values()].flat())),
    ...sections.map(({ url }) => url),
  ]);
  for (const { url, hasList } of bases) if (hasList) linked.delete(url);
  return JSON.stringify([
    bases.map(({ url }) => url),
    all
      .flatMap(({ id, url, parentId, status }) =>
        status !== 'draft' ? `${id} ${url} ${parentId}` : linked.has(url) ? `${url}` : [],
      )
      .sort(),
  ]);
}
