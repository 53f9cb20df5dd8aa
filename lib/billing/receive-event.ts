import type Stripe from 'stripe';
import { isStripeError, stripeClient, type Billing } from './stripe-client';
import { syncCustomer } from './sync-customer';

/** What an endpoint should listen to. Any other event that names a customer does no harm. */
export const STRIPE_EVENTS = [
  'checkout.session.completed',
  'customer.subscription.created',
  'customer.subscription.updated',
  'customer.subscription.deleted',
  'invoice.payment_succeeded',
  'invoice.payment_failed',
];

/** Once its signature holds, nothing of an event is believed but whom it is about, who is then read afresh. */
export async function receiveEvent(
  billing: Billing,
  webhookSecret: string,
  body: Buffer,
  signature: string,
): Promise<'forged' | 'ignored' | 'synced'> {
  const { webhooks } = await stripeClient(billing);
  let event: Stripe.Event;
  try {
    event = webhooks.constructEvent(body, signature, webhookSecret);
  } catch (error) {
    return isStripeError(error) ? 'forged' : 'ignored';
  }
  const { customer: id } = (event.data?.object ?? {}) as { customer?: unknown };
  if (typeof id !== 'string') return 'ignored';
  // Should the read fail, the worker makes it.
  await billing.database.billingCustomer.updateMany({
    where: { id },
    data: { syncAt: new Date(Date.now() + 60_000) },
  });
  return (await syncCustomer(billing, id)) ? 'synced' : 'ignored';
}
