import { isOverloaded, RETRY_AFTER_SECONDS, workQueue } from '@/lib/config/work-queue';
import { hasOurCookie } from '../http/cookie-names';
import type { RequestHandler } from './prepare-next';

/** A cached page takes three turns, and Node accepts one connection in each. */
const requests = workQueue('requests', { atOnce: 1, waiting: 500, holdTurns: 32 });

const IS_CHEAP = /^\/(?:_theme\/|_next\/|healthz$)/;
const BUSY = 'The server is busy. Try again in a few seconds.';

/**
 * Lets a burst of forms or of uncached pages into Next one at a time, so that cached pages are answered in between.
 * What members and staff read goes straight in, and so stays within their reach during a flood.
 */
export function paced(handle: RequestHandler): RequestHandler {
  return async (request, response) => {
    const { method, url = '', headers } = request;
    const isRead = method === 'GET' || method === 'HEAD';
    if (isRead && (IS_CHEAP.test(url) || hasOurCookie(headers.cookie))) return handle(request, response);
    try {
      await requests.run(async () => (response.destroyed ? undefined : handle(request, response)));
    } catch (error) {
      if (!isOverloaded(error)) throw error;
      // Not the theme's page, which would cost as much as what is being refused.
      const isJson = headers.accept?.includes('application/json');
      response
        .writeHead(503, {
          'Content-Type': isJson ? 'application/json' : 'text/plain',
          'Cache-Control': 'no-store',
          'Retry-After': RETRY_AFTER_SECONDS,
        })
        .end(isJson ? JSON.stringify({ error: BUSY }) : `${BUSY}\n`);
    }
  };
}
