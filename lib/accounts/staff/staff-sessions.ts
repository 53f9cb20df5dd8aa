import type { Database, Transaction } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { checkPassword } from '../check-password';
import type { Context } from '../context';
import { WRONG_CREDENTIALS } from '../members/log-in';
import type { LoggedIn } from '../members/sessions';
import { emailFault, invalid, normaliseEmail, type Input, type Invalid } from '../validation';
import { audit } from './audit-log';
import type { StaffProfile } from './roles';
import { checkCode } from './two-factor';

export const STAFF_SESSION_SECONDS = 7 * 86_400;

export async function logInStaff(context: Context, input: Input): Promise<LoggedIn | Invalid | RateLimited> {
  const email = normaliseEmail(input.email);
  const staff = emailFault(email) ? null : await context.database.staff.findUnique({ where: { email } });
  const isRight = await checkPassword(context, `staff:${email}`, staff?.passwordHash, input.password);
  if (typeof isRight === 'object') return isRight;
  if (!isRight || !staff) return invalid({ password: WRONG_CREDENTIALS });
  const refusal = await checkCode(context, staff, input.code);
  if (refusal) return refusal;
  await audit(context, email, 'login', '');
  return startStaffSession(context.database, staff.id);
}

export async function startStaffSession(database: Transaction, staffId: string): Promise<LoggedIn> {
  const sessionToken = randomToken();
  await database.staffSession.deleteMany({ where: { staffId, expiresAt: { lt: new Date() } } });
  await database.staffSession.create({
    data: {
      id: sha256(sessionToken),
      staffId,
      expiresAt: new Date(Date.now() + STAFF_SESSION_SECONDS * 1000),
    },
  });
  return { outcome: 'logged-in', sessionToken };
}

export async function staffOfSession(database: Database, sessionToken: string): Promise<StaffProfile | null> {
  const staff = await database.staff.findFirst({
    where: { sessions: { some: { id: sha256(sessionToken), expiresAt: { gt: new Date() } } } },
    select: { id: true, email: true, name: true, role: true },
  });
  return staff as StaffProfile | null;
}

export async function endStaffSession(database: Database, sessionToken: string): Promise<void> {
  await database.staffSession.deleteMany({ where: { id: sha256(sessionToken) } });
}
