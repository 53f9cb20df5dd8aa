import { guarded, type RouteHandler, type RouteParams } from '@/lib/server/http/handlers';
import { lookUp, respond } from '@/lib/server/pages/look-up';
import { toResponse } from '@/lib/server/pages/plain-html';
import { HANDLER_PATH, ownerOf, patternOf } from '@/lib/server/routing/app-routes';
import { takeHandoff } from '@/lib/server/routing/handoff';
import { HANDOFF_HEADER } from '@/lib/server/routing/headers';
import { pathOfAddress } from '@/lib/text/url-path';
import { api } from './api';
import { appFacts } from './app-facts';
import { fetchPage } from './fetch-page';

type Matched = [methods: Record<string, RouteHandler>, params: RouteParams];

const REWRITTEN = new RegExp(`^${HANDLER_PATH}/(?:shared|personal)(?:/|$)`);

/** Feeds, media, redirects, the forms that post to a page's address, the panel's operations, and plain HTML. */
const serveAddress = guarded(async (runtime, request, { path = [] }) => {
  const isGuest = path[0] === 'shared' && request.method !== 'POST';
  const reply = takeHandoff(request.headers.get(HANDOFF_HEADER)) ?? (await lookUp(runtime, request, isGuest));
  const hasPage =
    runtime.platform && ownerOf(appFacts(), pathOfAddress(new URL(request.url).pathname)) === 'content-page';
  return respond(reply, request, hasPage ? (page) => fetchPage(runtime, request, page) : toResponse);
});

export const serveRewritten: RouteHandler = async (rewritten, route) => {
  const request = asAskedFor(rewritten);
  const [methods, params]: Matched = findApi(pathOfAddress(new URL(request.url).pathname)) ?? [
    { GET: serveAddress, POST: serveAddress },
    await route.params,
  ];
  const handler = methods[request.method === 'HEAD' ? 'GET' : request.method];
  if (handler) return handler(request, { params: Promise.resolve(params) });
  const headers = { Allow: Object.keys(methods).join(', ') };
  return new Response(null, { status: request.method === 'OPTIONS' ? 204 : 405, headers });
};

function findApi(path: string): Matched | null {
  for (const [route, methods] of Object.entries(api)) {
    const match = patternOf(route).exec(path);
    const named = Object.entries<string | undefined>(match?.groups ?? {});
    const params = named.map(([name, value]) => [
      name,
      route.includes(`...${name}`) ? value?.split('/') : value,
    ]);
    if (match) return [methods, Object.fromEntries(params)];
  }
  return null;
}

function asAskedFor(request: Request): Request {
  const url = new URL(request.url);
  if (!REWRITTEN.test(url.pathname)) return request;
  url.pathname = url.pathname.replace(REWRITTEN, '/');
  const { method, headers, body } = request;
  return new Request(url, { method, headers, body, duplex: 'half' } as RequestInit);
}
