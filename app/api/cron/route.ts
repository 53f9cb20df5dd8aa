import { isSameSecret } from '@/lib/text/secrets';
import { guarded, type RouteHandler } from '@/lib/server/http/handlers';
import { markPersonal } from '@/lib/server/http/responses';

/** Leaves a host that allows a minute the time to finish what is in hand. */
const BUDGET_SECONDS = 45;

export const GET: RouteHandler = guarded(async (runtime, request) => {
  const { cronSecret } = runtime.site.environment;
  const answer = (body: object, status: number): Response => markPersonal(Response.json(body, { status }));
  if (!cronSecret)
    return answer({ error: 'This is off. Set CRON_SECRET, and send it as a bearer token.' }, 401);
  if (!isSameSecret(request.headers.get('authorization') ?? '', `Bearer ${cronSecret}`))
    return answer({ error: 'Send CRON_SECRET as a bearer token.' }, 401);
  return answer(await runtime.workFor(BUDGET_SECONDS), 200);
});
export const POST = GET;
