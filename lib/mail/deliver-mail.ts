import fs from 'node:fs/promises';
import path from 'node:path';
import { prepareDataDir } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { log } from '@/lib/config/log';

import { PermanentFailure, type JobHandler } from '@/lib/jobs/outbox';
import { messageOf } from '@/lib/text/problem';
import type { QueuedMail } from './queue-mail';

const TIMEOUTS = { connectionTimeout: '15000', greetingTimeout: '15000', socketTimeout: '60000' };

/** Sends over SMTP, or without it writes each message into the data folder and its link into the log. */
export function mailHandler({ smtpUrl, dataDir }: Environment): JobHandler {
  return async (payload, job) => {
    const { createTransport } = await import('nodemailer');
    const { link, to, ...mail } = payload as QueuedMail;
    const domain = /@([^>]+)>?$/.exec(typeof mail.from === 'string' ? mail.from : mail.from.address)?.[1];
    // The same id on every attempt lets a mail program drop a second copy.
    const message = {
      ...mail,
      to: { name: '', address: to },
      messageId: `<${job.id}@${domain}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    };
    if (smtpUrl) return void (await createTransport(withTimeouts(smtpUrl)).sendMail(message).catch(classify));

    const { message: source } = await createTransport({ streamTransport: true, buffer: true }).sendMail(
      message,
    );
    const file = mailFile(dataDir, job);
    prepareDataDir(dataDir);
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, source, { mode: 0o600, flush: true });
    log.info(`Mail to ${to}, "${mail.subject}", is in ${file}${link ? ` and links to ${link}` : ''}`);
  };
}

/** The plain text of a message that was written to the data folder; null for one that was not. */
export async function readMailFile(dataDir: string, job: Parameters<JobHandler>[1]): Promise<string | null> {
  const source = await fs.readFile(mailFile(dataDir, job)).catch(() => null);
  const { default: PostalMime } = await import('postal-mime');
  return source && ((await PostalMime.parse(source)).text ?? null);
}

function mailFile(dataDir: string, { id, createdAt }: Parameters<JobHandler>[1]): string {
  return path.join(dataDir, 'mail', `${createdAt.toISOString().replaceAll(':', '')}-${id.slice(0, 8)}.eml`);
}

function withTimeouts(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  for (const [name, value] of Object.entries(TIMEOUTS))
    if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  return url.href;
}

/** Only a refusal of this recipient or this message is final. A refused log-in can be mended. */
function classify(error: { responseCode?: number; command?: string }): never {
  const isFinal = (error.responseCode ?? 0) >= 500 && /^(RCPT|DATA)/.test(error.command ?? '');
  throw isFinal ? new PermanentFailure(messageOf(error)) : error;
}
