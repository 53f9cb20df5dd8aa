import type { ChangeCounters, Transaction } from './database';

export type CounterName = keyof ChangeCounters | 'staff' | 'newsletter' | 'readers';

/** When a backup was restored, until the site has been seen: the next whole minute since 1970, less some milliseconds. */
export const RESTORED_AT = 'restored-at';
export const RESTORED_EARLY_BY = 'restored-early-by';

/** Also locks the counter until the transaction ends, so its values commit in order. */
export async function raiseCounter(transaction: Transaction, name: CounterName): Promise<number> {
  const counter = await transaction.counter.upsert({
    where: { name },
    create: { name, value: 1 },
    update: { value: { increment: 1 } },
  });
  return counter.value;
}
