// The proxy's work where it shares a process with the site. It is built with the command, and loaded from there.
import { isAdminPath } from '@/lib/content/routes/reserved-paths';
import { pathOfAddress } from '@/lib/text/url-path';
import { hasOurCookie } from '../http/cookie-names';
import { faultResponse, orFault } from '../http/faults';
import { markPersonal } from '../http/responses';
import { allowNextScripts, secure } from '../http/security-headers';
import { lookUp, lookUpOwnPage, respond } from '../pages/look-up';
import { isScreen, type Reply, type Screen } from '../pages/screen';
import type { Runtime } from '../runtime';
import { looksLikeFile, type Owner } from './app-routes';
import { handOff, takeHandoff } from './handoff';
import { LOOKUP_HEADER, TICKET_HEADER } from './headers';

export type Directions =
  | { to: 'handler'; handoff?: string }
  | {
      to: 'page';
      handoff: string;
      status: number;
      headers: Headers;
      /** Set where a cache may keep the page, which must then be rendered from this query alone. */
      sharedQuery?: string;
    };

/** Looks a GET up, and says where it goes on to and with which status. A page cannot set one itself. */
export async function prepareRequest(request: Request, owner: Owner): Promise<Directions> {
  const directions = await orFault(request, (runtime) => directionsFor(runtime, request, owner));
  return 'to' in directions ? directions : { to: 'handler', handoff: handOff(directions) };
}

/** The control panel's operations are large, and are loaded by the route handler alone. */
export function isPanelOperation({ site }: Runtime, path: string): boolean {
  const { settings } = site.index;
  return isAdminPath(path, settings) && path.startsWith(`${settings.admin.path}/api/`);
}

async function directionsFor(runtime: Runtime, request: Request, owner: Owner): Promise<Directions> {
  const path = pathOfAddress(new URL(request.url).pathname);
  const isGuest = !hasOurCookie(request.headers.get('cookie'));
  if (owner === 'own-page' || owner === 'shared-own-page') {
    const reply = await lookUpOwnPage(runtime, request, isGuest && owner === 'shared-own-page');
    return isScreen(reply) ? toPage(runtime, request, reply) : toHandler(reply);
  }
  if (isPanelOperation(runtime, path)) return { to: 'handler' };
  // An app's own proxy may have changed the address since our server looked it up.
  const handed = takeHandoff(request.headers.get(LOOKUP_HEADER));
  const isForHere = handed && isScreen(handed) && handed.foundAt === path;
  const reply = isForHere ? handed : await lookUp(runtime, request, isGuest);
  const isForNext =
    isScreen(reply) &&
    runtime.site.index.settings.theme.scripts === 'full' &&
    (reply.status === 200 || !looksLikeFile(path));
  return isForNext ? toPage(runtime, request, reply) : toHandler(reply);
}

function toHandler(reply: Reply): Directions {
  return { to: 'handler', handoff: handOff(reply) };
}

function toPage(runtime: Runtime, request: Request, page: Screen): Directions {
  allowNextScripts(secure(page, runtime).headers);
  const isKept =
    page.sharedAt !== undefined &&
    runtime.pages?.capture(request.headers.get(TICKET_HEADER), (drawn) =>
      share(runtime, request, page, drawn),
    );
  // Next replaces a page's `Vary`, so only our own server, which holds the response back, can let others keep it.
  const headers = isKept
    ? new Headers(page.headers)
    : markPersonal({ headers: new Headers(page.headers) }).headers;
  headers.delete('Content-Type');
  const sharedQuery = isKept || page.sharing ? page.visit.query.toString() : undefined;
  return { to: 'page', handoff: handOff(page), status: page.status, headers, sharedQuery };
}

async function share(runtime: Runtime, request: Request, page: Screen, drawn: Response): Promise<Response> {
  // Next has logged the fault, and its own error page is blank without JavaScript.
  if (drawn.status === 500 && page.status !== 500) return faultResponse(runtime, request, null);
  if (drawn.status !== page.status || drawn.headers.has('Set-Cookie')) return markPersonal(drawn);
  return respond(page, request, async () => drawn);
}
