import type { ReactNode } from 'react';
import type { FormState } from '@/components/theme/forms/fields';
import { ErrorPage } from '@/components/theme/templates/error';
import type { Theme } from '@/components/theme/theme';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { publicOrigin } from '@/lib/accounts/site-context';
import type { Input, Invalid } from '@/lib/accounts/validation';
import { log } from '@/lib/config/log';
import { explainFault } from '@/lib/db/explain-fault';
import type { RateLimited } from '@/lib/db/rate-limit';
import { getRuntime, type Runtime } from '../runtime';
import { purgeAndRunJobs } from './platform';
import { BadRequest, readInput } from './read-input';
import { comesFromExport, isCrossSite, wantsJson } from './request-facts';
import { markPersonal, redirect, text, themed } from './responses';
import { secure } from './security-headers';
import { personalVisit, type PersonalVisit, type Visit } from './visit';

export type RouteParams = Record<string, string | string[] | undefined>;
export type RouteHandler = (request: Request, route: { params: Promise<RouteParams> }) => Promise<Response>;

/** Turns a fault into a logged error and a themed page that says nothing of its cause. */
export function guarded(
  answer: (runtime: Runtime, request: Request, params: RouteParams) => Promise<Response>,
): RouteHandler {
  return async (request, route) => {
    let runtime: Runtime | undefined;
    try {
      runtime = await getRuntime();
      const response = await answer(runtime, request, (await route.params) ?? {});
      await purgeAndRunJobs(runtime, request);
      return secure(response, runtime);
    } catch (error) {
      if (error instanceof Error && error.name === 'UnrenderableText') log.warn(error.message);
      else log.fault(`${request.method} ${new URL(request.url).pathname}`, error);
      return secure(markPersonal(await faultResponse(runtime, request, explainFault(error))), runtime);
    }
  };
}

/** A route whose answer depends on who is asking. Anything but a GET must come from this site. */
export function personal(
  answer: (visit: PersonalVisit, params: RouteParams) => Promise<Response>,
): RouteHandler {
  return guarded(async (runtime, request, params) => {
    const isFromExport = comesFromExport(request, runtime.site.index.settings);
    // Its visitors are guests, so that it can act in nobody's name.
    const visit = await personalVisit(runtime, request, { ignoresCookies: isFromExport });
    const finish = (response: Response): Response => {
      if (isFromExport)
        response.headers.set('Access-Control-Allow-Origin', request.headers.get('origin') ?? '');
      return markPersonal(response);
    };
    const changes = request.method !== 'GET' && request.method !== 'HEAD';
    try {
      if (changes && !isFromExport && isCrossSite(request, [visit.origin, visit.publicOrigin])) {
        throw new BadRequest(403, 'This form was sent from another site. Open it here, and send it again.');
      }
      return finish(await answer(visit, params));
    } catch (error) {
      if (!(error instanceof BadRequest)) throw error;
      return finish(await failure(visit, error.status, error.message));
    } finally {
      if (changes) runtime.outbox?.wake();
    }
  });
}

/** A route that takes a form, or the same fields as JSON. */
export function form(
  answer: (visit: PersonalVisit, input: Input, params: RouteParams) => Promise<Response>,
): RouteHandler {
  return personal(async (visit, params) => answer(visit, await readInput(visit.request), params));
}

export async function failure(
  visit: Visit & { wantsJson?: boolean },
  status: number,
  message?: string,
): Promise<Response> {
  if (visit.wantsJson)
    return Response.json({ error: message ?? (status === 404 ? 'Not found.' : 'Refused.') }, { status });
  return themed(visit, (theme) => <ErrorPage theme={theme} status={status} message={message} />, status);
}

/** A browser is sent on to the next page; a program is told which that is. */
export function succeeded(visit: PersonalVisit, next: string, body: object = {}, status = 200): Response {
  return visit.wantsJson ? Response.json({ ok: true, ...body, redirect: next }, { status }) : redirect(next);
}

export type FormRefusal = Invalid | RateLimited | { outcome: 'denied'; status: number; message: string };

export function isRefusal(result: { outcome: string }): result is Invalid | RateLimited {
  return result.outcome === 'invalid' || result.outcome === 'rate-limited';
}

/** A browser gets its form back with all that was typed; a program gets the fault of each field. */
export async function refused(
  visit: PersonalVisit,
  refusal: FormRefusal,
  values: Input,
  draw: (theme: Theme, state: FormState) => ReactNode,
): Promise<Response> {
  if (visit.wantsJson) return refusedAsJson(refusal);
  const { status, errors } = describeRefusal(refusal);
  return withRetryTime(await themed(visit, (theme) => draw(theme, { values, errors }), status), refusal);
}

export function refusedAsJson(refusal: FormRefusal): Response {
  const { status, errors } = describeRefusal(refusal);
  const body = { error: Object.values(errors)[0], ...(refusal.outcome === 'invalid' && { errors }) };
  return withRetryTime(Response.json(body, { status }), refusal);
}

export function withRetryTime(response: Response, refusal: FormRefusal): Response {
  if (refusal.outcome === 'rate-limited')
    response.headers.set('Retry-After', String(refusal.retryAfterSeconds));
  return response;
}

export function describeRefusal(refusal: FormRefusal): { status: number; errors: Record<string, string> } {
  if (refusal.outcome === 'invalid') return { status: 422, errors: refusal.errors };
  if (refusal.outcome === 'denied') return { status: refusal.status, errors: { form: refusal.message } };
  const minutes = Math.ceil(refusal.retryAfterSeconds / 60);
  return {
    status: 429,
    errors: {
      form: `That is too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.`,
    },
  };
}

/** Drawn from the last view of the site that could be had, since the fault may be that there is no new one. */
async function faultResponse(
  runtime: Runtime | undefined,
  request: Request,
  cause: string | null,
): Promise<Response> {
  const [message, status] = [
    cause ?? 'Something went wrong on our side. Try again later.',
    cause ? 503 : 500,
  ];
  if (wantsJson(request)) return Response.json({ error: message }, { status });
  const view = runtime?.site.lastView(ANONYMOUS);
  const page =
    runtime &&
    view &&
    failure(
      { runtime, view, query: new URLSearchParams(), publicOrigin: publicOrigin(runtime.site, runtime) },
      status,
      cause ?? undefined,
    );
  return (await page?.catch(() => null)) ?? text(message, 'text/plain', status);
}
