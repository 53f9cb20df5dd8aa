import type { Transaction } from './database';

export type CounterName = 'entries' | 'staff' | 'newsletter';

export async function readCounter(database: Transaction, name: CounterName): Promise<number> {
  return (await database.counter.findUnique({ where: { name } }))?.value ?? 0;
}

/** Also locks the counter until the transaction ends, so its values commit in order. */
export async function raiseCounter(transaction: Transaction, name: CounterName): Promise<number> {
  const counter = await transaction.counter.upsert({
    where: { name },
    create: { name, value: 1 },
    update: { value: { increment: 1 } },
  });
  return counter.value;
}
