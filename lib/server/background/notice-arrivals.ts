import { audienceOfEntry } from '@/lib/mail/newsletter/audience';
import { mailOnce, reasonsToHold } from '@/lib/mail/newsletter/automatic-mailing';
import { announcer, entryEvent } from '@/lib/site/events/announce';
import { forgetDraftMedia } from '@/lib/site/media/draft-media';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { claimStatusChange, statusChanges } from '@/lib/site/state/status-changes';

const PER_TRANSACTION = 50;

/** Tells of each entry that has gone live, by whatever hand or by the clock, and starts its newsletter. */
export async function noticeArrivals(site: Site, view: SiteView): Promise<void> {
  const changes = statusChanges(view);
  if (changes.length === 0) return;
  const arrivals = changes.filter(({ arrival }) => arrival);
  const holds = await reasonsToHold(site, view, arrivals);
  const events = new Map(
    await Promise.all(
      arrivals.map(async (change) => [change, await entryEvent(view, change.facts)] as const),
    ),
  );
  for (let start = 0; start < changes.length; start += PER_TRANSACTION) {
    await site.database.$transaction(async (transaction) => {
      for (const change of changes.slice(start, start + PER_TRANSACTION)) {
        const event = events.get(change);
        if (!(await claimStatusChange(transaction, change)) || !event) continue;
        await forgetDraftMedia(transaction, change.facts.id);
        await announcer(site)(transaction, 'entry.published', event);
        await mailOnce(
          transaction,
          change.facts,
          holds.get(change) ?? null,
          await audienceOfEntry(view, change.facts.id),
        );
      }
    });
  }
}
