import { orFault } from '@/lib/server/http/faults';
import type { RouteHandler } from '@/lib/server/http/handlers';
import { markPersonal } from '@/lib/server/http/responses';
import { countView } from '@/lib/server/analytics/count-view';

/** Where our own server does not take it first. It changes no page, so it purges nothing and starts no background work. */
export const POST: RouteHandler = (request) =>
  orFault(request, async (runtime) => {
    await runtime.site.refreshFiles();
    const asker = Object.fromEntries(request.headers);
    // A function may be frozen as soon as it has answered.
    if (countView(runtime, new URL(request.url).searchParams, asker)) await runtime.views.save();
    return markPersonal(new Response(null, { status: 204 }));
  });
