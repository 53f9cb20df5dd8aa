import type { Settings } from '@/lib/config/settings';
import type { Transaction } from './database';
import { addToCount, dayOf } from './page-counts';

/** Counts a new reader for the entry that they joined from. The caller has checked that there is such an entry. */
export async function countJoin(
  transaction: Transaction,
  settings: Settings,
  entryId: string | null,
): Promise<void> {
  if (entryId && settings.analytics.enabled)
    await addToCount(transaction, { period: dayOf(settings), entryId, referrer: '', views: 0, joins: 1 });
}
