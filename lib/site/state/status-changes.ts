import type { EntryFacts } from '../access/gate';
import { raiseCounter } from '@/lib/db/counters';
import type { Transaction } from '@/lib/db/database';
import type { SiteView } from '../site-view';
import { statusKey } from './publish-state';

/** An entry whose status is no longer what the worker last saw. */
export interface StatusChange {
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

export function statusChanges({ catalog }: SiteView): StatusChange[] {
  return catalog.memo('status-changes', () =>
    [...catalog.joined.values()].flatMap((joined) => {
      const { entry, status, date } = joined;
      const row = catalog.rows.get(entry.id);
      const before = row?.sighted ?? null;
      if (!row || before === statusKey(status, date)) return [];
      const arrival = {
        isOnSchedule: before === statusKey('scheduled', date),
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
export async function claimStatusChange(
  transaction: Transaction,
  { facts: { id, status, date }, before }: StatusChange,
): Promise<boolean> {
  const revision = await raiseCounter(transaction, 'entries');
  const data = { sighted: statusKey(status, date), revision };
  return (await transaction.entryState.updateMany({ where: { id, sighted: before }, data })).count === 1;
}
