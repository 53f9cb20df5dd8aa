import type { ChangeCounters, Transaction } from './database';

export type CounterName = keyof ChangeCounters | 'staff' | 'newsletter';

/** Holds the minute, since 1970, at which a backup was last restored. */
export const RESTORED_AT = 'restored-at';

/** Also locks the counter until the transaction ends, so its values commit in order. */
export async function raiseCounter(transaction: Transaction, name: CounterName): Promise<number> {
  const counter = await transaction.counter.upsert({
    where: { name },
    create: { name, value: 1 },
    update: { value: { increment: 1 } },
  });
  return counter.value;
}
