import type http from 'node:http';
import { APP_ROUTES } from '@/lib/content/routes/reserved-paths';
import type { Site } from '@/lib/site/site';
import { MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE } from '../http/cookie-names';
import type { RequestHandler } from '../node/prepare-next';
import { cacheKey, TICKET_HEADER } from './cache-key';
import type { RenderedPage } from './cached-page';
import { ChangeWatch } from './change-watch';
import { PageStore } from './page-store';

const OWN_ROUTE = new RegExp(`^/(?:${APP_ROUTES.replaceAll('$', '(?:\\?|$)')}|_preview/)`);
const OUR_COOKIE = new RegExp(
  `(?:^|[;\\s])(?:${[MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE].join('|').replaceAll('.', '\\.')})=`,
);

interface PendingRender {
  key: string;
  generation: number;
  /** Other requests for the same page. */
  followers: (() => void)[];
}

/** Answers guests from memory, before Next is entered. */
export class PageCache {
  private readonly store = new PageStore();
  private readonly watch: ChangeWatch;
  private readonly byTicket = new Map<string, PendingRender>();
  private readonly byKey = new Map<string, PendingRender>();
  private lastTicket = 0;

  constructor(private readonly site: Site) {
    this.watch = new ChangeWatch(site, this.store);
  }

  /** `handle` must not reject. */
  serve(request: http.IncomingMessage, response: http.ServerResponse, handle: RequestHandler): void {
    const { method, url = '', headers } = request;
    if (headers[TICKET_HEADER] !== undefined) delete headers[TICKET_HEADER];
    const isShared =
      (method === 'GET' || method === 'HEAD') &&
      !(headers.cookie && OUR_COOKIE.test(headers.cookie)) &&
      !OWN_ROUTE.test(url);
    if (!isShared) return void handle(request, response);

    this.watch.whenCurrent(() => {
      const key = cacheKey(url, this.site.index.settings);
      if (key === null) return void handle(request, response);
      const answer = (): void => {
        const page = this.store.get(key);
        if (page) page.send(request, response);
        else this.draw(key, request, response, handle);
      };
      const pending = this.byKey.get(key);
      // Each waits once. If that left nothing to share, each is answered on its own.
      if (pending?.generation === this.store.generation) pending.followers.push(answer);
      else answer();
    });
  }

  /** The shared tree's word on the request with this ticket: its page, or null where there is none to share. */
  settle(ticket: string | null, page: RenderedPage | null): void {
    const pending = this.byTicket.get(ticket ?? '');
    if (!pending) return;
    this.byTicket.delete(ticket ?? '');
    if (this.byKey.get(pending.key) === pending) this.byKey.delete(pending.key);
    if (page && page.until > Date.now() && pending.generation === this.store.generation)
      this.store.keep(pending.key, page);
    for (const answer of pending.followers) answer();
  }

  private draw(
    key: string,
    request: http.IncomingMessage,
    response: http.ServerResponse,
    handle: RequestHandler,
  ): void {
    const [ticket, pending] = [
      String(++this.lastTicket),
      { key, generation: this.store.generation, followers: [] },
    ];
    this.byTicket.set(ticket, pending);
    this.byKey.set(key, pending);
    request.headers[TICKET_HEADER] = ticket;
    void handle(request, response).finally(() => this.settle(ticket, null));
  }
}
