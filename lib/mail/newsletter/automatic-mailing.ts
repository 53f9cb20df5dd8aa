import type { EntryFacts } from '@/lib/site/access/gate';
import type { Transaction } from '@/lib/db/database';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import type { StatusChange } from '@/lib/site/state/status-changes';
import type { Audience } from '@/lib/text/audience';
import { asBoolean } from '@/lib/text/values';
import { wasLiveAtRestore } from './after-restore';
import { startMailing } from './mailings';

const DAY = 86_400_000;
/** More than this at once is an archive being copied in, and not news. */
const MOST_AT_ONCE = 5;

/** Why an entry is not mailed by itself, as its row records it and as staff are told. */
export const HOLDS = {
  existing: 'It was live already when the site was opened, restored or imported.',
  'not-chosen': 'Its collection had no newsletter when it went live.',
  'opted-out': 'It was set not to be emailed.',
  'back-dated': 'It was dated more than a day before it went live.',
  undated: 'Its file appeared with no date, so it may not be new.',
  renamed: 'An entry of the same title or address has been seen before.',
  translation: 'It is a translation, which would be a second copy.',
  unlisted: 'It is left out of lists, or has no page.',
  'too-many': `More than ${MOST_AT_ONCE} entries went live at once.`,
  cancelled: 'It was cancelled.',
};
export type Hold = keyof typeof HOLDS;

/** Those of these arrivals that must not be mailed by themselves. */
export async function reasonsToHold(
  site: Site,
  view: SiteView,
  arrivals: StatusChange[],
): Promise<Map<StatusChange, Hold>> {
  const holds = new Map<StatusChange, Hold>();
  for (const change of arrivals) {
    const hold = await reasonToHold(site, view, change);
    if (hold) holds.set(change, hold);
  }
  const newFiles = arrivals.filter((change) => !holds.has(change) && change.before === null);
  if (newFiles.length > MOST_AT_ONCE) for (const change of newFiles) holds.set(change, 'too-many');
  return holds;
}

/** The entry's row takes one decision, the first time that it goes live. */
export async function mailOnce(
  transaction: Transaction,
  facts: EntryFacts,
  hold: Hold | null,
  audience?: Audience,
): Promise<void> {
  const { count } = await transaction.entryState.updateMany({
    where: { id: facts.id, newsletter: null },
    data: { newsletter: hold ?? 'mailed' },
  });
  if (count === 1 && !hold) await startMailing(transaction, facts, null, audience);
}

async function reasonToHold(
  site: Site,
  view: SiteView,
  { facts, arrival, before }: StatusChange,
): Promise<Hold | null> {
  if (!view.settings.newsletter.collections.includes(facts.collection)) return 'not-chosen';
  if (await wasLiveAtRestore(site, view, facts)) return 'existing';
  const admission = await view.admit(facts.id);
  if (admission.access === 'open' && asBoolean(admission.source.data.newsletter) === false)
    return 'opted-out';
  // A scheduled entry is still news to a worker that has missed some runs.
  if (facts.date !== null && Date.now() - facts.date >= (arrival?.isOnSchedule ? 7 * DAY : DAY))
    return 'back-dated';
  if (!view.isListed(facts.id) || facts.url === null || facts.placing?.isPage) return 'unlisted';
  if (facts.originId !== null || (facts.placing && facts.language !== 'default')) return 'translation';
  if (before !== null) return null;
  if (!arrival?.hasStatedDate) return 'undated';
  // A file with no id of its own gets a new one when it is moved.
  const { database } = site;
  const twins =
    (await database.entryState.count({
      where: { url: facts.url, id: { not: facts.id }, newsletter: { not: null } },
    })) +
    (await database.mailing.count({
      where: { title: facts.title, createdAt: { gt: new Date(Date.now() - 2 * DAY) } },
    }));
  return twins > 0 ? 'renamed' : null;
}
