import type { Transaction } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { queueMail } from '@/lib/mail/queue-mail';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';
import { checkPassword } from '../check-password';
import { countMail, type Context } from '../context';
import type { LoggedIn } from '../members/sessions';
import { LINK_IS_SPENT } from '../members/tokens';
import { hashPassword } from '../passwords';
import {
  emailFault,
  invalid,
  invalidIfAny,
  normaliseEmail,
  passwordFault,
  type Input,
  type Invalid,
} from '../validation';
import { audit } from './audit-log';
import type { StaffProfile } from './roles';
import { startStaffSession } from './staff-sessions';
import { checkCode } from './two-factor';

const HOUR = 3_600_000;

export async function requestStaffReset(
  context: Context,
  input: Input,
): Promise<{ outcome: 'accepted' } | Invalid | RateLimited> {
  const email = normaliseEmail(input.email);
  const refusal = invalidIfAny({ email: emailFault(email) }) ?? (await countMail(context, email));
  if (refusal) return refusal;
  await context.database.$transaction(async (transaction) => {
    const staff = await transaction.staff.findUnique({ where: { email } });
    if (staff) await mailPasswordLink(transaction, context, staff, 'reset');
  });
  return { outcome: 'accepted' };
}

/** A mailbox alone does not get past a second factor. */
export async function resetStaffPassword(
  context: Context,
  input: Input,
): Promise<LoggedIn | Invalid | RateLimited> {
  const { database } = context;
  const token = await database.staffToken.findFirst({
    where: { id: sha256(input.token ?? ''), expiresAt: { gt: new Date() } },
    include: { staff: true },
  });
  if (!token) return invalid({ token: LINK_IS_SPENT });
  const refusal =
    invalidIfAny({ password: passwordFault(input.password) }) ??
    (await checkCode(context, token.staff, input.code));
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return database.$transaction(async (transaction) => {
    if ((await transaction.staffToken.deleteMany({ where: { id: token.id } })).count === 0)
      return invalid({ token: LINK_IS_SPENT });
    await audit({ ...context, database: transaction }, token.staff.email, 'password/reset', '');
    return setPassword(transaction, token.staffId, passwordHash);
  });
}

export async function changeStaffPassword(
  context: Context,
  staff: StaffProfile,
  input: Input,
): Promise<LoggedIn | Invalid | RateLimited> {
  const refusal =
    invalidIfAny({ password: passwordFault(input.password) }) ??
    (await checkOwnPassword(context, staff, input.current_password));
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return context.database.$transaction((transaction) => setPassword(transaction, staff.id, passwordHash));
}

export async function checkOwnPassword(
  context: Context,
  { id, email }: StaffProfile,
  password: string | undefined,
): Promise<Invalid | RateLimited | null> {
  const staff = await context.database.staff.findUnique({ where: { id } });
  const isRight = await checkPassword(context, `staff:${email}`, staff?.passwordHash, password);
  if (typeof isRight === 'object') return isRight;
  return isRight ? null : invalid({ current_password: 'That is not your password.' });
}

/** Queues the mail, and returns its link. */
export async function mailPasswordLink(
  transaction: Transaction,
  { sender, settings }: Context,
  { id, email }: { id: string; email: string },
  purpose: 'invite' | 'reset',
): Promise<string> {
  const token = randomToken();
  const url = `${sender.origin}${settings.admin.path}/reset?token=${token}`;
  const isInvitation = purpose === 'invite';
  await transaction.staffToken.create({
    data: {
      id: sha256(token),
      staffId: id,
      expiresAt: new Date(Date.now() + (isInvitation ? 7 * 24 : 1) * HOUR),
    },
  });
  await queueMail(transaction, sender, {
    to: email,
    subject: isInvitation
      ? `Join the staff of ${sender.siteTitle}`
      : `Choose your staff password for ${sender.siteTitle}`,
    paragraphs: [
      `Use this link to choose the password with which you work on ${sender.siteTitle}. It works once, within ${isInvitation ? 'a week' : 'an hour'}.`,
    ],
    action: { label: 'Choose a password', url },
  });
  return url;
}

/** Ends every other session and link. */
async function setPassword(transaction: Transaction, id: string, passwordHash: string): Promise<LoggedIn> {
  await transaction.staff.update({
    where: { id },
    data: { passwordHash, tokens: { deleteMany: {} }, sessions: { deleteMany: {} } },
  });
  return startStaffSession(transaction, id);
}
