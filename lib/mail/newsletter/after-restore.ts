import fs from 'node:fs';
import { DateTime } from 'luxon';
import { RESTORED_AT, RESTORED_EARLY_BY } from '@/lib/db/counters';
import type { EntryFacts } from '@/lib/site/access/gate';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';

const MINUTE = 60_000;
const surveyed = new WeakSet<Site>();

/** Whether an entry that is found live after a restore may have been mailed by the site that was backed up. */
export async function wasLiveAtRestore(
  { database }: Site,
  view: SiteView,
  { date, file }: EntryFacts,
): Promise<boolean> {
  const minute = await database.counter.findUnique({ where: { name: RESTORED_AT } });
  if (!minute || date === null || date > minute.value * MINUTE) return false;
  const early = await database.counter.findUnique({ where: { name: RESTORED_EARLY_BY } });
  const restoredAt = minute.value * MINUTE - (early?.value ?? 0);
  const { settingsFile, locate, settings } = view.index;
  const changedAt = (name: string): number =>
    fs.statSync(locate(name), { throwIfNoEntry: false })?.mtimeMs ?? NaN;
  // A fresh checkout makes every file new, which then says nothing of this one.
  const isWrittenSince =
    settingsFile !== null && changedAt(settingsFile) <= restoredAt && changedAt(file) > restoredAt;
  const day = DateTime.fromMillis(restoredAt, { zone: settings.timezone }).startOf('day').toMillis();
  return !(isWrittenSince && (date === day || date > restoredAt - MINUTE));
}

/** Once the restored site has been seen whole, whatever goes live is new. */
export async function forgetRestore(site: Site, view: SiteView): Promise<void> {
  if (surveyed.has(site) || inventory(view).length === 0) return;
  await site.database.counter.deleteMany({ where: { name: { in: [RESTORED_AT, RESTORED_EARLY_BY] } } });
  surveyed.add(site);
}
