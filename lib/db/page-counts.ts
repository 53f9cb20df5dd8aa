import type { Settings } from '@/lib/config/settings';
import type { Rows, Transaction } from './database';

const formatters = new Map<string, Intl.DateTimeFormat>();

/** The day in the site's time zone, as 2026-03-14. */
export function dayOf({ timezone }: Pick<Settings, 'timezone'>, time: number | Date = Date.now()): string {
  let formatter = formatters.get(timezone);
  if (!formatter)
    formatters.set(timezone, (formatter = new Intl.DateTimeFormat('sv', { timeZone: timezone })));
  return formatter.format(time);
}

/** One statement, so that two processes can add to the same row. */
export async function addToCount(
  transaction: Transaction,
  { period, entryId, referrer, views, joins }: Rows.PageCount,
): Promise<void> {
  await transaction.$executeRaw`INSERT INTO "PageCount" ("period", "entryId", "referrer", "views", "joins") VALUES (${period}, ${entryId}, ${referrer}, ${views}, ${joins}) ON CONFLICT ("period", "entryId", "referrer") DO UPDATE SET "views" = "PageCount"."views" + excluded."views", "joins" = "PageCount"."joins" + excluded."joins"`;
}
