import type { Transaction } from '@/lib/db/database';
import { queueMail, type Sender } from '@/lib/mail/queue-mail';
import { issueToken, type Purpose, type Token } from './tokens';

type MailedPurpose = Exclude<Purpose, 'stop-replies' | 'join'>;

const PATHS: Partial<Record<MailedPurpose, string>> = { reset: '/account/reset', invite: '/register' };

/** Issues a token and queues the mail that carries it. Returns the link. */
export async function mailLink(
  transaction: Transaction,
  sender: Sender,
  token: Token & { purpose: MailedPurpose },
): Promise<string> {
  const { t, siteTitle: site, origin } = sender;
  const { purpose, email } = token;
  const url = `${origin}${PATHS[purpose] ?? '/account/confirm'}?token=${await issueToken(transaction, token)}`;
  await queueMail(transaction, sender, {
    to: email,
    subject: t(`mail_${purpose}_subject`, { site }),
    paragraphs: [
      t(`mail_${purpose}_text`, { site }),
      ...(token.details?.subscribes ? [t('mail_also_subscribes')] : []),
    ],
    action: { label: t(`mail_${purpose}_button`), url },
    footnote: { text: t('mail_unexpected') },
  });
  return url;
}

/** Sent where a reply on the page would reveal that the address has an account. */
export function mailAlreadyMember(transaction: Transaction, sender: Sender, email: string): Promise<void> {
  const { t, siteTitle: site, origin } = sender;
  return queueMail(transaction, sender, {
    to: email,
    subject: t('mail_taken_subject', { site }),
    paragraphs: [t('mail_taken_text', { site })],
    action: { label: t('mail_taken_button'), url: `${origin}/account/forgot` },
  });
}
