import type { Settings } from '@/lib/config/settings';
import type { Database, Rows } from '@/lib/db/database';
import { EVERYONE, indexReaders } from './index-readers';
import { isInSegment, type SegmentFilter } from './segments';

/** How long a request works on the index before it answers with what there is. */
const PATIENCE_MS = 1500;

export interface ReaderCounts {
  /** Members and subscribers, each once. */
  total: number;
  members: number;
  subscribed: number;
  paid: number;
  /** False while the index is catching up with a large change, when the counts may be off. */
  isCurrent: boolean;
}

/** Takes the same time for any number of readers. */
export async function countReaders(database: Database, settings: Settings): Promise<ReaderCounts> {
  const isCurrent = await indexReaders(database, settings, PATIENCE_MS);
  const counts = await database.readerCount.findMany({ where: { label: EVERYONE } });
  const members = totalOf(counts, { account: 'member' });
  return {
    total: members + totalOf(counts, { account: 'none', newsletter: 'subscribed' }),
    members,
    subscribed: totalOf(counts, { newsletter: 'subscribed' }),
    paid: totalOf(counts, { plan: 'paid' }),
    isCurrent,
  };
}

export function totalOf(counts: Rows.ReaderCount[], filter: SegmentFilter = {}): number {
  return counts.reduce((sum, { segment, total }) => sum + (isInSegment(segment, filter) ? total : 0), 0);
}
