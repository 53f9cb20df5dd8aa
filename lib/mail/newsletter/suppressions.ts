import type { Database, Transaction } from '@/lib/db/database';

export const COMPLAINT = 'They reported an email as spam.';

/** Only a subscriber is suppressed, since lifting it subscribes them. Says whether, as 1 or 0. */
export async function suppress(transaction: Transaction, email: string, reason: string): Promise<number> {
  const suppressedFor = reason.replaceAll('\0', '').slice(0, 300);
  // It outranks an earlier bounce, which staff could lift along with all the others.
  if (reason === COMPLAINT)
    await transaction.subscriber.updateMany({
      where: { email, status: 'suppressed' },
      data: { suppressedFor },
    });
  const { count } = await transaction.subscriber.updateMany({
    where: { email, status: 'subscribed' },
    data: { status: 'suppressed', suppressedFor, suppressedAt: new Date() },
  });
  return count;
}

/** Subscribes again one suppressed address, or all that a mailing's failure suppressed, or any mailing's. Says how many. */
export async function liftSuppressions(
  database: Database,
  { email, entryId }: { email?: string; entryId?: string },
): Promise<number> {
  if (email !== undefined) {
    const data = { status: 'subscribed', suppressedFor: null, suppressedAt: null };
    return (await database.subscriber.updateMany({ where: { email, status: 'suppressed' }, data })).count;
  }
  // With no failed delivery, it came suppressed from another service, perhaps for a complaint.
  return database.$executeRaw`UPDATE "Subscriber" SET "status" = 'subscribed', "suppressedFor" = NULL, "suppressedAt" = NULL WHERE "status" = 'suppressed' AND COALESCE("suppressedFor", '') <> ${COMPLAINT} AND "email" IN (SELECT "email" FROM "Delivery" WHERE "status" = 'failed' AND "entryId" = COALESCE(${entryId ?? null}, "entryId"))`;
}

export async function countSuppressedBy(database: Database, entryId: string): Promise<number> {
  const [row] = await database.$queryRaw<
    { total: bigint | number }[]
  >`SELECT COUNT(*) AS "total" FROM "Delivery" JOIN "Subscriber" USING ("email") WHERE "entryId" = ${entryId} AND "Delivery"."status" = 'failed' AND "Subscriber"."status" = 'suppressed'`;
  return Number(row?.total ?? 0);
}

/** Adds what the mail server said of each. An older suppression has it only on its delivery. */
export async function withRefusals<Item extends { email: string }>(
  database: Database,
  items: Item[],
): Promise<(Item & { refusal: string | null })[]> {
  const email = { in: items.map((item) => item.email) };
  const suppressed = await database.subscriber.findMany({ where: { email, status: 'suppressed' } });
  const failed = await database.delivery.findMany({
    where: { email, status: 'failed' },
    orderBy: { dueAt: 'desc' },
  });
  return items.map((item) => {
    const isTheirs = (row: { email: string }): boolean => row.email === item.email;
    const row = suppressed.find(isTheirs);
    return { ...item, refusal: row ? (row.suppressedFor ?? failed.find(isTheirs)?.note ?? null) : null };
  });
}
