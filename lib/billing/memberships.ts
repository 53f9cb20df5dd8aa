import type { Transaction } from '@/lib/db/database';

/** `accessUntil` of what has no end. */
export const NO_END = new Date('9999-01-01T00:00:00Z');

/** Our own statuses, beside Stripe's: a gift, and a subscription whose customer this account does not have. */
export const GIVEN = 'given';
export const MISSING = 'missing';

const NEVER_CHARGED = [GIVEN, MISSING, 'canceled', 'incomplete_expired'];

/** Whether Stripe may charge for it again. A status that we do not know may. */
export function isRunning({ status }: { status: string }): boolean {
  return !NEVER_CHARGED.includes(status);
}

/** Copies onto a member's row when each of their tiers ends, so that any read of a member can tell their access. */
export async function summariseMemberships(transaction: Transaction, memberId: string): Promise<void> {
  const where = { id: memberId };
  // Updating first locks the row, so that a gift and a payment at one moment both count.
  await transaction.member.updateMany({ where, data: { paidUntil: null } });
  const memberships = await transaction.membership.findMany({
    where: { memberId, accessUntil: { gt: new Date() } },
    orderBy: { accessUntil: 'asc' },
  });
  const ends = Object.fromEntries(memberships.map(({ tier, accessUntil }) => [tier, accessUntil.getTime()]));
  await transaction.member.updateMany({
    where,
    data: { tiers: JSON.stringify(ends), paidUntil: memberships.at(-1)?.accessUntil ?? null },
  });
}
