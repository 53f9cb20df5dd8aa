import { SYSTEM } from '@/lib/site/access/viewer';
import type { Deployment } from '@/lib/accounts/site-context';
import { noteReaders } from '@/lib/analytics/reader-totals';
import { rollUp } from '@/lib/analytics/roll-up';
import { reconciler } from '@/lib/billing/reconcile';
import { log } from '@/lib/config/log';
import { deleteOldSubmissions } from '@/lib/forms/submissions';
import { gitHandler } from '@/lib/editing/git/commit-files';
import type { Work } from '@/lib/db/outbox/outbox-worker';
import { webhookHandler } from '@/lib/site/events/webhooks';
import { mailHandler } from '@/lib/mail/deliver-mail';
import { forgetRestore } from '@/lib/mail/newsletter/after-restore';
import { NewsletterSender } from '@/lib/mail/newsletter/newsletter-sender';
import { forgetUnconfirmed } from '@/lib/mail/newsletter/subscriptions';
import { copySweeper } from '@/lib/media/resized-copies';
import { recordDiskEdits } from '@/lib/editing/revisions/record-revisions';
import { indexReaders } from '@/lib/readers/index-readers';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { listenerHandler } from '@/lib/site/events/announce';
import type { Site } from '@/lib/site/site';
import { scheduledCopyHandler } from '@/lib/editing/publishing/publish-entry';
import { noticeArrivals } from './notice-arrivals';
import { trimStores } from './trim-stores';

const TIDY_EVERY_MS = 600_000;
/** The first pages come before the search index. */
const HEAD_START_MS = 2000;
/** Mail goes out between two stretches of indexing readers. */
const INDEXING_MS = 300;

/** Everything that is done outside a request, as the server, `jobs run` and the cron route do it. */
export function siteWork(site: Site, deployment: Deployment, serverSearch?: SearchIndexes): Work {
  const search = serverSearch ?? new SearchIndexes(site);
  const indexFrom = Date.now() + HEAD_START_MS;
  const newsletter = new NewsletterSender(site, deployment);
  const sweepCopies = copySweeper(site.environment.dataDir);
  const reconcile = reconciler();
  let tidiedAt = 0;
  return {
    database: site.database,
    secret: deployment.secret,
    handlers: {
      mail: mailHandler(site.environment),
      git: gitHandler(site),
      publish: scheduledCopyHandler(site),
      webhook: webhookHandler(site.environment),
      listener: listenerHandler(site, { search }),
    },
    onFailure: ({ kind, recipient, summary }, reason, willRetry) =>
      log.warn(
        `${kind === 'mail' ? `Email to ${recipient}` : `"${summary}"`} failed${willRetry ? ', and will be tried again' : ' for good'}: ${reason}`,
      ),
    lookAround: async (shouldStop) => {
      await recordDiskEdits(site);
      const view = await site.view(SYSTEM);
      await noticeArrivals(site, view);
      await forgetRestore(site, view);
      if (Date.now() >= indexFrom) serverSearch?.follow(view);
      await sweepCopies(view.index.media);
      if (Date.now() - tidiedAt > TIDY_EVERY_MS) {
        tidiedAt = Date.now();
        await deleteOldSubmissions(site.database, view);
        await forgetUnconfirmed(site.database);
        if (view.settings.analytics.enabled) await noteReaders(site.database, view.settings);
        await rollUp(site.database, view.settings);
        await trimStores(site);
      }
      const isIndexed = await indexReaders(site.database, view.settings, INDEXING_MS);
      const billing = { database: site.database, settings: view.settings, stripe: site.environment.stripe };
      return Math.min(
        isIndexed ? view.changesAt : Date.now(),
        await reconcile(billing, shouldStop),
        await newsletter.sendSome(shouldStop),
      );
    },
    close: () => {
      newsletter.close();
      if (!serverSearch) void search.close();
    },
  };
}
