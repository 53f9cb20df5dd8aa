import type { Pulse, Transaction } from './database';

export type CounterName = keyof Pulse | 'staff' | 'newsletter';

/** Also locks the counter until the transaction ends, so its values commit in order. */
export async function raiseCounter(transaction: Transaction, name: CounterName): Promise<number> {
  const counter = await transaction.counter.upsert({
    where: { name },
    create: { name, value: 1 },
    update: { value: { increment: 1 } },
  });
  return counter.value;
}
