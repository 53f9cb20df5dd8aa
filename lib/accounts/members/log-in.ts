import type { RateLimited } from '@/lib/db/rate-limit';
import { checkPassword } from '../check-password';
import { countMail, type Context } from '../context';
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
import { mailLink } from './mail-link';
import { revokeAccess } from './member-profile';
import { startSession, type LoggedIn } from './sessions';
import { LINK_IS_SPENT, peekToken, spendToken } from './tokens';

export const WRONG_CREDENTIALS = 'That email and password do not match. Try again, or reset your password.';
export const SUSPENDED = 'This account is suspended. Contact the owner of the site.';

export async function logIn(context: Context, input: Input): Promise<LoggedIn | Invalid | RateLimited> {
  const { database } = context;
  const email = normaliseEmail(input.email);
  const incomplete = invalidIfAny({
    email: emailFault(email),
    password: input.password ? null : 'Enter your password.',
  });
  if (incomplete) return incomplete;
  const member = await database.member.findUnique({ where: { email } });
  const isRight = await checkPassword(context, `member:${email}`, member?.passwordHash, input.password);
  if (typeof isRight === 'object') return isRight;
  if (!isRight || !member) return invalid({ password: WRONG_CREDENTIALS });
  if (member.suspendedAt) return invalid({ email: SUSPENDED });
  return database.$transaction(async (transaction) => {
    // Checking takes a while, and a reset in that time must still lock the old password out.
    const { passwordHash } = member;
    const { count } = await transaction.member.updateMany({
      where: { id: member.id, passwordHash },
      data: { passwordHash },
    });
    return count === 1 ? startSession(transaction, member.id) : invalid({ password: WRONG_CREDENTIALS });
  });
}

/** Mails a link if the address has an account, and answers the same if it has none. */
export async function requestLink(
  context: Context,
  purpose: 'login' | 'reset' | 'verify',
  typedEmail: string | undefined,
  returnTo: string | null,
): Promise<{ outcome: 'accepted' } | Invalid | RateLimited> {
  const { database, sender } = context;
  const email = normaliseEmail(typedEmail);
  const refusal = invalidIfAny({ email: emailFault(email) }) ?? (await countMail(context, email));
  if (refusal) return refusal;
  await database.$transaction(async (transaction) => {
    const member = await transaction.member.findFirst({ where: { email, suspendedAt: null } });
    if (member)
      await mailLink(transaction, sender, { purpose, email, memberId: member.id, details: { returnTo } });
  });
  return { outcome: 'accepted' };
}

/** Ends every other session, since whoever resets a password may be shutting someone out. */
export async function resetPassword(
  { database }: Context,
  input: Input,
): Promise<(LoggedIn & { returnTo: string | null }) | Invalid> {
  if (!(await peekToken(database, input.token, ['reset']))) return invalid({ token: LINK_IS_SPENT });
  const refusal = invalidIfAny({ password: passwordFault(input.password) });
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return database.$transaction(async (transaction) => {
    const token = await spendToken(transaction, input.token, ['reset']);
    const member = token?.memberId
      ? await transaction.member.findFirst({
          where: { id: token.memberId, email: token.email, suspendedAt: null },
        })
      : null;
    if (!token || !member) return invalid({ token: LINK_IS_SPENT });
    await transaction.member.update({
      where: { id: member.id },
      data: { passwordHash, passwordIsUnproven: false, verifiedAt: member.verifiedAt ?? new Date() },
    });
    await revokeAccess(transaction, member.id);
    return { ...(await startSession(transaction, member.id)), returnTo: token.details.returnTo ?? null };
  });
}
