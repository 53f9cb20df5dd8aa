import type { Transaction } from '@/lib/db/database';
import { queueJob } from '@/lib/db/outbox/outbox';
import type { Translate } from '@/lib/text/translate';
import { letterAsHtml, letterAsText, type Letter } from './letter';
import type { MailLook } from './mail-look';

/** Who mail is from. */
export interface Sender {
  secret: string;
  siteTitle: string;
  /** Where links lead. It is configured, and never comes from a request. */
  origin: string;
  from: string | undefined;
  look: MailLook;
  /** The site's first language, and what is said to readers in it. */
  locale: string;
  t: Translate;
}

/** A message as it waits in the outbox. */
export interface QueuedMail {
  from: string | { name: string; address: string };
  to: string;
  subject: string;
  text: string;
  html: string;
  link: string | null;
  replyTo?: string;
}

export function fromAddress({ from, siteTitle, origin }: Sender): QueuedMail['from'] {
  return (
    from ?? {
      name: siteTitle,
      address: `noreply@${new URL(origin).hostname.replace(/^[\d.]+$|^\[.*/, 'localhost')}`,
    }
  );
}

/** One line, so that nothing in it can begin another header. */
export function asSubject(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .slice(0, 200)
    .replace(/\p{Cs}/gu, '');
}

export async function queueMail(transaction: Transaction, sender: Sender, letter: Letter): Promise<void> {
  const { secret, siteTitle } = sender;
  const subject = asSubject(letter.subject);
  const payload: QueuedMail = {
    from: fromAddress(sender),
    replyTo: letter.replyTo,
    to: letter.to,
    subject,
    text: letterAsText(letter, siteTitle),
    html: letterAsHtml(letter, siteTitle, sender),
    link: letter.action?.url ?? null,
  };
  await queueJob(transaction, secret, { kind: 'mail', recipient: letter.to, summary: subject, payload });
}
