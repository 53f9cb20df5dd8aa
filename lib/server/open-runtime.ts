import { ANONYMOUS } from '@/lib/site/access/viewer';
import { publicOrigin } from '@/lib/accounts/site-context';
import { ViewTally } from '@/lib/analytics/view-tally';
import { siteWork } from './background/site-work';
import { loadSecret } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { log } from '@/lib/config/log';
import { OutboxWorker, workFor } from '@/lib/db/outbox/outbox-worker';
import { Renderer } from '@/lib/content/markdown/renderer';
import { WorkerPool } from '@/lib/content/markdown/worker-pool';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { Site } from '@/lib/site/site';
import { PageCache } from './cache/page-cache';
import { ProblemLog } from './problem-log';
import type { Runtime, RuntimeOptions } from './runtime';

export async function openRuntime(
  environment: Environment,
  { localOrigin, isOwnServer }: RuntimeOptions,
): Promise<Runtime> {
  const { isVercel, isPreview } = environment;
  const renderer = new Renderer(new WorkerPool(environment.siteDir));
  renderer.warmUp();
  const site = await Site.open(environment, { watch: !isVercel, renderer, isServer: true });
  const secret = loadSecret(environment);
  if (environment.smtpUrl && publicOrigin(site, { localOrigin }) === localOrigin) {
    log.warn(`Links in email will lead to ${localOrigin}. Set LOOSELEAF_URL to the site's public address.`);
  }
  const problems = new ProblemLog(site.code);
  problems.note(await site.view(ANONYMOUS));
  const search = new SearchIndexes(site);
  return {
    ...{ site, secret, localOrigin, problems, search, views: new ViewTally(site) },
    ...(isVercel
      ? { platform: { purgedAt: await site.database.readCounters(), lookAt: 0 } }
      : { outbox: new OutboxWorker(siteWork(site, { secret, localOrigin }, search)) }),
    workFor: async (seconds) =>
      isPreview ? { tried: 0, isFinished: true } : workFor(siteWork(site, { secret, localOrigin }), seconds),
    // In development a change of code changes pages too.
    pages: isOwnServer && process.env.NODE_ENV !== 'development' ? new PageCache(site) : undefined,
    trustedHops: environment.trustedProxies + Number(isOwnServer),
    isDevelopment: process.env.NODE_ENV === 'development',
  };
}
