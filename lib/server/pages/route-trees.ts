import { isAdminPath } from '@/lib/content/routes/reserved-paths';
import { destinationOf } from '@/lib/site/routes/open-route';
import { joinPath } from '@/lib/text/url-path';
import { PREVIEW_PREFIX } from '@/lib/workflow/preview';
import { serveAdmin } from '../admin/serve-admin';
import { failure, guarded, personal, type RouteHandler, type RouteParams } from '../http/handlers';
import { markShared } from '../http/responses';
import { sharedVisit } from '../http/visit';
import { isSearchPage, serveSearchPage } from '../search/search-routes';
import { servePath } from './serve-path';
import { servePreview } from './serve-preview';

/** Next has decoded the segments. */
function pathOf({ path = [] }: RouteParams): string {
  return joinPath(...[path].flat());
}

/** For a request with one of our cookies. */
export const servePersonal: RouteHandler = personal(async (visit, params) => {
  const path = pathOf(params);
  if (isAdminPath(path, visit.view.settings)) return serveAdmin(visit, path);
  if (visit.request.method === 'POST') return failure(visit, 404);
  if (isSearchPage(visit, path)) return serveSearchPage(visit);
  const preview = await servePreview(visit, path);
  if (preview) return preview;
  return servePath(visit, path, destinationOf(visit.view, path), visit.request.headers);
});

/** For any other request. It renders for an anonymous viewer, so its answer is the same for all and safe to cache. */
export const serveShared: RouteHandler = guarded(async (runtime, request, params) => {
  const visit = await sharedVisit(runtime, request.url);
  const path = pathOf(params);
  const destination = destinationOf(visit.view, path);
  const isPersonal =
    destination.needsRequest ||
    isSearchPage(visit, path) ||
    isAdminPath(path, visit.view.settings) ||
    path.startsWith(PREVIEW_PREFIX);
  if (isPersonal) return servePersonal(request, { params: Promise.resolve(params) });
  return markShared(await servePath(visit, path, destination, request.headers));
});
