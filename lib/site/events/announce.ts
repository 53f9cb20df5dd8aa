import { inTime } from '../access/decide';
import { ANONYMOUS } from '../access/viewer';
import { loadSecret } from '@/lib/config/data-dir';
import type { Transaction } from '@/lib/db/database';
import type { EventName, Events, ListenerTools } from './listeners';
import { queueJob, type JobHandler } from '@/lib/db/outbox/outbox';
import { queueWebhook } from './webhooks';
import { encodePath } from '@/lib/text/url-path';
import type { Site } from '../site';
import type { SiteView } from '../site-view';

/** Takes the transaction of what happened, so that an event is told if and only if that is stored. */
export type Announce = <Name extends EventName>(
  transaction: Transaction,
  name: Name,
  data: Events[Name],
) => Promise<void>;

interface ListenerCall {
  name: EventName;
  rank: number;
  data: never;
}

const LISTENER_SECONDS = 60;

export function announcer(site: Site): Announce {
  return async (transaction, name, data) => {
    const secret = (): string => loadSecret(site.environment);
    // A job each, so that one which fails does not repeat the others.
    for (const rank of listenersOf(site, name).keys())
      await queueJob(transaction, secret(), {
        kind: 'listener',
        recipient: 'site code',
        summary: `Listener: ${name}`,
        payload: { name, rank, data },
      });
    for (const { url, events } of site.index.settings.webhooks)
      if (events.includes(name)) await queueWebhook(transaction, secret(), url, name, data);
  };
}

export async function announceEdits(
  site: Site,
  saved: { id: string; collection: string }[],
  removed: typeof saved,
): Promise<void> {
  if (
    saved.length + removed.length === 0 ||
    (!site.code.listeners && site.index.settings.webhooks.length === 0)
  )
    return;
  const view = await site.view(ANONYMOUS);
  for (const entry of saved)
    await announcer(site)(site.database, 'entry.saved', await entryEvent(view, entry));
  for (const entry of removed)
    await announcer(site)(site.database, 'entry.deleted', await entryEvent(view, entry));
}

export function listenerHandler(site: Site, tools: ListenerTools): JobHandler {
  return async (payload) => {
    const { name, rank, data } = payload as ListenerCall;
    await inTime(listenersOf(site, name)[rank]?.(data, tools), LISTENER_SECONDS);
  };
}

/** An event leaves the site, so it says only what a guest may know. */
export async function entryEvent(
  view: SiteView,
  { id, collection }: { id: string; collection: string },
): Promise<Events['entry.saved']> {
  const guest = view.as(ANONYMOUS);
  const admission = await guest.admit(id);
  const isKnown =
    admission.access === 'open' || (admission.access === 'locked' && !(await guest.admitToSite()));
  const { title = null, url = null } = isKnown ? admission.facts : {};
  return { id, collection, title, url: url && encodePath(url) };
}

function listenersOf({ code }: Site, name: EventName): ((data: never, tools: ListenerTools) => unknown)[] {
  return [code.listeners?.[name] ?? []].flat();
}
