import type { Deployment } from '@/lib/accounts/site-context';
import type { ViewTally } from '@/lib/analytics/view-tally';
import { readEnvironment, type Environment } from '@/lib/config/environment';
import type { ChangeCounters } from '@/lib/db/database';
import type { OutboxWorker } from '@/lib/db/outbox/outbox-worker';
import type { SearchIndexes } from '@/lib/search/search-indexes';
import type { Site } from '@/lib/site/site';
import type { PageCache } from './cache/page-cache';
import type { ProblemLog } from './problem-log';

/** What lives as long as the server does. */
export interface Runtime extends Deployment {
  site: Site;
  /** Not on Vercel, where nothing runs between requests. */
  outbox?: OutboxWorker;
  search: SearchIndexes;
  views: ViewTally;
  /** Only on Vercel: the state at its cache's last purge, and when next to look for work. */
  platform?: { purgedAt: ChangeCounters; lookAt: number };
  /** Only under our own server. */
  pages?: PageCache;
  /** Does the background work within a request. */
  workFor: (seconds: number) => Promise<{ tried: number; isFinished: boolean }>;
  problems: ProblemLog;
  /** How many of the last addresses in `X-Forwarded-For` were written by someone we trust. */
  trustedHops: number;
  isDevelopment: boolean;
}

export interface RuntimeOptions {
  localOrigin: string;
  /** Our own server adds the socket's address to `X-Forwarded-For`, which plain Next does not. */
  isOwnServer: boolean;
}

// Next loads a module once for each bundle, and the command has its own copy. They must share one database client.
const shared = globalThis as { looseleafRuntime?: Promise<Runtime> };

export function startRuntime(environment: Environment, options: RuntimeOptions): Promise<Runtime> {
  // On demand, so that under our own server Next never loads its copy of the readers and the database client.
  return (shared.looseleafRuntime = import('./open-runtime').then(({ openRuntime }) =>
    openRuntime(environment, options),
  ));
}

/** Under plain Next nothing has started the runtime, so the first request does, for the current folder. */
export function getRuntime(): Promise<Runtime> {
  if (shared.looseleafRuntime) return shared.looseleafRuntime;
  const runtime = startRuntime(readEnvironment('.'), {
    localOrigin: `http://localhost:${process.env.PORT ?? 3000}`,
    isOwnServer: false,
  });
  runtime.catch(() => delete shared.looseleafRuntime);
  return runtime;
}
