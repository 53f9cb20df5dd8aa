import path from 'node:path';
import { trimAuditLog } from '@/lib/accounts/staff/audit-log';
import { trimFolder } from '@/lib/config/trim-folder';
import type { Site } from '@/lib/site/site';

/** As long as the outbox lists the message. */
const MAIL_DAYS = 30;
/** Half of the scratch space that a function has. */
const MOST_MEGABYTES_ON_VERCEL = 250;

/** Holds what would otherwise grow for ever to its stated bound. */
export async function trimStores({ database, environment, index: { settings } }: Site): Promise<void> {
  const { dataDir, isVercel } = environment;
  await trimAuditLog(database, settings.audit.retention_days);
  await trimFolder(path.join(dataDir, 'mail'), { days: MAIL_DAYS });
  await trimFolder(path.join(dataDir, 'images'), {
    megabytes: Math.min(settings.media.cache_megabytes, isVercel ? MOST_MEGABYTES_ON_VERCEL : Infinity),
  });
}
