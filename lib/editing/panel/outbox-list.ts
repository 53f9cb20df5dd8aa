import { UserError } from '@/lib/config/user-error';
import type { Rows } from '@/lib/db/database';
import { containing, pageOf, type Paged } from '@/lib/db/paging';
import { readMailFile } from '@/lib/mail/deliver-mail';
import type { Site } from '@/lib/site/site';
import type { AdminContext } from './admin-context';

export type OutboxItem = Omit<Rows.OutboxJob, 'payload'> & {
  /** Mail that went into the data folder, for want of a server. */
  isUnsent: boolean;
};

export function listOutbox(
  { database, environment }: Site,
  { status, search, page }: { status?: string; search: string; page: number },
): Promise<Paged<OutboxItem>> {
  const match = containing(database, search);
  const where = { status, ...(search && { OR: [{ recipient: match }, { summary: match }] }) };
  return pageOf(page, database.outboxJob.count({ where }), async (range) => {
    const jobs = await database.outboxJob.findMany({
      where,
      omit: { payload: true },
      orderBy: { createdAt: 'desc' },
      ...range,
    });
    return Promise.all(
      jobs.map(async (job) => ({
        ...job,
        isUnsent: job.kind === 'mail' && (await readMailFile(environment.dataDir, job)) !== null,
      })),
    );
  });
}

/** The text of a message that went to the data folder, for a site with no mail server. */
export async function readUnsentMail({ site }: AdminContext, id: string): Promise<string> {
  const job = await site.database.outboxJob.findUnique({ where: { id } });
  const text = job && (await readMailFile(site.environment.dataDir, job));
  if (!text)
    throw new UserError(
      'This message is not in the data folder. Only email that had no server to go to is kept.',
    );
  return text;
}
