import type Stripe from 'stripe';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { isUniqueViolation, type Rows } from '@/lib/db/database';
import { sha256 } from '@/lib/text/hash';
import { HOUR } from './save-subscriptions';
import { stripeClient, unlessMissing, type Billing } from './stripe-client';

/** Makes a double click one request. It changes each minute, as Stripe would replay a failure under it for a day. */
export function onceFor(...parts: unknown[]): Stripe.RequestOptions {
  return { idempotencyKey: sha256(JSON.stringify([parts, Math.floor(Date.now() / 60_000)])) };
}

/** Made before any checkout, so that a payment belongs to this member whichever address they type there. */
export async function customerFor(billing: Billing, member: MemberProfile): Promise<Rows.BillingCustomer> {
  const { billingCustomer } = billing.database;
  const where = { memberId: member.id };
  const known = await billingCustomer.findUnique({ where });
  if (known) return known;
  const details = { email: member.email, metadata: { looseleaf_member: member.id } };
  const { id } = await (await stripeClient(billing)).customers.create(details, onceFor(details));
  try {
    return await billingCustomer.create({ data: { id, ...where, syncAt: new Date(Date.now() + HOUR) } });
  } catch (error) {
    if (!isUniqueViolation(error)) throw error;
    return billingCustomer.findUniqueOrThrow({ where });
  }
}

/** Sees to it that a session can no longer be paid. */
export async function closeCheckout(client: Stripe, id: string): Promise<void> {
  try {
    await client.checkout.sessions.expire(id);
  } catch (error) {
    // Only an open one can be expired.
    if ((await unlessMissing(client.checkout.sessions.retrieve(id)))?.status === 'open') throw error;
  }
}
