import type { PlanCardProps } from '@/components/theme/billing/plan-card';
import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import { membershipsOf } from '@/lib/billing/member-plan';
import { GIVEN, MISSING } from '@/lib/billing/memberships';
import type { PersonalVisit } from '../http/visit';
import { tiersOnSale } from './offers';

/** For the account page. Null where there is nothing to show or to buy. */
export async function loadPlan(visit: PersonalVisit): Promise<PlanCardProps['plan'] | null> {
  const { context, view } = visit;
  const { member } = view.viewer;
  if (!member) return null;
  const memberships = await membershipsOf(context, member.id);
  const canBuy = tiersOnSale(visit).length > 0 && memberships.every(({ state }) => state === 'given');
  // Those who have stopped paying still find their invoices there.
  const where = { memberId: member.id, status: { notIn: [GIVEN, MISSING] } };
  const canManage = context.stripe !== null && (await context.database.membership.count({ where })) > 0;
  if (memberships.length === 0 && !canBuy && !canManage) return null;
  return { memberships, hasPaidRole: member.roles.includes(PAID_ROLE), canBuy, canManage };
}
