import { log } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import type { Rows } from '@/lib/db/database';
import { inBatches } from '@/lib/db/paging';
import { isRunning } from './memberships';
import { isStripeError, stripeClient, unlessMissing, type Billing } from './stripe-client';
import { syncCustomer, type Synced } from './sync-customer';

/** After this long the outbox gets a turn. */
const STRETCH_MS = 2000;
/** How long a claim lasts, and how long Stripe is left alone after a failure. */
const RETRY_MS = 5 * 60_000;

export interface SyncReport {
  customers: number;
  subscriptions: number;
  /** The addresses of members whose customer this account does not have. */
  missing: string[];
  /** The addresses of imported members who pay for several products, none of them listed under a tier. */
  unclear: string[];
  otherProducts: string[];
}

/** Reads the customers who are due, a stretch at a time, and says when the next is. Any number may run at once. */
export function reconciler(): (billing: Billing, shouldStop: () => boolean) => Promise<number> {
  let restUntil = 0;
  return async (billing, shouldStop) => {
    if (!billing.stripe) return Infinity;
    const { billingCustomer } = billing.database;
    for (const end = Date.now() + STRETCH_MS; Date.now() < end && !shouldStop();) {
      if (Date.now() < restUntil) return restUntil;
      const next = await billingCustomer.findFirst({ orderBy: { syncAt: 'asc' } });
      if (!next || next.syncAt.getTime() > Date.now()) return next?.syncAt.getTime() ?? Infinity;
      const { count } = await billingCustomer.updateMany({
        where: { id: next.id, syncAt: { lte: new Date() } },
        data: { syncAt: new Date(Date.now() + RETRY_MS) },
      });
      try {
        if (count === 1) await reconcile(billing, next);
      } catch (error) {
        if (!isStripeError(error)) throw error;
        log.warn(`Stripe cannot be read, and is tried again in five minutes: ${error.message}`);
        restUntil = Date.now() + RETRY_MS;
      }
    }
    return Date.now();
  };
}

/** Reads every customer now. */
export async function syncAll(billing: Billing): Promise<SyncReport> {
  const { database } = billing;
  await stripeClient(billing);
  const report: SyncReport = { customers: 0, subscriptions: 0, missing: [], unclear: [], otherProducts: [] };
  const include = { member: { select: { email: true } } };
  for await (const customers of inBatches((range) =>
    database.billingCustomer.findMany({ ...range, include }),
  ))
    for (const customer of customers) {
      const synced = await reconcile(billing, customer).catch((error: unknown) => {
        if (!isStripeError(error)) throw error;
        throw new UserError(
          `Stripe could not be read (${error.message}). Nobody lost access by that. "looseleaf doctor" checks the keys.`,
        );
      });
      if (!synced) continue;
      report.customers++;
      report.subscriptions += synced.ours.filter(({ subscription }) => isRunning(subscription)).length;
      if (synced.isMissing) report.missing.push(customer.member.email);
      if (synced.isUnclear) report.unclear.push(customer.member.email);
      report.otherProducts = [...new Set([...report.otherProducts, ...synced.otherProducts])];
    }
  return report;
}

/** A checkout that has ended is forgotten first, so that its customer is no longer read every hour. */
async function reconcile(billing: Billing, { id, checkoutId }: Rows.BillingCustomer): Promise<Synced | null> {
  if (checkoutId) {
    const session = await unlessMissing((await stripeClient(billing)).checkout.sessions.retrieve(checkoutId));
    if (session?.status !== 'open')
      await billing.database.billingCustomer.updateMany({
        where: { id, checkoutId },
        data: { checkoutId: null },
      });
  }
  return syncCustomer(billing, id);
}
