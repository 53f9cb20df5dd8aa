import { z } from 'zod';
import { clientKey } from '@/lib/site/access/address-ranges';
import { ApiRefusal } from '@/lib/api/content-api';
import { answerRest } from '@/lib/api/rest';
import { countAttempt } from '@/lib/db/rate-limit';
import { guarded, refusedAsJson, type RouteHandler, type RouteParams } from '../http/handlers';
import { BadRequest, readSent } from '../http/read-input';
import { markPersonal } from '../http/responses';
import { personalVisit, type PersonalVisit } from '../http/visit';

const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': 'Content-Type',
  'Access-Control-Allow-Methods': 'GET, POST',
};

/** It changes nothing, so any site may ask. A browser shows another site only answers that were made with no cookie. */
function apiRoute(
  answer: (visit: PersonalVisit, params: RouteParams) => Promise<[body: object, status: number]>,
): RouteHandler {
  return guarded(async (runtime, request, params) => {
    const visit = await personalVisit(runtime, request);
    const reply = (body: object, status: number): Response =>
      markPersonal(Response.json(body, { status, headers: CORS }));
    if (!visit.view.settings.api.enabled)
      return reply({ error: 'The API is off. Set api.enabled in the settings.' }, 404);
    if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers: CORS });
    if (await visit.view.admitToSite()) return reply({ error: 'This site is protected.' }, 403);
    const limited = await countAttempt(visit.context.database, {
      key: ['api', clientKey(visit.context.address)],
      limit: visit.view.settings.rate_limits.api,
    });
    if (limited) return markPersonal(refusedAsJson(limited));
    try {
      return reply(...(await answer(visit, params)));
    } catch (error) {
      if (error instanceof ApiRefusal || error instanceof BadRequest)
        return reply({ error: error.message }, error.status);
      throw error;
    }
  });
}

export const serveRest = apiRoute(async ({ view, query }, { path = [] }) => [
  await answerRest(view, [path].flat(), query),
  200,
]);

export const serveGraphql = apiRoute(async ({ view, request, query }) => {
  const sent = request.method === 'POST' ? await readSent(request) : query;
  const shape = z.object({
    query: z.string(),
    operationName: z.string().nullish(),
    variables: z.preprocess(fromJson, z.record(z.string(), z.unknown()).nullish()),
  });
  const asked = shape.safeParse(
    sent instanceof FormData || sent instanceof URLSearchParams ? Object.fromEntries(sent) : sent,
  );
  if (!asked.success)
    throw new BadRequest(400, 'Send "query", and "variables" as a JSON object if it has any.');
  const result = await (await import('@/lib/api/graphql')).answerGraphql(view, asked.data);
  return [result, 'data' in result ? 200 : 400];
});

function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
