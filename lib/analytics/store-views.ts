import type { Database, Rows } from '@/lib/db/database';
import { addToCount, dayOf } from '@/lib/db/page-counts';
import { SYSTEM } from '@/lib/site/access/viewer';
import type { Site } from '@/lib/site/site';
import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { OTHER_SITES } from './referrers';

/** How many referring sites are told apart in one day. Anybody can make them up. */
export const MOST_SITES = { inAll: 200, forOnePage: 25 };

export type Views = Pick<Rows.PageCount, 'entryId' | 'referrer' | 'views'>;

/** Adds these to today's counts, less those of pages that are not live. */
export async function storeViews(site: Site, batch: Views[]): Promise<void> {
  const view = await site.view(SYSTEM);
  const live: Views[] = [];
  for (const views of batch) {
    const admission = await view.admit(views.entryId);
    const isLive = 'facts' in admission && admission.facts.status === 'published' && admission.facts.url;
    if (isLive || views.entryId === '') live.push(views);
  }
  if (live.length === 0) return;
  const period = dayOf(view.settings);
  const rows = groupBy(await bounded(site.database, period, live), (row) => `${row.referrer} ${row.entryId}`);
  await site.database.$transaction(async (transaction) => {
    // In one order, so that two processes never wait for each other's rows.
    for (const [, same] of [...rows].sort(([a], [b]) => compareCodePoints(a, b))) {
      const views = same.reduce((sum, row) => sum + row.views, 0);
      if (same[0]) await addToCount(transaction, { ...same[0], period, views, joins: 0 });
    }
  });
}

/** Counts a referring site among the others once the day, or its page, has too many. */
async function bounded(database: Database, period: string, batch: Views[]): Promise<Views[]> {
  const entryIds = [...new Set(batch.filter(({ referrer }) => referrer).map(({ entryId }) => entryId))];
  if (entryIds.length === 0) return batch;
  const where = { period, referrer: { notIn: ['', OTHER_SITES] } };
  const ofPage = new Map(entryIds.map((id) => [id, new Set<string>()]));
  for (const { entryId, referrer } of await database.pageCount.findMany({
    where: { period, entryId: { in: entryIds } },
    select: { entryId: true, referrer: true },
  }))
    if (referrer && referrer !== OTHER_SITES) ofPage.get(entryId)?.add(referrer);
  if (batch.every(({ entryId, referrer }) => !referrer || ofPage.get(entryId)?.has(referrer))) return batch;

  const ofDay = new Set(
    (await database.pageCount.groupBy({ by: ['referrer'], where })).map((row) => row.referrer),
  );
  // The most frequent first, so that they get the places that are left.
  return batch
    .toSorted((a, b) => b.views - a.views)
    .map((views) => {
      const [{ referrer }, known] = [views, ofPage.get(views.entryId)];
      if (!referrer || !known || known.has(referrer)) return views;
      if (known.size >= MOST_SITES.forOnePage || (ofDay.size >= MOST_SITES.inAll && !ofDay.has(referrer)))
        return { ...views, referrer: OTHER_SITES };
      known.add(referrer);
      ofDay.add(referrer);
      return views;
    });
}
