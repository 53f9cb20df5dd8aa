import type { SearchIndex } from '@/lib/search/search-index';
import { searchFilters, searchSite, type SearchAnswer } from '@/lib/search/search-site';
import { destinationOf } from '@/lib/site/routes/open-route';
import { failure, personal, type RouteHandler } from '../http/handlers';
import { redirect } from '../http/responses';
import type { PersonalVisit, Visit } from '../http/visit';
import { detourFor } from '../pages/detour';
import { screen, themeFor, themePage, type Reply } from '../pages/screen';

const NOTICES = {
  building: 'The index is still being built, so some results may be missing.',
  away: 'Search is limited to titles just now.',
};

async function answer({
  runtime,
  view,
  query,
}: PersonalVisit): Promise<{ index: SearchIndex; found: SearchAnswer } | null> {
  const index = runtime.search.named(query.get('index') || 'default');
  const request = {
    query: query.get('q') ?? '',
    collection: query.get('collection'),
    term: query.get('term'),
    language: query.get('language'),
  };
  return index ? { index, found: await searchSite(index, view, request, Number(query.get('page'))) } : null;
}

export const searchAsJson: RouteHandler = personal(async (asked) => {
  const visit = { ...asked, wantsJson: true };
  if (await visit.view.admitToSite()) return failure(visit, 403);
  const { found } = (await answer(visit)) ?? {};
  if (!found) return failure(visit, 404, 'There is no such index.');
  const { total, page, pageCount, state, results } = found;
  return Response.json({
    total,
    page,
    pageCount,
    results: results.map(({ url, title, snippet }) => ({ url, title, snippet })),
    ...(state !== 'ready' && { notice: NOTICES[state] }),
  });
});

/** A site's own page at this address keeps it, until something is searched for. */
export function isSearchPage({ view, query }: Visit, path: string): boolean {
  return path === '/search' && (query.has('q') || !destinationOf(view, path).isEntry);
}

export async function serveSearchPage(visit: PersonalVisit): Promise<Reply> {
  const refusal = await visit.view.admitToSite();
  const detour = refusal && detourFor(refusal, '/search', visit);
  if (refusal) return detour ? redirect(detour, 302) : failure(visit, 403);
  const answered = await answer(visit);
  if (!answered) return failure(visit, 404);
  const theme = await themeFor(visit, visit.query.get('language') ?? undefined, '/search');
  return screen(
    visit,
    themePage('SearchPage', {
      theme,
      query: visit.query,
      answer: answered.found,
      filters: searchFilters(visit.view, answered.index),
    }),
  );
}
