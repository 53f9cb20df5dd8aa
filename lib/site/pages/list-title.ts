import type { CollectionBase } from '@/lib/content/routes/place-entries';
import type { SiteView } from '../site-view';

/** A list is named after the page that it is mounted on, which is translated, or else after its collection. */
export async function listTitle(
  view: SiteView,
  { url, language, collection }: CollectionBase,
): Promise<string> {
  const isHome = url === view.language(language).address;
  const [mount] = isHome ? [] : await view.visible([view.catalog.live(view.index.byUrl.get(url))]);
  return mount?.facts.title ?? collection.title;
}
