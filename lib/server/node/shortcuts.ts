import type http from 'node:http';
import { pathOfAddress } from '@/lib/text/url-path';
import { hasOurCookie } from '../http/cookie-names';
import { orFault } from '../http/faults';
import { MAX_BODY_BYTES } from '../http/read-input';
import { secure } from '../http/security-headers';
import { lookUp, respond } from '../pages/look-up';
import { HANDLER_PATH, looksLikeFile, ownerOf } from '../routing/app-routes';
import { isPanelOperation } from '../routing/prepare-request';
import type { Runtime } from '../runtime';
import type { NextApp, RequestHandler } from './prepare-next';

/** Takes two kinds of request past the proxy, which for them is only a cost. */
export function withShortcuts(runtime: Runtime, { handle, facts }: NextApp): RequestHandler {
  if (!facts) return handle;
  return async (request, response) => {
    const { method, url = '', headers } = request;
    const isRead = method === 'GET' || method === 'HEAD';
    if (isRead && runtime.site.index.settings.theme.scripts === 'full') return handle(request, response);
    const path = pathOfAddress(url);
    const isOrdinary =
      /^\/(?!_next\/|_theme\/|api\/looseleaf\/)/.test(url) && !/\/\/|\\/.test(url.replace(/\?.*/s, ''));
    const owner = isOrdinary ? ownerOf(facts, path) : 'app';

    // Next reads a body into memory for the proxy, before anyone has said who is sending it or how large it may be.
    const isUpload = 'transfer-encoding' in headers || Number(headers['content-length']) > MAX_BODY_BYTES;
    if (!isRead && isUpload && (owner === 'content-page' || owner === 'handler'))
      request.url = `${HANDLER_PATH}/personal${url}`;
    if (!isRead || owner !== 'content-page' || looksLikeFile(path) || isPanelOperation(runtime, path))
      return handle(request, response);

    // A page with minimal scripts needs nothing of Next.
    const asked = toRequest(request, runtime.localOrigin);
    const answer = await orFault(asked, async () =>
      secure(await respond(await lookUp(runtime, asked, !hasOurCookie(headers.cookie)), asked), runtime),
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
