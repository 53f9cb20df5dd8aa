import { headers } from 'next/headers';
import { cache } from 'react';
import { openPage, type OpenedPage } from '@/components/theme/open-page';
import { hasOurCookie } from '@/lib/server/http/cookie-names';
import { isScreen, type Reply } from '@/lib/server/pages/screen';
import { takeHandoff } from '@/lib/server/routing/handoff';
import { ADDRESS_HEADER, CONTENT_HEADER, HANDOFF_HEADER, RENDER_HEADER } from '@/lib/server/routing/headers';
import { getRuntime } from '@/lib/server/runtime';
import './app-facts';

interface Lookup {
  reply: Reply;
  /** Set where no header carries the content security policy, so that the page must. */
  policy?: string;
}

/** What the proxy looked up for this request, or else the same lookup made now. Either way it has been through the gate. */
export const currentLookup = cache(async (): Promise<Lookup> => {
  const sent = await headers();
  const handed = takeHandoff(sent.get(HANDOFF_HEADER));
  if (handed && isScreen(handed) && handed.sharing) handed.sharing.isRendered = true;
  if (handed) return { reply: handed };

  const [runtime, { lookUp, lookUpOwnPage }] = await Promise.all([
    getRuntime(),
    import('@/lib/server/pages/look-up'),
  ]);
  const address = `${runtime.localOrigin}/${sent.get(ADDRESS_HEADER)?.slice(1) ?? ''}`;
  const request = new Request(address, { headers: new Headers(sent) });
  const reply = await (sent.has(CONTENT_HEADER)
    ? lookUp(runtime, request, !hasOurCookie(sent.get('Cookie')))
    : lookUpOwnPage(runtime, request, false));
  const nonce = /'nonce-([\w-]+)'/.exec(sent.get('Content-Security-Policy') ?? '')?.[1];
  if (!nonce || !isScreen(reply) || sent.has(RENDER_HEADER)) return { reply };
  const { allowNextScripts, secure } = await import('@/lib/server/http/security-headers');
  allowNextScripts(secure(reply, runtime).headers, nonce);
  // A meta tag cannot carry that rule, and X-Frame-Options says the same.
  return { reply, policy: reply.headers.get('Content-Security-Policy')?.replace(/frame-ancestors[^;]*/, '') };
});

/** Null where the address holds something other than a page. */
export const currentPage = cache(async (): Promise<OpenedPage | null> => {
  const { reply } = await currentLookup();
  return isScreen(reply) ? openPage(reply) : null;
});
