import { failure, personal, type RouteHandler } from '@/lib/server/http/handlers';
import { answer } from '@/lib/server/search/search-routes';

const NOTICES = {
  building: 'The index is still being built, so some results may be missing.',
  away: 'Search is limited to titles just now.',
};

export const GET: RouteHandler = personal(async (asked) => {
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
