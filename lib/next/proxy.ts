import { pathToFileURL } from 'node:url';
import { NextResponse } from 'next/server';
import { packagePath } from '@/lib/config/package-dir';
import { hasOurCookie } from '@/lib/server/http/cookie-names';
import { HANDLER_PATH, looksLikeFile, ownerOf, type Owner } from '@/lib/server/routing/app-routes';
import {
  ADDRESS_HEADER,
  CONTENT_HEADER,
  HANDOFF_HEADER,
  isRouterHeader,
  RENDER_HEADER,
} from '@/lib/server/routing/headers';
import type * as Preparing from '@/lib/server/routing/prepare-request';
import { pathOfAddress } from '@/lib/text/url-path';
import { appFacts } from './app-facts';

/** Next cuts off a longer body, unless `proxyClientMaxBodySize` says otherwise. */
const MOST_BODY_BYTES = Number(process.env.LOOSELEAF_PROXY_BODY_BYTES);

let preparing: Promise<typeof Preparing> | undefined;

/** Says what is at an address and with which status: a page, or something for the route handler. */
export async function proxy(request: Request): Promise<Response> {
  const url = new URL(request.url);
  if (!isWellFormed(url.pathname)) return new Response('This address is malformed.\n', { status: 400 });
  const owner = ownerOf(appFacts(), pathOfAddress(url.pathname));
  if (owner === 'app') return NextResponse.next();

  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (owner === 'handler' || (owner === 'content-page' && !isRead)) return toHandler(request, url);
  // On Vercel this is a function of its own that runs before the cache, so it must not load the site.
  if (process.env.VERCEL || !isRead) return withoutLookingUp(request, url, owner);

  // The command's own copy, so that the proxy's bundle stays small.
  const file = pathToFileURL(packagePath('dist', 'prepare-request.js')).href;
  preparing ??= import(/* webpackIgnore: true */ /* turbopackIgnore: true */ file);
  const directions = await (await preparing).prepareRequest(request, owner);
  if (directions.to === 'handler') return toHandler(request, url, directions.handoff);

  const { status, headers, handoff, sharedQuery } = directions;
  // A page that guests will share is rendered from nothing of this request but its address.
  const address = sharedQuery === undefined ? url : Object.assign(new URL(url), { search: sharedQuery });
  const passed = forPage(sharedQuery === undefined ? request.headers : { host: url.host }, address, owner);
  passed.set(HANDOFF_HEADER, handoff);
  const init = { status, headers, request: { headers: passed } };
  return address.search === url.search ? NextResponse.next(init) : NextResponse.rewrite(address, init);
}

/** A document goes by way of the route handler, which sets the status and the caching, and asks for the page itself. */
function withoutLookingUp(request: Request, url: URL, owner: Owner): Response {
  const isForPage = [...request.headers.keys()].some(
    (name) => name === RENDER_HEADER || isRouterHeader(name),
  );
  if (owner === 'content-page' && (!isForPage || looksLikeFile(pathOfAddress(url.pathname))))
    return toHandler(request, url);
  const headers = forPage(request.headers, url, owner);
  if (!headers.has(RENDER_HEADER))
    headers.set('Content-Security-Policy', `script-src 'nonce-${crypto.randomUUID()}'`);
  return NextResponse.next({ request: { headers } });
}

function forPage(sent: HeadersInit, { pathname, search }: URL, owner: Owner): Headers {
  const headers = new Headers(sent);
  headers.set(ADDRESS_HEADER, pathname + search);
  if (owner === 'content-page') headers.set(CONTENT_HEADER, '1');
  else headers.delete(CONTENT_HEADER);
  // To a request with none, Next sends the title and meta tags late, for a script to move into place.
  if (!headers.get('User-Agent')) headers.set('User-Agent', 'Unknown');
  return headers;
}

/** Guests and others are sent to different addresses, so a cache that goes by address alone cannot confuse them. */
function toHandler(request: Request, url: URL, handoff = ''): Response {
  if (Number(request.headers.get('Content-Length')) > MOST_BODY_BYTES) {
    const error = `This request is larger than Next's proxy passes on. Serve the site with "looseleaf start", or raise experimental.proxyClientMaxBodySize.`;
    return Response.json({ error }, { status: 413 });
  }
  const tree = hasOurCookie(request.headers.get('Cookie')) ? 'personal' : 'shared';
  const headers = new Headers(request.headers);
  headers.set(HANDOFF_HEADER, handoff);
  const address = `${url.origin}${HANDLER_PATH}/${tree}${url.pathname.replace(/\/$/, '')}${url.search}`;
  return NextResponse.rewrite(address, { request: { headers } });
}

function isWellFormed(path: string): boolean {
  try {
    return !decodeURIComponent(path).includes('\0');
  } catch {
    return false;
  }
}
