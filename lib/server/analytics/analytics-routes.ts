import { log } from '@/lib/config/log';
import { orFault } from '../http/faults';
import { failure, guarded, type RouteHandler } from '../http/handlers';
import { markPersonal, redirect } from '../http/responses';
import { sharedVisit } from '../http/visit';
import { countView, isCounted } from './count-view';

/** Where our own server does not take it first. It changes no page, so it purges nothing and starts no background work. */
export const receiveView: RouteHandler = (request) =>
  orFault(request, async (runtime) => {
    await runtime.site.refreshFiles();
    const asker = Object.fromEntries(request.headers);
    // A function may be frozen as soon as it has answered.
    if (countView(runtime, new URL(request.url).searchParams, asker)) await runtime.views.save();
    return markPersonal(new Response(null, { status: 204 }));
  });

/** The address comes from the row that the mailing stored, and nothing of it from the request. */
export const followLink: RouteHandler = guarded(async (runtime, request) => {
  const { mailLink } = runtime.site.database;
  const visit = await sharedVisit(runtime, request.url);
  const id = visit.query.get('link') ?? '';
  const link = /^[\w-]{1,40}$/.test(id) ? await mailLink.findUnique({ where: { id } }) : null;
  if (!link)
    return markPersonal(
      await failure(visit, 404, 'This link is from no mail of this site. Check that it is whole.'),
    );
  if (request.method === 'GET' && isCounted(runtime, Object.fromEntries(request.headers)))
    await mailLink
      .updateMany({ where: { id }, data: { clicks: { increment: 1 } } })
      .catch((error: unknown) => log.fault('Counting a click', error));
  return markPersonal(redirect(link.url, 302));
});
