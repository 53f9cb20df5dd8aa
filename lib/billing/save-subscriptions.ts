import { PAID_ROLE, TIERS_FIELD } from '@/lib/accounts/paid-tiers';
import { toProfile } from '@/lib/accounts/members/member-profile';
import type { Transaction } from '@/lib/db/database';
import { slugify } from '@/lib/text/slug';
import type { Customer } from './match-subscriptions';
import { isRunning, MISSING, summariseMemberships } from './memberships';
import { recordRevenue } from './revenue';
import type { Terms, TierSubscription } from './subscription-terms';

export const HOUR = 3_600_000;

export type ReadSubscription = TierSubscription & { terms: Terms };

/** Stores one read of a customer. False, with nothing stored, where another was stored since `customer` was loaded. */
export async function saveSubscriptions(
  transaction: Transaction,
  customer: Customer,
  read: ReadSubscription[],
): Promise<boolean> {
  const { id, version, memberId, memberships } = customer;
  const isMovedIn = customer.importedTier !== null && read.length > 0;
  const { count } = await transaction.billingCustomer.updateMany({
    where: { id, version },
    data: {
      version: version + 1,
      syncAt: nextRead(customer, read),
      ...(isMovedIn && { importedTier: null }),
    },
  });
  if (count === 0) return false;

  for (const { subscription, tier, terms } of read) {
    const before = memberships.find((membership) => membership.id === subscription.id);
    await transaction.membership.upsert({
      where: { id: subscription.id },
      create: { id: subscription.id, memberId, tier, ...terms },
      update: { tier, ...terms },
    });
    const paidFrom = Math.max(terms.startedAt.getTime(), (subscription.trial_end ?? 0) * 1000);
    await recordRevenue(
      transaction,
      before,
      terms,
      before ? (subscription.ended_at ?? Infinity) * 1000 : paidFrom,
    );
  }
  // The key may be the wrong one, so these run out by the clock and are not cut short.
  for (const lost of memberships.filter(isRunning)) {
    if (read.some(({ subscription }) => subscription.id === lost.id)) continue;
    const data = { status: MISSING, monthlyRevenue: 0, renewsAt: null };
    await transaction.membership.update({ where: { id: lost.id }, data });
    await recordRevenue(transaction, lost, { ...lost, ...data }, Date.now());
  }
  await summariseMemberships(transaction, memberId);
  if (isMovedIn) await dropImportedAccess(transaction, memberId, read);
  return true;
}

/** The import's role stood in for the subscription, and would outlast it. */
async function dropImportedAccess(
  transaction: Transaction,
  id: string,
  read: ReadSubscription[],
): Promise<void> {
  const { roles, fields } = toProfile(await transaction.member.findUniqueOrThrow({ where: { id } }));
  const { [TIERS_FIELD]: named = [], ...others } = fields;
  const kept = [named].flat().filter((name) => !read.some(({ tier }) => tier === slugify(name)));
  await transaction.member.update({
    where: { id },
    data: {
      roles: JSON.stringify(roles.filter((role) => role !== PAID_ROLE)),
      fields: JSON.stringify(kept.length > 0 ? { ...others, [TIERS_FIELD]: kept } : others),
    },
  });
}

/** Hourly while a payment is expected, daily while anything runs, and else weekly. */
function nextRead({ checkoutId }: Customer, read: ReadSubscription[]): Date {
  const now = Date.now();
  const waits = read
    .filter(({ terms }) => isRunning(terms))
    .map(({ terms: { status, renewsAt } }) =>
      status === 'past_due' || status === 'incomplete'
        ? HOUR
        : Math.min(Math.max((renewsAt?.getTime() ?? Infinity) - now, HOUR), 24 * HOUR),
    );
  return new Date(now + Math.min(checkoutId ? HOUR : 7 * 24 * HOUR, ...waits));
}
