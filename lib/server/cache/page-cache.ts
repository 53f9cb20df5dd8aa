import type http from 'node:http';
import { log } from '@/lib/config/log';
import { APP_ROUTES } from '@/lib/content/routes/reserved-paths';
import type { Site } from '@/lib/site/site';
import { hasOurCookie } from '../http/cookie-names';
import type { HeldResponse } from '../node/held-response';
import type { RequestHandler } from '../node/prepare-next';
import { isRouterHeader, TICKET_HEADER } from '../routing/headers';
import { cacheKey } from './cache-key';
import type { RenderedPage } from './cached-page';
import { ChangeWatch } from './change-watch';
import { PageStore } from './page-store';

const OWN_ROUTE = new RegExp(`^/(?:${APP_ROUTES.replaceAll('$', '(?:\\?|$)')}|_preview/)`);

interface PendingRender {
  key: string;
  generation: number;
  request: http.IncomingMessage;
  response: HeldResponse;
  /** Set once Next has ended a page that was held back. */
  sending?: Promise<void>;
  /** Other requests for the same page. */
  followers: (() => void)[];
}

/** Answers guests from memory, before Next is entered. It holds documents only: an RSC payload always passes it by. */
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
  serve(request: http.IncomingMessage, response: HeldResponse, handle: RequestHandler): void {
    const { method, url = '', headers } = request;
    if (headers[TICKET_HEADER] !== undefined) delete headers[TICKET_HEADER];
    const isShared =
      (method === 'GET' || method === 'HEAD') &&
      !hasOurCookie(headers.cookie) &&
      !Object.keys(headers).some(isRouterHeader) &&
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

  /** Holds back the page that Next is about to render for this ticket, and sends what `finish` makes of it. */
  capture(ticket: string | null, finish: (drawn: Response) => Promise<Response>): boolean {
    const pending = this.byTicket.get(ticket ?? '');
    if (!pending) return false;
    const { request, response, key } = pending;
    const accepted = request.headers['accept-encoding'];
    // Next writes the address into the page, and renders nothing for HEAD.
    Object.assign(request, { url: key, method: 'GET' });
    response.hold((drawn) => {
      pending.sending = finish(drawn)
        .then((answer) => response.answerWith(answer, accepted))
        .catch((error: unknown) => {
          log.fault(`Sending ${key}`, error);
          response.destroy();
        });
    });
    return true;
  }

  /** The word on the request with this ticket: its page, or null where there is none to share. */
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
    response: HeldResponse,
    handle: RequestHandler,
  ): void {
    const ticket = String(++this.lastTicket);
    const pending: PendingRender = {
      key,
      generation: this.store.generation,
      request,
      response,
      followers: [],
    };
    this.byTicket.set(ticket, pending);
    this.byKey.set(key, pending);
    request.headers[TICKET_HEADER] = ticket;
    void handle(request, response)
      .then(() => pending.sending)
      .finally(() => this.settle(ticket, null));
  }
}
