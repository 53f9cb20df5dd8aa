import { publicOrigin } from '@/lib/accounts/site-context';
import { log } from '@/lib/config/log';
import { isOverloaded, RETRY_AFTER_SECONDS } from '@/lib/config/work-queue';
import { explainFault } from '@/lib/db/explain-fault';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { translatorFor } from '@/lib/site/wording';
import { toResponse } from '../pages/plain-html';
import { themePage } from '../pages/screen';
import { themed } from '../pages/theme-for';
import { getRuntime, type Runtime } from '../runtime';
import { wantsJson } from './request-facts';
import { markPersonal, text } from './responses';
import { secure } from './security-headers';

/** Turns a fault into a logged error, and a page that says nothing of its cause unless that will pass. */
export async function orFault<Answer>(
  request: Request,
  answer: (runtime: Runtime) => Promise<Answer>,
): Promise<Answer | Response> {
  let runtime: Runtime | undefined;
  try {
    runtime = await getRuntime();
    return await answer(runtime);
  } catch (error) {
    if (error instanceof Error && error.name === 'UnrenderableText') log.warn(error.message);
    else if (!isOverloaded(error)) log.fault(`${request.method} ${new URL(request.url).pathname}`, error);
    const view = runtime?.site.lastView(ANONYMOUS);
    return faultResponse(runtime, request, explainFault(error, view ? translatorFor(view) : undefined));
  }
}

/** `cause` is given where the fault will pass, which makes it a 503. */
export async function faultResponse(
  runtime: Runtime | undefined,
  request: Request,
  cause: string | null,
): Promise<Response> {
  const message = cause ?? 'Something went wrong on our side. Try again later.';
  const status = cause ? 503 : 500;
  const response = wantsJson(request)
    ? Response.json({ error: message }, { status })
    : ((runtime && (await errorPage(runtime, status, cause).catch(() => null))) ??
      text(message, 'text/plain', status));
  if (cause) response.headers.set('Retry-After', String(RETRY_AFTER_SECONDS));
  return secure(markPersonal(response), runtime);
}

/** Drawn from the last view of the site that could be had, since the fault may be that there is no new one. */
async function errorPage(runtime: Runtime, status: number, cause: string | null): Promise<Response | null> {
  const view = runtime.site.lastView(ANONYMOUS);
  if (!view) return null;
  const visit = {
    runtime,
    view,
    query: new URLSearchParams(),
    publicOrigin: publicOrigin(runtime.site, runtime),
  };
  const message = cause ?? undefined;
  return toResponse(
    await themed(visit, (theme) => themePage('ErrorPage', { theme, status, message }), status),
  );
}
