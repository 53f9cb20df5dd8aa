import { clientKey } from '@/lib/site/access/address-ranges';
import { ApiRefusal } from '@/lib/api/content-api';
import { countAttempt } from '@/lib/db/rate-limit';
import { guarded, refusedAsJson, type RouteHandler, type RouteParams } from '../http/handlers';
import { BadRequest } from '../http/read-input';
import { markPersonal } from '../http/responses';
import { personalVisit, type PersonalVisit } from '../http/visit';

const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Headers': 'Content-Type',
  'Access-Control-Allow-Methods': 'GET, POST',
};

/** It changes nothing, so any site may ask. A browser shows another site only answers that were made with no cookie. */
export function apiRoute(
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
