import type { Transaction } from '@/lib/db/database';
import { queueMail } from '@/lib/mail/queue-mail';
import type { Context } from '../context';
import { invalid, type Invalid } from '../validation';
import { proveOwnership } from './member-profile';
import { moveReader, subscribe } from './own-subscription';
import { createMember } from './register';
import { startSession } from './sessions';
import { spendToken, type Purpose, type Token } from './tokens';

/** The links that need nothing but a press of a button. */
export const CONFIRMABLE = [
  'register',
  'verify',
  'login',
  'change-email',
  'stop-replies',
] satisfies Purpose[];

export interface Confirmed {
  outcome: 'confirmed';
  purpose: Purpose;
  returnTo: string | null;
  /** Set where following the link also logs in. */
  sessionToken: string | null;
}

/** Does what a mailed link stands for. `signedInAs` is the member whose browser followed it, if any. */
export function confirmLink(
  context: Context,
  typedToken: string | undefined,
  signedInAs: string | null,
): Promise<Confirmed | Invalid> {
  return context.database.$transaction(async (transaction) => {
    const token = await spendToken(transaction, typedToken, CONFIRMABLE);
    const result = token && (await actOnToken(transaction, context, token, signedInAs));
    if (!token || !result) return invalid({ token: context.t('link_spent') });
    const session = result.logInAs ? await startSession(transaction, result.logInAs) : null;
    return {
      outcome: 'confirmed',
      purpose: token.purpose,
      returnTo: token.details.returnTo ?? null,
      sessionToken: session?.sessionToken ?? null,
    };
  });
}

/** Null where what the link stood for can no longer be done. */
export async function actOnToken(
  transaction: Transaction,
  context: Context,
  token: Required<Token>,
  signedInAs: string | null,
): Promise<{ logInAs?: string } | null> {
  const { sender, settings, t } = context;
  const { purpose, email, memberId, details } = token;
  if (purpose === 'stop-replies') {
    await transaction.comment.updateMany({
      where: { id: details.commentId ?? '' },
      data: { wantsReplyMail: false },
    });
    return {};
  }
  const holder = await transaction.member.findUnique({ where: { email } });
  if (purpose === 'register' || purpose === 'join' || (purpose === 'login' && !memberId && !holder)) {
    return holder || settings.members.registration !== 'open'
      ? null
      : { logInAs: await createMember(transaction, context, email, details, true) };
  }
  const member = await transaction.member.findFirst({
    where: { id: memberId ?? holder?.id ?? '', suspendedAt: null },
  });
  if (!member || (purpose === 'change-email' ? holder : member.email !== email)) return null;
  if (purpose === 'login') {
    await proveOwnership(transaction, {
      ...member,
      passwordIsUnproven: member.passwordIsUnproven && signedInAs !== member.id,
    });
    return { logInAs: member.id };
  }
  await transaction.member.update({
    where: { id: member.id },
    data: { email, verifiedAt: new Date(), passwordIsUnproven: false },
  });
  if (purpose === 'verify') {
    if (details.subscribes) await subscribe(transaction, context, email);
    return { logInAs: member.id };
  }
  await moveReader(transaction, context, member, email);
  await transaction.memberToken.deleteMany({ where: { memberId: member.id } });
  await queueMail(transaction, sender, {
    to: member.email,
    subject: t('mail_changed_subject', { site: sender.siteTitle }),
    paragraphs: [t('mail_changed_text', { email })],
  });
  return {};
}
