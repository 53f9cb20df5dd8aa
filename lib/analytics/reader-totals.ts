import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { dayOf } from '@/lib/db/page-counts';
import { countReaders } from '@/lib/readers/count-readers';

const name = 'readers';

/** Keeps today's number of readers, since the rows of those who go cannot say later what it was. */
export async function noteReaders(database: Database, settings: Settings): Promise<void> {
  const [day, { total: value, isCurrent }] = [dayOf(settings), await countReaders(database, settings)];
  const last = await database.dailyTotal.findFirst({ where: { name }, orderBy: { day: 'desc' } });
  if (!isCurrent || last?.value === value) return;
  const days = last
    ? [[day, value] as const]
    : [...(await earlierTotals(database, settings, value)), [day, value] as const];
  await database.$transaction(async (transaction) => {
    for (const [day, value] of days)
      await transaction.$executeRaw`INSERT INTO "DailyTotal" ("day", "name", "value") VALUES (${day}, ${name}, ${value}) ON CONFLICT ("day", "name") DO UPDATE SET "value" = excluded."value"`;
  });
}

/** The number of readers on each day that it changed, oldest first. */
export function readerTotals(database: Database): Promise<{ day: string; value: number }[]> {
  return database.dailyTotal.findMany({ where: { name }, orderBy: { day: 'asc' } });
}

/** For a site that had readers before they were counted: the last year, from when those who are still here joined. */
async function earlierTotals(
  database: Database,
  settings: Settings,
  total: number,
): Promise<[string, number][]> {
  const select = { email: true, createdAt: true };
  const rows = [
    ...(await database.member.findMany({ select })),
    ...(await database.subscriber.findMany({ select, where: { status: 'subscribed' } })),
  ].sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime());
  // Of a member who is also a subscriber, the earlier is kept.
  const joined = [...new Map(rows.map(({ email, createdAt }) => [email, createdAt.getTime()])).values()];
  const [yearAgo, now] = [Date.now() - 366 * 86_400_000, Date.now()];
  const totals = new Map<string, number>();
  for (const [rank, time] of joined.sort((a, b) => a - b).entries())
    totals.set(dayOf(settings, Math.min(Math.max(time, yearAgo), now)), Math.min(rank + 1, total));
  return [...totals];
}
