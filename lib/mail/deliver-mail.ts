import fs from 'node:fs/promises';
import type { Environment } from '@/lib/config/environment';
import { log } from '@/lib/config/log';
import { PermanentFailure, type JobHandler } from '@/lib/db/outbox/outbox';
import { mailFile, openMailer } from './mailer';
import type { QueuedMail } from './queue-mail';

type Job = Parameters<JobHandler>[1];

/** Sends a message of the outbox. With no mail server, its link goes into the log. */
export function mailHandler(environment: Environment): JobHandler {
  return async (payload, job) => {
    const { link, ...mail } = payload as QueuedMail;
    const mailer = await openMailer(environment);
    const fate = await mailer.send({
      ...mail,
      id: job.id,
      fileName: fileNameOf(job),
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    mailer.close();
    // A second copy of a link or a notice is better than none, so an unknown fate is tried again.
    if (fate.outcome !== 'sent')
      throw new (fate.outcome === 'no-mailbox' || fate.outcome === 'refused' ? PermanentFailure : Error)(
        fate.reason,
      );
    if (fate.file)
      log.info(
        `Email to ${mail.to}, "${mail.subject}", is in ${fate.file}${link ? ` and links to ${link}` : ''}`,
      );
  };
}

/** The plain text of a message that was written to the data folder; null for one that was not. */
export async function readMailFile(dataDir: string, job: Job): Promise<string | null> {
  const source = await fs.readFile(mailFile(dataDir, fileNameOf(job))).catch(() => null);
  const { default: PostalMime } = await import('postal-mime');
  return source && ((await PostalMime.parse(source)).text ?? null);
}

function fileNameOf({ id, createdAt }: Job): string {
  return `${createdAt.toISOString().replaceAll(':', '')}-${id.slice(0, 8)}`;
}
