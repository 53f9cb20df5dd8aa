import type { FormState } from '@/components/theme/forms/fields';
import type { Theme } from '@/components/theme/theme';
import type { Input, Invalid } from '@/lib/accounts/validation';
import type { RateLimited } from '@/lib/db/rate-limit';
import { isAdminPath } from '@/lib/content/routes/reserved-paths';
import { translatorFor } from '@/lib/site/wording';
import { english, type Translate } from '@/lib/text/translate';
import { toResponse } from '../pages/plain-html';
import type { Runtime } from '../runtime';
import { orFault } from './faults';
import { purgeAndRunJobs } from './platform';
import { BadRequest, readInput } from './read-input';
import { comesFromExport, isCrossSite } from './request-facts';
import { markPersonal, redirect } from './responses';
import { secure } from './security-headers';
import { personalVisit, type PersonalVisit, type Visit } from './visit';
import { themePage, type PageCall, type Reply } from '../pages/screen';
import { themed } from '../pages/theme-for';

export type RouteParams = Record<string, string | string[] | undefined>;
export type RouteHandler = (request: Request, route: { params: Promise<RouteParams> }) => Promise<Response>;

/** A route that any request may reach. A page that it answers with is rendered as plain HTML. */
export function guarded(
  answer: (runtime: Runtime, request: Request, params: RouteParams) => Promise<Reply>,
): RouteHandler {
  return async (request, route) =>
    orFault(request, async (runtime) => {
      const response = await toResponse(await answer(runtime, request, (await route.params) ?? {}));
      await purgeAndRunJobs(runtime, request);
      return secure(response, runtime);
    });
}

/** A route whose answer depends on who is asking. */
export function personal(
  answer: (visit: PersonalVisit, params: RouteParams) => Promise<Reply>,
): RouteHandler {
  return guarded((runtime, request, params) =>
    answerVisitor(runtime, request, (visit) => answer(visit, params)),
  );
}

/** Finds out who is asking. Anything but a GET must come from this site. */
export async function answerVisitor(
  runtime: Runtime,
  request: Request,
  answer: (visit: PersonalVisit) => Promise<Reply>,
): Promise<Reply> {
  const isFromExport = comesFromExport(request, runtime.site.index.settings);
  // Its visitors are guests, so that it can act in nobody's name.
  const visit = await personalVisit(runtime, request, { ignoresCookies: isFromExport });
  const finish = (reply: Reply): Reply => {
    if (isFromExport) reply.headers.set('Access-Control-Allow-Origin', request.headers.get('origin') ?? '');
    return markPersonal(reply);
  };
  const changes = request.method !== 'GET' && request.method !== 'HEAD';
  try {
    if (changes && !isFromExport && isCrossSite(request, [visit.origin, visit.publicOrigin])) {
      throw new BadRequest(403, (t) => t('request_cross_site'));
    }
    return finish(await answer(visit));
  } catch (error) {
    if (!(error instanceof BadRequest)) throw error;
    const isForStaff = isAdminPath(new URL(request.url).pathname, visit.view.settings);
    return finish(await failure(visit, error.status, error.describe(isForStaff ? english : visit.context.t)));
  } finally {
    if (changes) runtime.outbox?.wake();
  }
}

/** A route that takes a form, or the same fields as JSON. */
export function form(
  answer: (visit: PersonalVisit, input: Input, params: RouteParams) => Promise<Reply>,
): RouteHandler {
  return personal(async (visit, params) => answer(visit, await readInput(visit.request), params));
}

export async function failure(
  visit: Visit & { wantsJson?: boolean },
  status: number,
  message?: string,
): Promise<Reply> {
  if (visit.wantsJson) {
    const error =
      message ?? translatorFor(visit.view)(status === 404 ? 'request_not_found' : 'request_refused');
    return Response.json({ error }, { status });
  }
  return themed(visit, (theme) => themePage('ErrorPage', { theme, status, message }), status);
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
  draw: (theme: Theme, state: FormState) => PageCall,
): Promise<Reply> {
  if (visit.wantsJson) return refusedAsJson(refusal, visit.context.t);
  const { status, errors } = describeRefusal(refusal, visit.context.t);
  return withRetryTime(await themed(visit, (theme) => draw(theme, { values, errors }), status), refusal);
}

export function refusedAsJson(refusal: FormRefusal, t: Translate = english): Response {
  const { status, errors } = describeRefusal(refusal, t);
  const body = { error: Object.values(errors)[0], ...(refusal.outcome === 'invalid' && { errors }) };
  return withRetryTime(Response.json(body, { status }), refusal);
}

export function withRetryTime<Answer extends Reply>(response: Answer, refusal: FormRefusal): Answer {
  if (refusal.outcome === 'rate-limited')
    response.headers.set('Retry-After', String(refusal.retryAfterSeconds));
  return response;
}

export function describeRefusal(
  refusal: FormRefusal,
  t: Translate,
): { status: number; errors: Record<string, string> } {
  if (refusal.outcome === 'invalid') return { status: 422, errors: refusal.errors };
  if (refusal.outcome === 'denied') return { status: refusal.status, errors: { form: refusal.message } };
  const count = Math.ceil(refusal.retryAfterSeconds / 60);
  return { status: 429, errors: { form: t('request_too_often', { count }) } };
}
