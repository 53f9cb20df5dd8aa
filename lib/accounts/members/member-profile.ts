import type { Rows, Transaction } from '@/lib/db/database';
import { currentTiers } from '../paid-tiers';
import type { MemberProfile } from './member';

export type ProfileRow = Pick<Rows.Member, 'id' | 'email' | 'name' | 'roles' | 'tiers' | 'fields'> & {
  verifiedAt: Date | string | null;
};

export function toProfile({ id, email, name, verifiedAt, roles, tiers, fields }: ProfileRow): MemberProfile {
  return {
    id,
    email,
    name,
    isVerified: verifiedAt !== null,
    roles: JSON.parse(roles),
    tiers: currentTiers({ tiers }).map(([handle]) => handle),
    fields: JSON.parse(fields),
  };
}

/** Shown beside comments where a member gave no name. It must not give their address away. */
export const NAMELESS = 'Member';

/** Ends every session of a member, and makes every link that they have been mailed useless. */
export async function revokeAccess(transaction: Transaction, memberId: string): Promise<void> {
  await transaction.memberSession.deleteMany({ where: { memberId } });
  await transaction.memberToken.deleteMany({ where: { memberId } });
}

/**
 * Records that someone has shown the address to be theirs. If a stranger registered it first,
 * that stranger's password and sessions go, or they would share the account with its owner.
 */
export async function proveOwnership(transaction: Transaction, member: Rows.Member): Promise<void> {
  if (member.verifiedAt) return;
  if (member.passwordIsUnproven) await revokeAccess(transaction, member.id);
  const passwordHash = member.passwordIsUnproven ? null : member.passwordHash;
  await transaction.member.update({
    where: { id: member.id },
    data: { verifiedAt: new Date(), passwordIsUnproven: false, passwordHash },
  });
}
