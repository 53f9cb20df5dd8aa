import { ANONYMOUS } from '@/lib/site/access/viewer';
import { log } from '@/lib/config/log';
import { messageOf } from '@/lib/text/problem';
import { purgePlatform } from '../cache/platform-cache';
import type { Runtime } from '../runtime';

/** Less than the platform allows a function. */
const WORK_SECONDS = 45;
const LOOK_EVERY_MS = 60_000;

/**
 * On Vercel nothing runs between requests. So a change purges the platform's cache before it is answered, and mail and
 * the rest follow the answer: after each change, and now and then after any other request.
 */
export async function purgeAndRunJobs(runtime: Runtime, { method }: Request): Promise<void> {
  const { platform, site } = runtime;
  if (!platform || site.environment.isPreview) return;
  const purge = async (): Promise<void> => {
    try {
      platform.purgedAt = await purgePlatform(site.database, platform.purgedAt);
    } catch (error) {
      log.warn(`The platform's cache could not be purged: ${messageOf(error)}`);
    }
  };
  const isChange = method !== 'GET' && method !== 'HEAD';
  if (isChange) await purge();
  if (!isChange && Date.now() < platform.lookAt) return;
  platform.lookAt = Math.min(Date.now() + LOOK_EVERY_MS, site.lastView(ANONYMOUS)?.changesAt ?? Infinity);
  // On demand, since the command's bundle holds this file too, and cannot load Next's.
  const { after } = await import('next/server');
  after(() =>
    runtime.workFor(WORK_SECONDS).then(purge, (error: unknown) => log.fault('Background work', error)),
  );
}
