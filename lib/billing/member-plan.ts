import { fromMinorUnits } from '@/lib/config/currency';
import type { Settings } from '@/lib/config/settings';
import type { Rows } from '@/lib/db/database';
import { GIVEN, isRunning, NO_END } from './memberships';
import type { Billing } from './stripe-client';
import { tierTitle } from './tiers';

/** `stopped`: it admits no longer, but a payment would bring it back. */
export type MembershipState = 'renewing' | 'trial' | 'ending' | 'overdue' | 'stopped' | 'given';

export interface ShownMembership {
  id: string;
  tier: string;
  title: string;
  state: MembershipState;
  /** When it renews or ends. */
  date: Date | null;
  /** In whole units. */
  price: { amount: number; currency: string; interval: string; intervalCount: number } | null;
}

/** Those of a member's memberships that admit them now, or that may still be charged. */
export async function membershipsOf(
  { database, settings }: Pick<Billing, 'database' | 'settings'>,
  memberId: string,
): Promise<ShownMembership[]> {
  const rows = await database.membership.findMany({ where: { memberId }, orderBy: { startedAt: 'desc' } });
  const now = new Date();
  return rows
    .filter((row) => row.accessUntil > now || (isRunning(row) && !isOver(row) && row.status !== 'incomplete'))
    .map((row) => show(row, settings, now));
}

/** It was cancelled to end with its period, though Stripe has yet to say that it has. */
function isOver({ status, renewsAt }: Rows.Membership): boolean {
  return (status === 'active' || status === 'trialing') && renewsAt === null;
}

function show(row: Rows.Membership, settings: Settings, now: Date): ShownMembership {
  const { id, tier, amount, currency, interval, intervalCount, renewsAt, accessUntil } = row;
  const state = accessUntil > now ? stateOf(row) : 'stopped';
  return {
    ...{ id, tier, state, title: tierTitle(settings, tier) },
    date: state === 'stopped' ? null : (renewsAt ?? (accessUntil < NO_END ? accessUntil : null)),
    price:
      currency && interval
        ? { amount: fromMinorUnits(amount, currency), currency, interval, intervalCount }
        : null,
  };
}

function stateOf({ status, renewsAt }: Rows.Membership): MembershipState {
  if (status === GIVEN) return 'given';
  if (status === 'past_due') return 'overdue';
  if (!renewsAt) return 'ending';
  return status === 'trialing' ? 'trial' : 'renewing';
}
