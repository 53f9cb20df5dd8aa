import type { Context } from '@/lib/accounts/context';
import { invalid, type Invalid } from '@/lib/accounts/validation';
import { log } from '@/lib/config/log';
import type { Rows } from '@/lib/db/database';
import { closeCheckout } from './customers';
import { isRunning } from './memberships';
import { isStripeError, stripeClient } from './stripe-client';
import { syncCustomer } from './sync-customer';

/** Ends all that a member could be charged for. Where that cannot be done it refuses, and they must not be deleted. */
export async function cancelBeforeDelete(context: Context, memberId: string): Promise<Invalid | null> {
  const { database } = context;
  const customer = await database.billingCustomer.findUnique({ where: { memberId } });
  if (!customer) return null;
  const running = (await database.membership.findMany({ where: { memberId } })).filter(isRunning);
  const refuse = (reason: string): Invalid => {
    log.warn(
      `A member was not deleted, as the subscription of ${customer.id} could not be cancelled: ${reason}`,
    );
    return invalid({ form: context.t('billing_not_cancelled') });
  };
  if (!context.stripe)
    return running.some(({ accessUntil }) => accessUntil > new Date())
      ? refuse('STRIPE_SECRET_KEY is not set.')
      : null;
  try {
    return (await cancelAll(context, customer))
      ? null
      : refuse('They pay for several products. List yours under stripe_products of its tier.');
  } catch (error) {
    if (!isStripeError(error)) throw error;
    return refuse(error.message);
  }
}

/** False where it is unclear which subscription is ours. Those to other products are left running. */
async function cancelAll(context: Context, { id, checkoutId }: Rows.BillingCustomer): Promise<boolean> {
  const client = await stripeClient(context);
  if (checkoutId) await closeCheckout(client, checkoutId);
  const synced = await syncCustomer(context, id);
  const running = synced?.ours.map(({ subscription }) => subscription).filter(isRunning) ?? [];
  for (const subscription of running) await client.subscriptions.cancel(subscription.id);
  // Takes it out of the revenue.
  if (running.length > 0) await syncCustomer(context, id);
  return !synced?.isUnclear;
}
