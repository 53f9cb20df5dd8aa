import { ANONYMOUS } from '@/lib/access/viewer';
import type { Deployment } from '@/lib/accounts/site-context';
import { loadSecret } from '@/lib/config/data-dir';
import { readEnvironment, type Environment } from '@/lib/config/environment';
import { OutboxWorker } from '@/lib/jobs/outbox-worker';
import { mailOutbox } from '@/lib/mail/deliver-mail';
import { Renderer } from '@/lib/markdown/renderer';
import { Site } from '@/lib/site/site';
import { ProblemLog } from './problem-log';

/** What lives as long as the server does. */
export interface Runtime extends Deployment {
  site: Site;
  outbox: OutboxWorker;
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
  return (shared.looseleafRuntime = openRuntime(environment, options));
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

async function openRuntime(
  environment: Environment,
  { localOrigin, isOwnServer }: RuntimeOptions,
): Promise<Runtime> {
  const renderer = new Renderer();
  renderer.warmUp();
  const site = await Site.open(environment, { watch: true, renderer });
  const secret = loadSecret(environment);
  const problems = new ProblemLog(site.code);
  problems.note(await site.view(ANONYMOUS));
  return {
    ...{ site, secret, localOrigin, problems },
    outbox: new OutboxWorker(mailOutbox(site.database, secret, environment)),
    trustedHops: environment.trustedProxies + Number(isOwnServer),
    isDevelopment: process.env.NODE_ENV === 'development',
  };
}
