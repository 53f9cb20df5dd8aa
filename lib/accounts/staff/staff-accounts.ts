import { UserError } from '@/lib/config/user-error';
import { isUniqueViolation, type Database, type Transaction } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { queueMail, type Sender } from '@/lib/mail/queue-mail';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { checkPassword } from '../check-password';
import { countMail, type Context } from '../context';
import { WRONG_CREDENTIALS } from '../members/log-in';
import type { LoggedIn } from '../members/sessions';
import { LINK_IS_SPENT } from '../members/tokens';
import { hashPassword } from '../passwords';
import {
  emailFault,
  invalid,
  invalidIfAny,
  nameFault,
  normaliseEmail,
  normaliseLine,
  orExplain,
  passwordFault,
  type Input,
  type Invalid,
} from '../validation';

export const STAFF_ROLES = ['admin', 'editor', 'author', 'moderator'] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];
export const MODERATING_ROLES: StaffRole[] = ['admin', 'editor', 'moderator'];

export const STAFF_SESSION_SECONDS = 7 * 86_400;
const RESET_MS = 3_600_000;

export interface StaffProfile {
  id: string;
  email: string;
  name: string;
  role: StaffRole;
}

/** With no password, they are mailed a link to choose one, which is also returned. */
export async function addStaff(
  { database, sender }: Context,
  typedEmail: string,
  details: { role: StaffRole; name?: string; password?: string },
): Promise<string | null> {
  const email = normaliseEmail(typedEmail);
  const { role, password } = details;
  const name = normaliseLine(details.name ?? email.split('@')[0]);
  orExplain({
    email: emailFault(email),
    name: nameFault(name),
    password: password === undefined ? null : passwordFault(password),
  });
  const passwordHash = password === undefined ? null : await hashPassword(password);
  try {
    return await database.$transaction(async (transaction) => {
      const staff = await transaction.staff.create({ data: { email, name, role, passwordHash } });
      return passwordHash ? null : mailResetLink(transaction, sender, staff);
    });
  } catch (error) {
    if (isUniqueViolation(error))
      throw new UserError(
        `${email} is on the staff already. They can reset their password at /admin/forgot.`,
      );
    throw error;
  }
}

export async function logInStaff(context: Context, input: Input): Promise<LoggedIn | Invalid | RateLimited> {
  const email = normaliseEmail(input.email);
  const staff = emailFault(email) ? null : await context.database.staff.findUnique({ where: { email } });
  const isRight = await checkPassword(context, `staff:${email}`, staff?.passwordHash, input.password);
  if (typeof isRight === 'object') return isRight;
  return isRight && staff
    ? startStaffSession(context.database, staff.id)
    : invalid({ password: WRONG_CREDENTIALS });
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

export async function requestStaffReset(
  context: Context,
  input: Input,
): Promise<{ outcome: 'accepted' } | Invalid | RateLimited> {
  const { database, sender } = context;
  const email = normaliseEmail(input.email);
  const refusal = invalidIfAny({ email: emailFault(email) }) ?? (await countMail(context, email));
  if (refusal) return refusal;
  await database.$transaction(async (transaction) => {
    const staff = await transaction.staff.findUnique({ where: { email } });
    if (staff) await mailResetLink(transaction, sender, staff);
  });
  return { outcome: 'accepted' };
}

export async function resetStaffPassword({ database }: Context, input: Input): Promise<LoggedIn | Invalid> {
  const token = await database.staffToken.findFirst({
    where: { id: sha256(input.token ?? ''), expiresAt: { gt: new Date() } },
  });
  const refusal = invalidIfAny({ password: passwordFault(input.password) });
  if (!token || refusal) return (token && refusal) || invalid({ token: LINK_IS_SPENT });
  const { id, staffId } = token;
  const passwordHash = await hashPassword(input.password ?? '');
  return database.$transaction(async (transaction) => {
    if ((await transaction.staffToken.deleteMany({ where: { id } })).count === 0)
      return invalid({ token: LINK_IS_SPENT });
    await transaction.staff.update({
      where: { id: staffId },
      data: { passwordHash, tokens: { deleteMany: {} }, sessions: { deleteMany: {} } },
    });
    return startStaffSession(transaction, staffId);
  });
}

async function startStaffSession(database: Transaction, staffId: string): Promise<LoggedIn> {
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

async function mailResetLink(
  transaction: Transaction,
  sender: Sender,
  { id, email }: { id: string; email: string },
): Promise<string> {
  const token = randomToken();
  const url = `${sender.origin}/admin/reset?token=${token}`;
  await transaction.staffToken.create({
    data: { id: sha256(token), staffId: id, expiresAt: new Date(Date.now() + RESET_MS) },
  });
  await queueMail(transaction, sender, {
    to: email,
    subject: `Choose your staff password for ${sender.siteTitle}`,
    paragraphs: [
      `Use this link to choose the password with which you manage ${sender.siteTitle}. It works once, within an hour.`,
    ],
    action: { label: 'Choose a password', url },
  });
  return url;
}
