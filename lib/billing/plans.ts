import { currentTiers, PAID_ROLE } from '@/lib/accounts/paid-tiers';
import type { Settings } from '@/lib/config/settings';
import type { Rows, Transaction } from '@/lib/db/database';
import { NO_END } from './memberships';
import { tierTitle } from './tiers';

export interface Plan {
  tier: string;
  title: string;
  /** When the clock alone ends their paid access. */
  until: Date | null;
}

/** Of these members, those who have paid access now. */
export async function plansOf(
  database: Transaction,
  settings: Settings,
  memberIds: string[],
): Promise<Map<string, Plan>> {
  const members = await database.member.findMany({
    where: { id: { in: memberIds } },
    select: { id: true, tiers: true, roles: true },
  });
  return new Map(
    members.flatMap((member): [string, Plan][] => {
      const plan = planOf(member, settings);
      return plan ? [[member.id, plan]] : [];
    }),
  );
}

export function planOf(member: Pick<Rows.Member, 'tiers' | 'roles'>, settings: Settings): Plan | null {
  const hasRole = (JSON.parse(member.roles) as string[]).includes(PAID_ROLE);
  const [tier, endsAt] = currentTiers(member)[0] ?? [];
  if (!tier && !hasRole) return null;
  const until = endsAt && !hasRole && endsAt < NO_END.getTime() ? new Date(endsAt) : null;
  return { tier: tier ?? PAID_ROLE, title: tierTitle(settings, tier ?? PAID_ROLE), until };
}

/** For the download of a member's own data. */
export function exportMemberships(database: Transaction, memberId: string): Promise<object[]> {
  return database.membership.findMany({
    where: { memberId },
    omit: { memberId: true, monthlyRevenue: true },
  });
}
