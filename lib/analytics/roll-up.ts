import { DateTime } from 'luxon';
import type { Settings } from '@/lib/config/settings';
import type { Database, Transaction } from '@/lib/db/database';
import { dayOf } from '@/lib/db/page-counts';
import { OTHER_SITES } from './referrers';

/** The dashboard's longest range by day is within this. */
const DAYS_KEPT = 90;
const SITES_KEPT = 20;
/** The counter that holds the first month which still has its days, as 202603. */
const name = 'rolled-up-before';

/** Makes one month of the days of each month that ended long enough ago. Totals stay as they were. */
export async function rollUp(database: Database, settings: Settings): Promise<void> {
  const before = DateTime.fromISO(dayOf(settings)).minus({ days: DAYS_KEPT }).toFormat('yyyy-MM');
  const value = Number(before.replace('-', ''));
  if ((await database.counter.findUnique({ where: { name } }))?.value === value) return;
  await database.$transaction(async (transaction) => {
    // First, since it also keeps a second process waiting until the days are gone.
    await transaction.counter.upsert({ where: { name }, create: { name, value }, update: { value } });
    const months = await transaction.$queryRaw<
      { month: string }[]
    >`SELECT DISTINCT SUBSTR("period", 1, 7) AS "month" FROM "PageCount" WHERE "period" < ${before} AND LENGTH("period") > 7`;
    for (const { month } of months) await rollUpMonth(transaction, month);
    await transaction.$executeRaw`DELETE FROM "DailyTotal" WHERE "day" < ${before} AND ("name", "day") NOT IN (SELECT "name", MAX("day") FROM "DailyTotal" GROUP BY "name", SUBSTR("day", 1, 7))`;
  });
}

async function rollUpMonth(transaction: Transaction, month: string): Promise<void> {
  const [first, last] = [`${month}-01`, `${month}-31`];
  await transaction.$executeRaw`
    INSERT INTO "PageCount" ("period", "entryId", "referrer", "views", "joins")
    SELECT ${month}, "entryId",
      CASE WHEN "referrer" = '' OR "referrer" IN (
        SELECT "referrer" FROM "PageCount"
        WHERE "period" BETWEEN ${first} AND ${last} AND "referrer" NOT IN ('', ${OTHER_SITES})
        GROUP BY "referrer" ORDER BY SUM("views") DESC, "referrer" LIMIT ${SITES_KEPT}
      ) THEN "referrer" ELSE ${OTHER_SITES} END,
      SUM("views"), SUM("joins")
    FROM "PageCount" WHERE "period" BETWEEN ${first} AND ${last} GROUP BY 2, 3
    ON CONFLICT ("period", "entryId", "referrer") DO UPDATE
    SET "views" = "PageCount"."views" + excluded."views", "joins" = "PageCount"."joins" + excluded."joins"`;
  await transaction.pageCount.deleteMany({ where: { period: { gte: first, lte: last } } });
}
