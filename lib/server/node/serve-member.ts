import type http from 'node:http';
import { pathOfAddress } from '@/lib/text/url-path';
import { MemberPages, type WholePage } from '../cache/member-pages';
import { faultResponse, orFault } from '../http/faults';
import { secure } from '../http/security-headers';
import { lookUp } from '../pages/look-up';
import { toResponse } from '../pages/plain-html';
import { isScreen, type Screen } from '../pages/screen';
import { handOff } from '../routing/handoff';
import { LOOKUP_HEADER } from '../routing/headers';
import type { Runtime } from '../runtime';
import type { HeldResponse } from './held-response';
import type { RequestHandler } from './prepare-next';

type MemberServer = (request: http.IncomingMessage, response: HeldResponse, asked: Request) => Promise<void>;

/** Answers a GET that has one of our cookies. The lookup is made each time, and the rendering only where it is new. */
export function memberServer(runtime: Runtime, handle: RequestHandler): MemberServer {
  const pages = new MemberPages();
  return async (request, response, asked) => {
    const { url = '', headers } = request;
    const accepted = headers['accept-encoding'];

    const render = async (page: Screen): Promise<Response> => {
      if (page.visit.view.settings.theme.scripts === 'minimal')
        return secure(await toResponse(page), runtime);
      delete headers['accept-encoding'];
      headers[LOOKUP_HEADER] = handOff({ ...page, foundAt: pathOfAddress(url) });
      const written = await new Promise<Response>((resolve, reject) => {
        response.hold(resolve);
        // Where the visitor has gone, Next stops without ending the page.
        response.once('close', () => resolve(new Response(null, { status: 499 })));
        handle(request, response).catch(reject);
      });
      // Next has logged the fault, and its own error page is blank without JavaScript.
      return written.status === 500 && page.status !== 500 ? faultResponse(runtime, asked, null) : written;
    };

    const answer = await orFault(asked, async (): Promise<Response | WholePage> => {
      const reply = await lookUp(runtime, asked, false);
      return isScreen(reply) ? pages.answer(reply, url, render) : secure(reply, runtime);
    });
    await (answer instanceof Response
      ? response.answerWith(answer, accepted)
      : response.send(answer, accepted));
  };
}
