import type { Database, Transaction } from '@/lib/db/database';
import type { MemberProfile } from './member';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { toProfile, type ProfileRow } from './member-profile';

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

const MEMBER_OF_SESSION = `SELECT m."id", "email", "name", CAST("verifiedAt" AS TEXT) AS "verifiedAt", "roles", "tiers", "fields"
  FROM "MemberSession" s JOIN "Member" m ON m."id" = s."memberId"
  WHERE s."id" = ? AND s."expiresAt" > ? AND m."suspendedAt" IS NULL`;

export async function memberOfSession(
  database: Database,
  sessionToken: string,
): Promise<MemberProfile | null> {
  const [member] = await database.select<ProfileRow>(MEMBER_OF_SESSION, sha256(sessionToken), new Date());
  return member ? toProfile(member) : null;
}

export async function endSession(database: Transaction, sessionToken: string): Promise<void> {
  await database.memberSession.deleteMany({ where: { id: sha256(sessionToken) } });
}
