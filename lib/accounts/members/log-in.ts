import type { Transaction } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { english } from '@/lib/text/translate';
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
import { peekToken, spendToken } from './tokens';

export const WRONG_CREDENTIALS = english('password_wrong');

export async function logIn(context: Context, input: Input): Promise<LoggedIn | Invalid | RateLimited> {
  const { database, t } = context;
  const email = normaliseEmail(input.email);
  const incomplete = invalidIfAny({
    email: emailFault(email, t),
    password: input.password ? null : t('password_missing'),
  });
  if (incomplete) return incomplete;
  const member = await database.member.findUnique({ where: { email } });
  const isRight = await checkPassword(context, `member:${email}`, member?.passwordHash, input.password);
  if (typeof isRight === 'object') return isRight;
  if (!isRight || !member) return invalid({ password: t('password_wrong') });
  if (member.suspendedAt) return invalid({ email: t('account_suspended') });
  return database.$transaction(async (transaction) => {
    // Checking takes a while, and a reset in that time must still lock the old password out.
    const { passwordHash } = member;
    const { count } = await transaction.member.updateMany({
      where: { id: member.id, passwordHash },
      data: { passwordHash },
    });
    return count === 1 ? startSession(transaction, member.id) : invalid({ password: t('password_wrong') });
  });
}

/** Mails a link if the address has an account or can have one as a subscriber, and answers the same if not. */
export async function requestLink(
  context: Context,
  purpose: 'login' | 'reset' | 'verify',
  typedEmail: string | undefined,
  returnTo: string | null,
): Promise<{ outcome: 'accepted' } | Invalid | RateLimited> {
  const { database, sender, t } = context;
  const email = normaliseEmail(typedEmail);
  const refusal = invalidIfAny({ email: emailFault(email, t) }) ?? (await countMail(context, email));
  if (refusal) return refusal;
  await database.$transaction(async (transaction) => {
    const member = await transaction.member.findUnique({ where: { email } });
    const details = { returnTo };
    if (member && !member.suspendedAt)
      await mailLink(transaction, sender, { purpose, email, memberId: member.id, details });
    // A subscriber has no password to reset, so they are signed in whichever link they asked for.
    else if (!member && (await canBecomeMember(transaction, context, email)))
      await mailLink(transaction, sender, { purpose: 'login', email, details });
  });
  return { outcome: 'accepted' };
}

async function canBecomeMember(
  transaction: Transaction,
  { settings }: Context,
  email: string,
): Promise<boolean> {
  const where = { email, OR: [{ status: 'subscribed' }, { status: { not: 'suppressed' }, erasedAt: null }] };
  return settings.members.registration === 'open' && (await transaction.subscriber.count({ where })) > 0;
}

/** Ends every other session, since whoever resets a password may be shutting someone out. */
export async function resetPassword(
  { database, t }: Context,
  input: Input,
): Promise<(LoggedIn & { returnTo: string | null }) | Invalid> {
  if (!(await peekToken(database, input.token, ['reset']))) return invalid({ token: t('link_spent') });
  const refusal = invalidIfAny({ password: passwordFault(input.password, t) });
  if (refusal) return refusal;
  const passwordHash = await hashPassword(input.password ?? '');
  return database.$transaction(async (transaction) => {
    const token = await spendToken(transaction, input.token, ['reset']);
    const member = token?.memberId
      ? await transaction.member.findFirst({
          where: { id: token.memberId, email: token.email, suspendedAt: null },
        })
      : null;
    if (!token || !member) return invalid({ token: t('link_spent') });
    await transaction.member.update({
      where: { id: member.id },
      data: { passwordHash, passwordIsUnproven: false, verifiedAt: member.verifiedAt ?? new Date() },
    });
    await revokeAccess(transaction, member.id);
    return { ...(await startSession(transaction, member.id)), returnTo: token.details.returnTo ?? null };
  });
}
