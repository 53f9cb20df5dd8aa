import { raiseCounter } from './counters';
import type { Transaction } from './database';

const PREFIX = 'comments:';

/** Has every cache drop the pages that show these entries' comments. Each gets a counter of its own for that. */
export async function noteCommentChanges(transaction: Transaction, entryIds: string[]): Promise<void> {
  if (entryIds.length === 0) return;
  const value = await raiseCounter(transaction, 'comments');
  for (const name of entryIds.map((id) => PREFIX + id))
    await transaction.counter.upsert({ where: { name }, create: { name, value }, update: { value } });
}

/** For a change to a member that shows beside their comments. */
export async function noteCommenterChange(transaction: Transaction, memberId: string): Promise<void> {
  const rows = await transaction.comment.groupBy({
    by: ['entryId'],
    where: { memberId, status: 'approved' },
  });
  await noteCommentChanges(
    transaction,
    rows.map(({ entryId }) => entryId),
  );
}

/** The entries whose comments have changed since the "comments" counter stood at this. */
export async function commentChangesSince(database: Transaction, revision: number): Promise<string[]> {
  const rows = await database.counter.findMany({
    where: { name: { startsWith: PREFIX }, value: { gt: revision } },
    select: { name: true },
  });
  return rows.map(({ name }) => name.slice(PREFIX.length));
}
