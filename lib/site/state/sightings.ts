import type { EntryFacts } from '@/lib/access/gate';
import { raiseCounter } from '@/lib/db/counters';
import type { Transaction } from '@/lib/db/database';
import type { SiteView } from '../site-view';
import { sightingOf } from './publish-state';

/** An entry whose status is no longer what the worker last saw. */
export interface Sighting {
  facts: EntryFacts;
  /** Set where it has gone live. */
  arrival: {
    /** Whether it was waiting for this very time. */
    isOnSchedule: boolean;
    /** False where its date is only a guess from the file's modification time. */
    hasStatedDate: boolean;
  } | null;
  before: string | null;
}

export function newSightings({ catalog }: SiteView): Sighting[] {
  return catalog.memo('sightings', () =>
    [...catalog.joined.values()].flatMap((joined) => {
      const { entry, status, date } = joined;
      const row = catalog.rows.get(entry.id);
      const before = row?.sighted ?? null;
      if (!row || before === sightingOf(status, date)) return [];
      const arrival = {
        isOnSchedule: before === sightingOf('scheduled', date),
        hasStatedDate: row.fileDate !== null || row.publishAtPinned,
      };
      return {
        facts: catalog.gate.factsOf(joined),
        before,
        arrival: status === 'published' ? arrival : null,
      };
    }),
  );
}

/** Of any number of workers that saw the same change, this is true for one. */
export async function claimSighting(
  transaction: Transaction,
  { facts: { id, status, date }, before }: Sighting,
): Promise<boolean> {
  const revision = await raiseCounter(transaction, 'entries');
  const data = { sighted: sightingOf(status, date), revision };
  return (await transaction.entryState.updateMany({ where: { id, sighted: before }, data })).count === 1;
}
