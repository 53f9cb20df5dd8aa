import type { Deployment } from '@/lib/accounts/site-context';
import { log } from '@/lib/config/log';
import { gitHandler } from '@/lib/git/commit-files';
import type { Work } from '@/lib/jobs/outbox-worker';
import { mailHandler } from '@/lib/mail/deliver-mail';
import { recordDiskEdits } from '@/lib/revisions/record-revisions';
import type { Site } from '@/lib/site/site';
import { scheduledCopyHandler } from '@/lib/workflow/publish-entry';

/** Everything that is done outside a request, as the server and `jobs run` do it. */
export function siteWork(site: Site, { secret }: Deployment): Work {
  return {
    database: site.database,
    secret,
    handlers: {
      mail: mailHandler(site.environment),
      git: gitHandler(site),
      publish: scheduledCopyHandler(site),
    },
    onFailure: ({ kind, recipient, summary }, reason, willRetry) =>
      log.warn(
        `${kind === 'mail' ? `Mail to ${recipient}` : `"${summary}"`} failed${willRetry ? ', and will be tried again' : ' for good'}: ${reason}`,
      ),
    lookAround: async () => {
      await recordDiskEdits(site);
      return Infinity;
    },
  };
}
