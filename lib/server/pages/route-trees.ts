import { isAdminPath } from '@/lib/content/routes/reserved-paths';
import { destinationOf } from '@/lib/site/routes/open-route';
import { joinPath } from '@/lib/text/url-path';
import { PREVIEW_PREFIX } from '@/lib/editing/publishing/preview';
import { serveAdmin } from '../admin/serve-admin';
import { sharedQuery, TICKET_HEADER } from '../cache/cache-key';
import { shareResponse } from '../cache/share-response';
import { failure, guarded, personal, type RouteHandler, type RouteParams } from '../http/handlers';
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
  const { view, query } = visit;
  const path = pathOf(params);
  const destination = destinationOf(view, path);
  const isPersonal =
    destination.needsRequest ||
    destination.isPasswordForm ||
    isSearchPage(visit, path) ||
    isAdminPath(path, view.settings) ||
    path.startsWith(PREVIEW_PREFIX);
  if (isPersonal) {
    runtime.pages?.settle(request.headers.get(TICKET_HEADER), null);
    return servePersonal(request, { params: Promise.resolve(params) });
  }
  const shared = { ...visit, query: sharedQuery(query, view.settings) };
  return shareResponse(shared, request, path, await servePath(shared, path, destination, request.headers));
});
