import { log } from '@/lib/config/log';
import { failure, guarded, type RouteHandler } from '@/lib/server/http/handlers';
import { markPersonal, redirect } from '@/lib/server/http/responses';
import { sharedVisit } from '@/lib/server/http/visit';
import { isCounted } from '@/lib/server/analytics/count-view';

/** The address comes from the row that the mailing stored, and nothing of it from the request. */
export const GET: RouteHandler = guarded(async (runtime, request) => {
  const { mailLink } = runtime.site.database;
  const visit = await sharedVisit(runtime, request.url);
  const id = visit.query.get('link') ?? '';
  const link = /^[\w-]{1,40}$/.test(id) ? await mailLink.findUnique({ where: { id } }) : null;
  if (!link)
    return markPersonal(
      await failure(visit, 404, 'This link is from no email of this site. Check that it is whole.'),
    );
  if (request.method === 'GET' && isCounted(runtime, Object.fromEntries(request.headers)))
    await mailLink
      .updateMany({ where: { id }, data: { clicks: { increment: 1 } } })
      .catch((error: unknown) => log.fault('Counting a click', error));
  return markPersonal(redirect(link.url, 302));
});
