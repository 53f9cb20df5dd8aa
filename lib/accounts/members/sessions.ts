import type { Transaction } from '@/lib/db/database';
import type { MemberProfile } from './member';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { toProfile } from './member-profile';

export const SESSION_SECONDS = 30 * 86_400;

/** An operation that has logged a member in. */
export interface LoggedIn {
  outcome: 'logged-in';
  sessionToken: string;
}

/** A session is a row, so that ending it, or suspending its member, holds from the next request. */
export async function startSession(database: Transaction, memberId: string): Promise<LoggedIn> {
  const sessionToken = randomToken();
  await database.memberSession.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await database.memberSession.create({
    data: { id: sha256(sessionToken), memberId, expiresAt: new Date(Date.now() + SESSION_SECONDS * 1000) },
  });
  return { outcome: 'logged-in', sessionToken };
}

export async function memberOfSession(
  database: Transaction,
  sessionToken: string,
): Promise<MemberProfile | null> {
  const member = await database.member.findFirst({
    where: {
      suspendedAt: null,
      sessions: { some: { id: sha256(sessionToken), expiresAt: { gt: new Date() } } },
    },
  });
  return member && toProfile(member);
}

export async function endSession(database: Transaction, sessionToken: string): Promise<void> {
  await database.memberSession.deleteMany({ where: { id: sha256(sessionToken) } });
}
