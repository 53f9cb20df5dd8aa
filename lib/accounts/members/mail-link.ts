import type { Transaction } from '@/lib/db/database';
import { queueMail, type Sender } from '@/lib/mail/queue-mail';
import { issueToken, type Purpose, type Token } from './tokens';

interface Wording {
  subject: string;
  text: string;
  label: string;
  path: string;
}

type MailedPurpose = Exclude<Purpose, 'stop-replies'>;

function wordingFor(site: string): Record<MailedPurpose, Wording> {
  const path = '/account/confirm';
  return {
    register: {
      path,
      subject: `Confirm your email for ${site}`,
      label: 'Confirm my email',
      text: `Confirm this address to finish creating your account at ${site}. The link lasts for a day.`,
    },
    verify: {
      path,
      subject: `Verify your email for ${site}`,
      label: 'Verify my email',
      text: `Confirm that this address belongs to your account at ${site}. The link lasts for a day.`,
    },
    'change-email': {
      path,
      subject: `Confirm your new email for ${site}`,
      label: 'Use this address',
      text: `Confirm that your account at ${site} should use this address from now on. The link lasts for a day.`,
    },
    login: {
      path,
      subject: `Your sign-in link for ${site}`,
      label: 'Sign in',
      text: `Use this link to sign in to ${site}. It works once, within half an hour.`,
    },
    reset: {
      path: '/account/reset',
      subject: `Reset your password for ${site}`,
      label: 'Choose a new password',
      text: `Use this link to choose a new password for ${site}. It works once, within an hour.`,
    },
    invite: {
      path: '/register',
      subject: `You are invited to ${site}`,
      label: 'Create my account',
      text: `You have been invited to become a member of ${site}. The invitation lasts for two weeks.`,
    },
  };
}

/** Issues a token and queues the mail that carries it. Returns the link. */
export async function mailLink(
  transaction: Transaction,
  sender: Sender,
  token: Token & { purpose: MailedPurpose },
): Promise<string> {
  const { subject, text, label, path } = wordingFor(sender.siteTitle)[token.purpose];
  const url = `${sender.origin}${path}?token=${await issueToken(transaction, token)}`;
  await queueMail(transaction, sender, {
    to: token.email,
    subject,
    paragraphs: [text],
    action: { label, url },
    footnote: { text: 'If you did not expect this, do not follow the link. Nothing changes without it.' },
  });
  return url;
}

/** Sent where a reply on the page would reveal that the address has an account. */
export function mailAlreadyMember(transaction: Transaction, sender: Sender, email: string): Promise<void> {
  return queueMail(transaction, sender, {
    to: email,
    subject: `You already have an account at ${sender.siteTitle}`,
    paragraphs: [
      `Someone asked to use this address for an account at ${sender.siteTitle}, but it has one already. Nothing has changed.`,
    ],
    action: { label: 'Reset my password', url: `${sender.origin}/account/forgot` },
  });
}
