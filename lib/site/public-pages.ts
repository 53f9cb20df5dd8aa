import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { encodePath } from '@/lib/text/url-path';
import { wantsIndexing } from './pages/entry-page';
import { entryResponse } from './pages/entry-response';
import { archivePaths, countedTerms } from './pages/sidebar';
import { presentCard } from './present/present-card';
import { presentEntry } from './present/present-entry';
import { UnrenderableText } from './present/resolver';
import type { EntryCard, FullEntry } from './present/view-models';
import { listedBases } from './routes/addresses';
import type { SiteView } from './site-view';

export interface IndexablePage {
  url: string;
  changedAt: Date | null;
}

/** The pages that a search engine should know of: nothing protected, unlisted, redirected or a copy of another. */
export async function indexablePages(
  view: SiteView,
  origin = view.settings.url ?? '',
): Promise<IndexablePage[]> {
  const { catalog, index } = view;
  const pages = new Map<string, IndexablePage>();
  const addList = (url: string): void => void pages.set(url, { url, changedAt: null });
  for (const { handle: language, address } of index.languages) {
    if (!catalog.live(index.byUrl.get(address))) addList(encodePath(address));
    for (const base of listedBases(catalog, language)) {
      if (!catalog.live(index.byUrl.get(base.url))) addList(encodePath(base.url));
      for (const taxonomy of base.collection.taxonomies)
        countedTerms(catalog, taxonomy, language, base).forEach(({ url }) => addList(url));
      for (const path of archivePaths(catalog, base))
        if (!catalog.live(index.byUrl.get(path))) addList(encodePath(path));
    }
    for (const visible of await view.visible(catalog.pages(language))) {
      if (visible.access !== 'open' || visible.facts.isProtected) continue;
      if (!wantsIndexing(visible.source.data) || entryResponse(visible.source.data).status !== 200) continue;
      const url = encodePath(visible.facts.url ?? '/');
      const canonical = visible.facts.searchKeys?.canonicalUrl;
      if (canonical && canonical !== url && canonical !== origin + url) continue;
      const changedAt = visible.facts.updatedAt ?? visible.facts.date;
      pages.set(url, { url, changedAt: changedAt === null ? null : new Date(changedAt) });
    }
  }
  return [...pages.values()];
}

/** A blog's newest posts. One that cannot be rendered comes as a card. */
export async function newestPosts(
  view: SiteView,
  { collection, language }: CollectionBase,
  count: number,
  inFull: boolean,
): Promise<(EntryCard | FullEntry)[]> {
  const visibles = await view.visible(
    view.catalog.listing(collection.handle, language).newest.slice(0, count),
  );
  const posts = visibles.map(async (visible) => {
    try {
      if (inFull) return await presentEntry(view, visible);
    } catch (error) {
      if (!(error instanceof UnrenderableText)) throw error;
    }
    return presentCard(view, visible);
  });
  return Promise.all(posts);
}
