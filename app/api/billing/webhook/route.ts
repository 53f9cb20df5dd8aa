import { receiveEvent } from '@/lib/billing/receive-event';
import { isStripeError } from '@/lib/billing/stripe-client';
import { log } from '@/lib/config/log';
import { guarded, type RouteHandler } from '@/lib/server/http/handlers';
import { BadRequest, readBody } from '@/lib/server/http/read-input';
import { markPersonal } from '@/lib/server/http/responses';

const MAX_EVENT_BYTES = 2 ** 20;

/** Stripe sends an event again unless it is answered with 200. */
export const POST: RouteHandler = guarded(async ({ site }, request) => {
  const answer = (body: object, status: number): Response => markPersonal(Response.json(body, { status }));
  const { stripe } = site.environment;
  if (!stripe?.webhookSecret)
    return answer({ error: 'This is off. Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.' }, 404);
  try {
    const outcome = await receiveEvent(
      { database: site.database, settings: site.index.settings, stripe },
      stripe.webhookSecret,
      await readBody(request, MAX_EVENT_BYTES),
      request.headers.get('Stripe-Signature') ?? '',
    );
    return outcome === 'forged'
      ? answer(
          { error: "The signature is wrong or old. Check STRIPE_WEBHOOK_SECRET and this server's clock." },
          400,
        )
      : answer({ outcome }, 200);
  } catch (error) {
    if (error instanceof BadRequest) return answer({ error: error.message }, error.status);
    if (!isStripeError(error)) throw error;
    log.warn(`An event could not be checked with Stripe, and will be again: ${error.message}`);
    return answer({ error: 'The subscription could not be read. Send this again.' }, 503);
  }
});
