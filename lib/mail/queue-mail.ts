import type { Transaction } from '@/lib/db/database';
import { queueJob } from '@/lib/jobs/outbox';
import { letterAsHtml, letterAsText, type Letter } from './letter';

/** Who mail is from. */
export interface Sender {
  secret: string;
  siteTitle: string;
  /** Where links lead. It is configured, and never comes from a request. */
  origin: string;
  from: string | undefined;
}

/** A message as it waits in the outbox. */
export interface QueuedMail {
  from: string | { name: string; address: string };
  to: string;
  subject: string;
  text: string;
  html: string;
  link: string | null;
}

export async function queueMail(
  transaction: Transaction,
  { secret, siteTitle, origin, from }: Sender,
  letter: Letter,
): Promise<void> {
  const subject = letter.subject.replace(/\p{Cc}+/gu, ' ').slice(0, 200);
  const payload: QueuedMail = {
    from: from ?? {
      name: siteTitle,
      address: `noreply@${new URL(origin).hostname.replace(/^[\d.]+$|^\[.*/, 'localhost')}`,
    },
    to: letter.to,
    subject,
    text: letterAsText(letter, siteTitle),
    html: letterAsHtml(letter, siteTitle),
    link: letter.action?.url ?? null,
  };
  await queueJob(transaction, secret, { kind: 'mail', recipient: letter.to, summary: subject, payload });
}
