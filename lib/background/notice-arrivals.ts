import { mailOnce, reasonsToHold } from '@/lib/newsletter/automatic-mailing';
import { announcer, entryEvent } from '@/lib/site/events';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { claimSighting, newSightings } from '@/lib/site/state/sightings';

const PER_TRANSACTION = 50;

/** Tells of each entry that has gone live, by whatever hand or by the clock, and starts its newsletter. */
export async function noticeArrivals(site: Site, view: SiteView): Promise<void> {
  const sightings = newSightings(view);
  if (sightings.length === 0) return;
  const arrivals = sightings.filter(({ arrival }) => arrival);
  const holds = await reasonsToHold(site, view, arrivals);
  const events = new Map(
    await Promise.all(
      arrivals.map(async (sighting) => [sighting, await entryEvent(view, sighting.facts)] as const),
    ),
  );
  for (let start = 0; start < sightings.length; start += PER_TRANSACTION) {
    await site.database.$transaction(async (transaction) => {
      for (const sighting of sightings.slice(start, start + PER_TRANSACTION)) {
        const event = events.get(sighting);
        if (!(await claimSighting(transaction, sighting)) || !event) continue;
        await announcer(site)(transaction, 'entry.published', event);
        await mailOnce(transaction, sighting.facts, holds.get(sighting) ?? null);
      }
    });
  }
}
