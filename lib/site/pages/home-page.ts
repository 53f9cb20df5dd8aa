import { encodePath } from '@/lib/text/url-path';
import { presentCards } from '../present/present-card';
import { datedBases } from '../routes/addresses';
import { fetchAll } from '../hooks/fetched-entries';
import type { SiteView } from '../site-view';
import { alternates } from './alternates';
import { listTitle } from './list-title';
import type { HomePage, Latest } from './page';
import { shownListing } from './shown-listing';

const POSTS_AT_HOME = 7;

/** The home page of a language that has no entry at its address. */
export async function homePage(view: SiteView, language: string): Promise<HomePage> {
  const latest = await latestPosts(view, language);
  const pages =
    latest.cards.length > 0 ? [] : view.catalog.pages(language).slice(0, view.settings.blog.per_page);
  return {
    kind: 'home',
    url: encodePath(view.language(language).address),
    language,
    alternates: alternates(view, (other) => view.language(other).address),
    latest:
      pages.length > 0 ? { cards: await presentCards(view, await view.visible(pages)), more: null } : latest,
  };
}

/** The newest posts of the blog that has the most. */
export async function latestPosts(view: SiteView, language: string): Promise<Latest> {
  const blogs = await Promise.all(
    datedBases(view.catalog, language).map(async (base) => ({
      base,
      posts: (await shownListing(view, base.collection.handle, language)).newest,
    })),
  );
  const [main] = blogs
    .filter(({ posts }) => posts.length > 0)
    .sort((a, b) => b.posts.length - a.posts.length);
  if (!main) return { cards: [], more: null };
  return {
    cards: await fetchAll(view, {
      found: await view.visible(main.posts.slice(0, POSTS_AT_HOME)),
      present: (found) => presentCards(view, found),
      parameters: {
        source: 'home',
        collections: [main.base.collection.handle],
        language,
        limit: POSTS_AT_HOME,
      },
    }),
    more: { title: await listTitle(view, main.base), url: encodePath(main.base.url) },
  };
}
