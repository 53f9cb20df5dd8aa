import { log } from '@/lib/config/log';
import { allowNextScripts, secure } from '@/lib/server/http/security-headers';
import { toResponse, withMarkup } from '@/lib/server/pages/plain-html';
import type { Screen } from '@/lib/server/pages/screen';
import { looksLikeFile } from '@/lib/server/routing/app-routes';
import { RENDER_HEADER } from '@/lib/server/routing/headers';
import type { Runtime } from '@/lib/server/runtime';
import { messageOf } from '@/lib/text/problem';
import { seal } from '@/lib/text/secrets';
import { pathOfAddress } from '@/lib/text/url-path';

const PATIENCE_MS = 20_000;

/**
 * On Vercel a page can set neither its status nor its caching, and the proxy does not know them. So the route handler,
 * which does, asks this deployment for the page. Errors, and pages that cannot be had, are rendered as plain HTML.
 */
export async function fetchPage(runtime: Runtime, request: Request, page: Screen): Promise<Response> {
  const { visit, sharedAt, status } = page;
  const url = Object.assign(new URL(request.url), { search: visit.query.toString() });
  const isForNext =
    visit.view.settings.theme.scripts === 'full' && status === 200 && request.method !== 'POST';
  if (!isForNext || looksLikeFile(pathOfAddress(url.pathname))) return toResponse(page);

  const headers = new Headers(secure(page, runtime).headers);
  allowNextScripts(headers);
  const cookies = request.headers.get('Cookie')?.split(/;\s*/) ?? [];
  const asking = {
    [RENDER_HEADER]: seal(
      runtime.secret,
      RENDER_HEADER,
      visit.view.viewer.address ?? '',
      Date.now() + 60_000,
    ),
    'Content-Security-Policy': headers.get('Content-Security-Policy') ?? '',
    // The platform's own cookie opens a protected preview.
    Cookie: cookies.filter((cookie) => !sharedAt || cookie.startsWith('_vercel_jwt=')).join('; '),
  };
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const drawn = await fetch(url, { headers: asking, redirect: 'manual', cache: 'no-store', signal });
    if (drawn.status !== 200) throw new Error(`it answered ${drawn.status}`);
    return withMarkup({ ...page, headers }, await drawn.text());
  } catch (error) {
    log.warn(
      `${url.pathname} is sent without Next's scripts, since its page could not be had: ${messageOf(error)}`,
    );
    return toResponse(page);
  }
}
