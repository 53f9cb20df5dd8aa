import type Stripe from 'stripe';
import { matchSubscriptions, type Customer, type Matched } from './match-subscriptions';
import { isRunning } from './memberships';
import { saveSubscriptions, type ReadSubscription } from './save-subscriptions';
import { stripeClient, unlessMissing, type Billing } from './stripe-client';
import { termsOf } from './subscription-terms';

const MOST_SUBSCRIPTIONS = 1000;

export interface Synced extends Matched {
  /** This account has no such customer. */
  isMissing: boolean;
}

/** Reads a customer's subscriptions from Stripe and stores them. Null for a customer who is not ours. */
export async function syncCustomer(billing: Billing, id: string): Promise<Synced | null> {
  const first = await readAndSave(billing, id);
  // Whoever overtakes the second try began after this call did, so what they store is fresh enough.
  return first && !first.isSaved ? readAndSave(billing, id) : first;
}

async function readAndSave(billing: Billing, id: string): Promise<(Synced & { isSaved: boolean }) | null> {
  const { database, settings } = billing;
  const row = await database.billingCustomer.findUnique({ where: { id } });
  if (!row) return null;
  const memberships = await database.membership.findMany({ where: { memberId: row.memberId } });
  const customer: Customer = { ...row, memberships };
  const client = await stripeClient(billing);
  const subscriptions = await unlessMissing(
    client.subscriptions
      .list({ customer: id, status: 'all', limit: 100 })
      .autoPagingToArray({ limit: MOST_SUBSCRIPTIONS }),
  );
  const matched = matchSubscriptions(subscriptions ?? [], customer, settings);
  const read: ReadSubscription[] = [];
  for (const found of matched.ours) {
    const coupons = await couponsOn(client, found.subscription);
    const options = { coupons, graceDays: settings.billing.grace_days, knownSince: row.createdAt };
    read.push({ ...found, terms: termsOf(found, options) });
  }
  const isSaved = await database.$transaction((transaction) =>
    saveSubscriptions(transaction, customer, read),
  );
  return { ...matched, isSaved, isMissing: subscriptions === null };
}

/** They only lower the figure for revenue, so access does not wait for them. */
async function couponsOn(client: Stripe, subscription: Stripe.Subscription): Promise<Stripe.Coupon[]> {
  if (!subscription.discounts?.length || !isRunning(subscription)) return [];
  const expanded = await client.subscriptions
    .retrieve(subscription.id, { expand: ['discounts.source.coupon'] })
    .catch(() => null);
  return (expanded?.discounts ?? []).flatMap((discount) => {
    const coupon = typeof discount === 'object' && discount.source?.coupon;
    return coupon && typeof coupon === 'object' ? [coupon] : [];
  });
}
