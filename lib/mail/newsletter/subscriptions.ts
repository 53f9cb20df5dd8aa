import { countMail, type Context } from '@/lib/accounts/context';
import { actOnToken } from '@/lib/accounts/members/confirm-link';
import { mailLink } from '@/lib/accounts/members/mail-link';
import { subscribe } from '@/lib/accounts/members/own-subscription';
import { startSession } from '@/lib/accounts/members/sessions';
import { issueToken, spendToken, type Token } from '@/lib/accounts/members/tokens';
import {
  emailFault,
  invalidIfAny,
  MAX_NAME_LENGTH,
  normaliseEmail,
  normaliseLine,
  type Input,
  type Invalid,
} from '@/lib/accounts/validation';
import type { Database, Transaction } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { noteFeedback } from '../delivery-feedback';
import { queueMail } from '../queue-mail';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';

const CONFIRM_MS = 7 * 86_400_000;

/**
 * Mails one link, which confirms the subscription and signs in, making an account where registration is open. For
 * someone who is subscribed already, or with no newsletter on offer, it only signs in. The answer is the same for all.
 */
export async function requestSubscription(
  context: Context,
  input: Input,
  returnTo: string | null = null,
  hasNewsletter = context.settings.newsletter.collections.length > 0,
): Promise<Invalid | RateLimited | null> {
  const { database, sender, settings, t } = context;
  const [email, name] = [normaliseEmail(input.email), normaliseLine(input.name).slice(0, MAX_NAME_LENGTH)];
  const refusal = invalidIfAny({ email: emailFault(email, t) }) ?? (await countMail(context, email));
  if (refusal) return refusal;
  const details = { name, returnTo, entryId: context.joinedFrom(input.entry, returnTo) };
  await database.$transaction(async (transaction) => {
    const member = await transaction.member.findUnique({ where: { email } });
    const canSignIn = member ? !member.suspendedAt : settings.members.registration === 'open';
    const token = { email, details, memberId: member?.id };
    if (hasNewsletter && !(await isSubscriber({ database: transaction }, email)))
      await mailConfirmation(
        transaction,
        context,
        { ...token, purpose: member ? 'login' : 'join' },
        canSignIn,
      );
    else if (canSignIn)
      await mailLink(transaction, sender, {
        ...token,
        purpose: member || hasNewsletter ? 'login' : 'register',
      });
  });
  return null;
}

/** One secret serves both ends, so an existing account is open to it only for as long as to any sign-in link. */
async function mailConfirmation(
  transaction: Transaction,
  { sender, t }: Context,
  signIn: Token,
  canSignIn: boolean,
): Promise<void> {
  const { email, purpose, details: { name, entryId } = {} } = signIn;
  const [token, site] = [randomToken(), sender.siteTitle];
  const link = { confirmHash: sha256(token), confirmBy: new Date(Date.now() + CONFIRM_MS) };
  await transaction.subscriber.upsert({
    where: { email },
    create: { email, name, joinedFrom: entryId, status: 'pending', token: randomToken(), ...link },
    update: link,
  });
  if (canSignIn) await issueToken(transaction, signIn, token);
  await queueMail(transaction, sender, {
    to: email,
    subject: t('mail_subscribe_subject', { site }),
    paragraphs: [
      t('mail_subscribe_text', { site }),
      ...(canSignIn && purpose === 'join' ? [t('mail_subscribe_account')] : []),
    ],
    action: {
      label: t('mail_subscribe_button'),
      url: `${sender.origin}/api/newsletter/confirm?token=${token}`,
    },
    footnote: { text: t('mail_subscribe_unexpected') },
  });
}

/** Null where the link is spent. `signedInAs` is the member whose browser followed it, if any. */
export function confirmSubscription(
  context: Context,
  typedToken: string,
  signedInAs: string | null = null,
): Promise<{ sessionToken: string | null; returnTo: string | null } | null> {
  return context.database.$transaction(async (transaction) => {
    const where = { confirmHash: sha256(typedToken), confirmBy: { gt: new Date() } };
    const found = await transaction.subscriber.findFirst({ where });
    // Of two requests with one link, only the one that clears it goes on.
    const { count } = await transaction.subscriber.updateMany({ where, data: { confirmHash: null } });
    if (!found || count === 0) return null;
    await subscribe(transaction, context, found.email);
    const token = await spendToken(transaction, typedToken, ['join', 'login']);
    const { logInAs } = (token && (await actOnToken(transaction, context, token, signedInAs))) ?? {};
    return {
      sessionToken: logInAs ? (await startSession(transaction, logInAs)).sessionToken : null,
      returnTo: token?.details.returnTo ?? null,
    };
  });
}

/** False where there is no such subscriber. Doing it twice is no fault. */
export function unsubscribe(
  { database, announce }: Context,
  who: { token: string } | { email: string },
  { isOwnWish = false } = {},
): Promise<boolean> {
  return database.$transaction(async (transaction) => {
    const found = await transaction.subscriber.findUnique({ where: who });
    if (!found) return false;
    await transaction.subscriber.update({ where: who, data: { status: 'unsubscribed', confirmHash: null } });
    if (found.status !== 'subscribed') return true;
    if (isOwnWish) await noteFeedback(transaction, found.email, 'left');
    await announce(transaction, 'subscriber.left', { email: found.email });
    return true;
  });
}

export async function isSubscriber({ database }: { database: Transaction }, email: string): Promise<boolean> {
  return (await database.subscriber.count({ where: { email, status: 'subscribed' } })) > 0;
}

export async function isSuppressed({ database }: Context, email: string): Promise<boolean> {
  return (await database.subscriber.count({ where: { email, status: 'suppressed' } })) > 0;
}

/** Anyone can type any address, so one that was never confirmed is not kept. */
export async function forgetUnconfirmed(database: Database): Promise<void> {
  await database.subscriber.deleteMany({ where: { status: 'pending', confirmBy: { lt: new Date() } } });
}
