import { destinationOf } from '@/lib/site/routes/open-route';
import { joinPath } from '@/lib/text/url-path';
import { guarded, personal, type RouteHandler, type RouteParams } from '../http/handlers';
import { markShared } from '../http/responses';
import { sharedVisit } from '../http/visit';
import { servePath } from './serve-path';

/** Next has decoded the segments. */
function pathOf({ path = [] }: RouteParams): string {
  return joinPath(...[path].flat());
}

/** For a request with one of our cookies. */
export const servePersonal: RouteHandler = personal((visit, params) => {
  const path = pathOf(params);
  return servePath(visit, path, destinationOf(visit.view, path), visit.request.headers);
});

/** For any other request. It renders for an anonymous viewer, so its answer is the same for all and safe to cache. */
export const serveShared: RouteHandler = guarded(async (runtime, request, params) => {
  const visit = await sharedVisit(runtime, request.url);
  const path = pathOf(params);
  const destination = destinationOf(visit.view, path);
  if (destination.needsRequest) return servePersonal(request, { params: Promise.resolve(params) });
  return markShared(await servePath(visit, path, destination, request.headers));
});
