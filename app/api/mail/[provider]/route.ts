import { log } from '@/lib/config/log';
import { mailgun } from '@/lib/mail/newsletter/bounces/mailgun';
import { postmark } from '@/lib/mail/newsletter/bounces/postmark';
import type { Provider } from '@/lib/mail/newsletter/bounces/provider';
import { resend } from '@/lib/mail/newsletter/bounces/resend';
import { amazonSes } from '@/lib/mail/newsletter/bounces/ses';
import { takeReports } from '@/lib/mail/newsletter/bounces/take-reports';
import type { Site } from '@/lib/site/site';
import { own } from '@/lib/text/values';
import { guarded, type RouteHandler } from '@/lib/server/http/handlers';
import { BadRequest, readBody } from '@/lib/server/http/read-input';
import { markPersonal } from '@/lib/server/http/responses';

const PROVIDERS: Record<string, Provider> = {
  ses: amazonSes((url, init) => fetch(url, init)),
  postmark,
  mailgun,
  resend,
};
/** Postmark can send the whole of the mail that bounced. */
const MAX_EVENT_BYTES = 2 ** 20;
const STATUSES = { unproven: 401, malformed: 400, unreachable: 503 };

export const POST: RouteHandler = guarded(async ({ site }, request, { provider }) => {
  try {
    return markPersonal(await receive(site, request, String(provider)));
  } catch (error) {
    if (!(error instanceof BadRequest)) throw error;
    return markPersonal(refusal(error.status, error.message));
  }
});

async function receive({ environment, database }: Site, request: Request, name: string): Promise<Response> {
  const provider = own(PROVIDERS, name);
  if (!provider) return refusal(404, `Use one of these providers: ${Object.keys(PROVIDERS).join(', ')}.`);
  const credential = environment.mailHooks[provider.key];
  if (!credential) return refusal(401, `This is off. Set ${provider.variable}.`);
  if (environment.isPreview) return refusal(403, 'This is a preview. Send events to the live site.');

  const webhook = { headers: request.headers, body: await readBody(request, MAX_EVENT_BYTES) };
  const reading = await provider.read(webhook, credential, environment.mailHooks);
  if (reading.outcome !== 'read') {
    if (reading.outcome === 'unreachable') log.warn(reading.message);
    const response = refusal(STATUSES[reading.outcome], reading.message);
    // SNS sends its password only after this.
    if ('asksForLogin' in reading) response.headers.set('WWW-Authenticate', 'Basic realm="email"');
    return response;
  }
  const { id, reports, refusesRepeat } = reading;
  const suppressed =
    reports.length > 0 || refusesRepeat ? await takeReports(database, [name, id], reports) : 0;
  return suppressed === null && refusesRepeat
    ? refusal(401, 'This signature has been used.')
    : Response.json({ ok: true, suppressed: suppressed ?? 0 });
}

function refusal(status: number, error: string): Response {
  return Response.json({ error }, { status });
}
