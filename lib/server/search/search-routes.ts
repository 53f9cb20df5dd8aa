import { workQueue } from '@/lib/config/work-queue';
import type { SearchIndex } from '@/lib/search/search-index';
import { searchFilters, searchSite, type SearchAnswer } from '@/lib/search/search-site';
import { isSearchAddress, searchScopeAt, type SearchScope } from '@/lib/site/pages/search-scope';
import { encodePath } from '@/lib/text/url-path';
import { failure } from '../http/handlers';
import { redirect } from '../http/responses';
import type { PersonalVisit, Visit } from '../http/visit';
import { detourFor } from '../pages/detour';
import { screen, themePage, type Reply } from '../pages/screen';
import { themeFor } from '../pages/theme-for';

/** The embedded engine runs on the main thread. */
const searches = workQueue('searches', { atOnce: 1, waiting: 100, holdTurns: 4 });

export async function answer(
  { runtime, view, query }: PersonalVisit,
  scope?: SearchScope | null,
): Promise<{ index: SearchIndex; found: SearchAnswer } | null> {
  const index = runtime.search.named(query.get('index') || 'default');
  const request = {
    query: query.get('q') ?? '',
    collection: scope?.collection ?? query.get('collection'),
    term: query.get('term'),
    language: scope?.language ?? query.get('language'),
  };
  if (!index) return null;
  const page = Number(query.get('page'));
  return { index, found: await searches.run(() => searchSite(index, view, request, page)) };
}

export function isSearchPage({ view, query }: Visit, path: string): boolean {
  return isSearchAddress(view, path, query.has('q'));
}

export async function serveSearchPage(visit: PersonalVisit, path: string): Promise<Reply> {
  const refusal = await visit.view.admitToSite();
  const detour = refusal && detourFor(refusal, encodePath(path), visit);
  if (refusal) return detour ? redirect(detour, 302) : failure(visit, 403);
  const scope = await searchScopeAt(visit.view, path);
  const answered = await answer(visit, scope);
  if (!answered) return failure(visit, 404);
  const language = scope?.language ?? visit.query.get('language') ?? undefined;
  const theme = await themeFor(visit, language, encodePath(path));
  return screen(
    visit,
    themePage('SearchPage', {
      theme,
      query: visit.query,
      answer: answered.found,
      filters: searchFilters(visit.view, answered.index, scope),
      scope,
    }),
  );
}
