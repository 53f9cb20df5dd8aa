import type Stripe from 'stripe';
import type { Context } from '@/lib/accounts/context';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { sha256 } from '@/lib/text/hash';
import { closeCheckout, customerFor, onceFor } from './customers';
import { isRunning } from './memberships';
import { priceFor } from './prices';
import { stripeClient, unlessMissing, type Billing } from './stripe-client';
import { syncCustomer } from './sync-customer';
import type { Period, Tier } from './tiers';

const MOST_TRIES = 4;
/** By then most have paid, which the worker finds even if no event comes. */
const FIRST_LOOK_MS = 10 * 60_000;

export interface Order {
  tier: Tier;
  period: Period;
  successUrl: string;
  cancelUrl: string;
}

export type Checkout = { outcome: 'pay'; url: string } | { outcome: 'subscribed' } | { outcome: 'busy' };

/** A member has one session open at most, and none while they have a subscription, so they cannot pay twice. */
export async function beginCheckout(
  context: Context,
  member: MemberProfile,
  order: Order,
): Promise<Checkout> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const checkout = await tryCheckout(context, member, order);
    if (checkout) return checkout;
  }
  return { outcome: 'busy' };
}

/** A trial is for those who have never had a subscription here. */
export async function mayHaveTrial({ database }: Billing, memberId: string): Promise<boolean> {
  const status = { notIn: ['given', 'missing', 'incomplete', 'incomplete_expired'] };
  return (await database.membership.count({ where: { memberId, status } })) === 0;
}

/** Null where another request got in between. */
async function tryCheckout(context: Context, member: MemberProfile, order: Order): Promise<Checkout | null> {
  const { billingCustomer } = context.database;
  const client = await stripeClient(context);
  const { id, checkoutId } = await customerFor(context, member);
  const orderKey = sha256(JSON.stringify([order, context.settings.billing]));
  const last = checkoutId ? await unlessMissing(client.checkout.sessions.retrieve(checkoutId)) : null;
  const openUrl = last?.status === 'open' && last.metadata?.looseleaf_order === orderKey ? last.url : null;
  // Closed before the read, so that it cannot be paid after it.
  if (last?.status === 'open' && !openUrl) await closeCheckout(client, last.id);

  const synced = await syncCustomer(context, id);
  if (synced?.isMissing) await billingCustomer.deleteMany({ where: { id } });
  if (!synced || synced.isMissing) return null;
  const running = synced.ours.map(({ subscription }) => subscription).filter(isRunning);
  // An incomplete one is a card that was declined, unless its checkout went through and the bank is slow.
  if (
    synced.isUnclear ||
    running.some(({ status }) => status !== 'incomplete' || last?.status === 'complete')
  )
    return { outcome: 'subscribed' };
  if (openUrl) return { outcome: 'pay', url: openUrl };

  const details = {
    ...(await sessionFor(context, member, order)),
    customer: id,
    metadata: { looseleaf_order: orderKey },
  };
  const session = await client.checkout.sessions.create(details, onceFor(details, checkoutId));
  const { count } = await billingCustomer.updateMany({
    where: { id, OR: [{ checkoutId }, { checkoutId: session.id }] },
    data: { checkoutId: session.id, syncAt: new Date(Date.now() + FIRST_LOOK_MS) },
  });
  if (count === 1 && session.url) return { outcome: 'pay', url: session.url };
  await closeCheckout(client, session.id);
  return null;
}

async function sessionFor(
  context: Context,
  member: MemberProfile,
  { tier, period, successUrl, cancelUrl }: Order,
): Promise<Stripe.Checkout.SessionCreateParams> {
  const { promotion_codes: takesCodes, automatic_tax: addsTax } = context.settings.billing;
  const price = await priceFor(await stripeClient(context), context.sender.siteTitle, tier, period);
  const hasTrial = tier.trial_days > 0 && (await mayHaveTrial(context, member.id));
  return {
    mode: 'subscription',
    client_reference_id: member.id,
    line_items: [{ price: price.id, quantity: 1 }],
    success_url: successUrl,
    cancel_url: cancelUrl,
    ...(hasTrial && { subscription_data: { trial_period_days: tier.trial_days } }),
    ...(takesCodes && { allow_promotion_codes: true }),
    ...(addsTax && { automatic_tax: { enabled: true }, customer_update: { address: 'auto' } }),
  };
}
