import type { Rows, Transaction } from '@/lib/db/database';

type Earning = Pick<Rows.Membership, 'monthlyRevenue' | 'currency'>;

/** Books the difference that one membership makes to monthly revenue, on the day of `at`. */
export async function recordRevenue(
  transaction: Transaction,
  before: Earning | undefined,
  after: Earning,
  at: number,
): Promise<void> {
  const day = new Date(Math.min(at, Date.now())).toISOString().slice(0, 10);
  for (const currency of new Set([before?.currency, after.currency])) {
    const inCurrency = (earning?: Earning): number =>
      earning && earning.currency === currency ? earning.monthlyRevenue : 0;
    const amount = inCurrency(after) - inCurrency(before);
    if (currency && amount !== 0)
      await transaction.revenueChange.upsert({
        where: { day_currency: { day, currency } },
        create: { day, currency, amount },
        update: { amount: { increment: amount } },
      });
  }
}
