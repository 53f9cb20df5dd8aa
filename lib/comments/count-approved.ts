import type { Database } from '@/lib/db/database';

const known = new WeakMap<Database, { revision: number; counts: Map<string, number> }>();

/** By entry, for those that have any. A count is asked for once, and holds until any public comment changes. */
export async function countApproved(database: Database, entryIds: string[]): Promise<Record<string, number>> {
  if (entryIds.length === 0) return {};
  const { comments: revision } = await database.readCounters();
  const last = known.get(database);
  const counts = last?.revision === revision ? last.counts : new Map<string, number>();
  known.set(database, { revision, counts });
  const unknown = entryIds.filter((id) => !counts.has(id));
  if (unknown.length > 0) {
    const rows = await database.comment.groupBy({
      by: ['entryId'],
      where: { entryId: { in: unknown }, status: 'approved' },
      _count: true,
    });
    const found = new Map(rows.map(({ entryId, _count }) => [entryId, _count]));
    for (const id of unknown) counts.set(id, found.get(id) ?? 0);
  }
  return Object.fromEntries(
    entryIds.map((id) => [id, counts.get(id) ?? 0] as const).filter(([, count]) => count > 0),
  );
}
