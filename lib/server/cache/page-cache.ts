import type http from 'node:http';
import { APP_ROUTES } from '@/lib/content/routes/reserved-paths';
import type { Site } from '@/lib/site/site';
import { MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE } from '../http/cookie-names';
import type { RequestHandler } from '../node/prepare-next';
import { cacheKey, TICKET_HEADER } from './cache-key';
import type { DrawnPage } from './cached-page';
import { ChangeWatch } from './change-watch';
import { PageStore } from './page-store';

const OWN_ROUTE = new RegExp(`^/(?:${APP_ROUTES.replaceAll('$', '(?:\\?|$)')}|_preview/)`);
const OUR_COOKIE = new RegExp(
  `(?:^|[;\\s])(?:${[MEMBER_COOKIE, PASSWORDS_COOKIE, STAFF_COOKIE].join('|').replaceAll('.', '\\.')})=`,
);

interface Drawing {
  key: string;
  generation: number;
  /** Other requests for the same page. */
  followers: (() => void)[];
}

/** Answers guests from memory, before Next is entered. */
export class PageCache {
  private readonly store = new PageStore();
  private readonly watch: ChangeWatch;
  private readonly byTicket = new Map<string, Drawing>();
  private readonly byKey = new Map<string, Drawing>();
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
      const drawing = this.byKey.get(key);
      // Each waits once. If that left nothing to share, each is answered on its own.
      if (drawing?.generation === this.store.generation) drawing.followers.push(answer);
      else answer();
    });
  }

  /** The shared tree's word on the request with this ticket: its page, or null where there is none to share. */
  settle(ticket: string | null, page: DrawnPage | null): void {
    const drawing = this.byTicket.get(ticket ?? '');
    if (!drawing) return;
    this.byTicket.delete(ticket ?? '');
    if (this.byKey.get(drawing.key) === drawing) this.byKey.delete(drawing.key);
    if (page && page.until > Date.now() && drawing.generation === this.store.generation)
      this.store.keep(drawing.key, page);
    for (const answer of drawing.followers) answer();
  }

  private draw(
    key: string,
    request: http.IncomingMessage,
    response: http.ServerResponse,
    handle: RequestHandler,
  ): void {
    const [ticket, drawing] = [
      String(++this.lastTicket),
      { key, generation: this.store.generation, followers: [] },
    ];
    this.byTicket.set(ticket, drawing);
    this.byKey.set(key, drawing);
    request.headers[TICKET_HEADER] = ticket;
    void handle(request, response).finally(() => this.settle(ticket, null));
  }
}
