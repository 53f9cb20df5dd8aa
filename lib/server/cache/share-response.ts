import { sha256 } from '@/lib/text/hash';
import { encodePath } from '@/lib/text/url-path';
import { bytesOf, streamOf } from '../http/responses';
import { secure } from '../http/security-headers';
import type { Visit } from '../http/visit';
import { TICKET_HEADER } from '../routing/headers';
import { isKnown } from './cached-page';
import { commentsTag, SITE_TAG } from './platform-cache';

/** How long the platform's cache keeps a page that no change has purged, such as one made by the command elsewhere. */
const PLATFORM_SECONDS = 300;

/** Gives a guest's response the headers by which anyone may keep it, and hands a page to our own cache. */
export async function shareResponse(
  { runtime, view }: Visit,
  request: Request,
  path: string,
  response: Response,
): Promise<Response> {
  const { settings, dependencies } = view;
  const { headers, status } = response;
  const isPlatform = runtime.site.environment.isVercel;
  const wanted = isPlatform ? PLATFORM_SECONDS : settings.cache.cdn_seconds;
  const left = Math.floor((dependencies.until - Date.now()) / 1000);
  // The header of a kept page never changes, so the page goes before that could outlast it.
  const [seconds, until] =
    left > wanted ? [wanted, dependencies.until - wanted * 1000] : [0, dependencies.until];
  headers.set('Cache-Control', `public, max-age=0, s-maxage=${isPlatform ? 0 : seconds}, must-revalidate`);
  headers.set('X-Cache', 'MISS');
  // Vercel keeps nothing that varies by cookie. There the proxy sends members and the router to other addresses.
  headers.set('Vary', isPlatform ? 'Accept-Encoding' : 'Accept-Encoding, Cookie, RSC');
  if (isPlatform && left > 0) {
    headers.set('Vercel-CDN-Cache-Control', `max-age=${Math.min(left, wanted)}`);
    headers.set(
      'Vercel-Cache-Tag',
      [SITE_TAG, ...[...dependencies.comments].slice(0, 100).map(commentsTag)].join(),
    );
  }

  const ticket = request.headers.get(TICKET_HEADER);
  // A file has an ETag already, and is streamed from the disk.
  if (status !== 200 || headers.has('ETag')) {
    runtime.pages?.settle(ticket, null);
    return response;
  }
  const body = await bytesOf(response);
  const etag = `W/"${sha256(body).slice(0, 24)}"`;
  headers.set('ETag', etag);
  secure(response, runtime);

  runtime.pages?.settle(ticket, {
    body,
    headers: Object.fromEntries(headers),
    until,
    comments: dependencies.comments,
    address: encodePath(path),
  });
  if (!isKnown(request.headers.get('if-none-match') ?? '', etag))
    return new Response(streamOf(body), { headers });
  headers.delete('Content-Length');
  return new Response(null, { status: 304, headers });
}
