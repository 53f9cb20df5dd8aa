import type http from 'node:http';
import { isAdminPath } from '@/lib/content/routes/reserved-paths';
import { pathOfAddress } from '@/lib/text/url-path';
import { hasOurCookie } from '../http/cookie-names';
import { orFault } from '../http/faults';
import { MAX_BODY_BYTES } from '../http/read-input';
import { secure } from '../http/security-headers';
import { isMemberPath } from '../members/member-paths';
import { lookUp, respond } from '../pages/look-up';
import { HANDLER_PATH, looksLikeFile, ownerOf } from '../routing/app-routes';
import { isRouterHeader } from '../routing/headers';
import { isPanelOperation } from '../routing/prepare-request';
import type { Runtime } from '../runtime';
import { memberServer } from './serve-member';
import type { NextApp, RequestHandler } from './prepare-next';

/** Takes past the proxy the requests for which it is only a cost: uploads, plain HTML, and what members share. */
export function withShortcuts(runtime: Runtime, { handle, facts }: NextApp): RequestHandler {
  if (!facts) return handle;
  const serveMember = memberServer(runtime, handle);
  return async (request, response) => {
    const { method, url = '', headers } = request;
    const isRead = method === 'GET' || method === 'HEAD';
    const { settings } = runtime.site.index;
    const [isGuest, isFull] = [!hasOurCookie(headers.cookie), settings.theme.scripts === 'full'];
    if (isRead && isFull && (isGuest || Object.keys(headers).some(isRouterHeader)))
      return handle(request, response);
    const path = pathOfAddress(url);
    const isOrdinary =
      /^\/(?!_next\/|_theme\/|api\/looseleaf\/)/.test(url) && !/\/\/|\\/.test(url.replace(/\?.*/s, ''));
    const owner = isOrdinary ? ownerOf(facts, path) : 'app';

    // Next reads a body into memory for the proxy, before anyone has said who is sending it or how large it may be.
    const isUpload = 'transfer-encoding' in headers || Number(headers['content-length']) > MAX_BODY_BYTES;
    if (!isRead && isUpload && (owner === 'content-page' || owner === 'handler'))
      request.url = `${HANDLER_PATH}/personal${url}`;
    // A file is streamed by its handler. A version number, as in /rust-1.54.0, names none.
    const mayBeFile = looksLikeFile(path) && !/\.\d+\/?$/.test(path);
    if (!isRead || owner !== 'content-page' || mayBeFile || isPanelOperation(runtime, path))
      return handle(request, response);

    const isContent = method === 'GET' && !isMemberPath(path) && !isAdminPath(path, settings);
    if (isFull && !isContent) return handle(request, response);
    const asked = toRequest(request, runtime.localOrigin);
    if (!isGuest && isContent) return serveMember(request, response, asked);

    // A page with minimal scripts needs nothing of Next.
    const answer = await orFault(asked, async () =>
      secure(await respond(await lookUp(runtime, asked, isGuest), asked), runtime),
    );
    await response.answerWith(answer, headers['accept-encoding']);
  };
}

function toRequest({ method, url, headers }: http.IncomingMessage, origin: string): Request {
  return new Request(origin + url, {
    method,
    headers: Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
  });
}
