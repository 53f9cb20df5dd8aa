import { isAdminPath, isJoinPath } from '@/lib/content/routes/reserved-paths';
import { PREVIEW_PREFIX } from '@/lib/editing/publishing/preview';
import { pathNamedBy } from '@/lib/site/old-addresses';
import { destinationOf } from '@/lib/site/routes/open-route';
import { sharedDestinationOf } from '@/lib/site/routes/shared-outcomes';
import { encodePath, pathOfAddress } from '@/lib/text/url-path';
import { serveAdmin } from '../admin/serve-admin';
import { joinPage } from '../billing/join-page';
import { sharedQuery } from '../cache/cache-key';
import { shareResponse } from '../cache/share-response';
import { answerVisitor, failure } from '../http/handlers';
import { sharedVisit, type PersonalVisit, type Visit } from '../http/visit';
import { isMemberPath, serveMemberPath } from '../members/member-paths';
import { TICKET_HEADER } from '../routing/headers';
import type { Runtime } from '../runtime';
import { isSearchPage, serveSearchPage } from '../search/search-routes';
import { toResponse } from './plain-html';
import { isScreen, screen, themePage, type Reply, type Screen } from './screen';
import { themeFor } from './theme-for';
import { answerPath } from './serve-path';
import { servePreview } from './serve-preview';

/**
 * What is at an address, for whoever is asking. A guest sends none of our cookies, and is answered as an anonymous
 * viewer, so that the answer is the same for all and safe to cache, unless the page needs more of the request.
 */
export async function lookUp(runtime: Runtime, request: Request, isGuest: boolean): Promise<Reply> {
  const path = pathOfAddress(new URL(request.url).pathname);
  const shared = isGuest && !isMemberPath(path) ? await answerAnyGuest(runtime, request, path) : null;
  if (shared) return shared;
  runtime.pages?.settle(request.headers.get(TICKET_HEADER), null);
  return answerVisitor(runtime, request, (visit) => answerPersonally(visit, path));
}

/** The frame for a page of the app's own, which brings its content itself. */
export async function lookUpOwnPage(runtime: Runtime, request: Request, isShared: boolean): Promise<Reply> {
  const path = pathOfAddress(new URL(request.url).pathname);
  const frame = async (visit: Visit): Promise<Screen> =>
    screen(visit, themePage('OwnPage', { theme: await themeFor(visit, undefined, encodePath(path)) }));
  if (isShared)
    return { ...(await frame(narrowed(await sharedVisit(runtime, request.url)))), sharedAt: path };
  runtime.pages?.settle(request.headers.get(TICKET_HEADER), null);
  return answerVisitor(runtime, request, frame);
}

/** Renders a page, as plain HTML unless `draw` is given, and offers it to the caches if it is for any guest. */
export async function respond(
  reply: Reply,
  request: Request,
  draw: (page: Screen) => Promise<Response> = toResponse,
): Promise<Response> {
  if (!isScreen(reply)) return reply;
  const response = await draw(reply);
  return reply.sharedAt ? shareResponse(reply.visit, request, reply.sharedAt, response) : response;
}

/** Null where the answer rests on more than the address. */
async function answerAnyGuest(runtime: Runtime, request: Request, path: string): Promise<Reply | null> {
  const visit = await sharedVisit(runtime, request.url);
  const destination = destinationOf(visit.view, pathNamedBy(visit.view, path, visit.query));
  const isPersonal =
    destination.needsRequest ||
    destination.isPasswordForm ||
    isSearchPage(visit, path) ||
    isJoinPath(path, visit.view.settings) ||
    isAdminPath(path, visit.view.settings) ||
    path.startsWith(PREVIEW_PREFIX);
  if (isPersonal) return null;
  const shared = narrowed(visit);
  const reply = await answerPath(shared, path, destination, request.headers);
  return isScreen(reply) ? { ...reply, sharedAt: path } : shareResponse(shared, request, path, reply);
}

async function answerPersonally(visit: PersonalVisit, path: string): Promise<Reply> {
  if (isMemberPath(path)) return serveMemberPath(visit, path);
  if (isAdminPath(path, visit.view.settings)) return serveAdmin(visit, path);
  if (visit.request.method === 'POST') return failure(visit, 404);
  if (isJoinPath(path, visit.view.settings)) return joinPage(visit);
  if (isSearchPage(visit, path)) return serveSearchPage(visit, path);
  return (
    (await servePreview(visit, path)) ??
    answerPath(
      visit,
      path,
      sharedDestinationOf(visit.view, pathNamedBy(visit.view, path, visit.query)),
      visit.request.headers,
    )
  );
}

function narrowed(visit: Visit): Visit {
  return { ...visit, query: sharedQuery(visit.query, visit.view.settings) };
}
