import { can } from '@/lib/accounts/staff/roles';
import { fromMinorUnits } from '@/lib/config/currency';
import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { dayOf } from '@/lib/db/page-counts';
import type { AdminContext } from '@/lib/editing/panel/admin-context';
import { countReaders } from '@/lib/readers/count-readers';
import { groupBy } from '@/lib/text/group-by';
import { topEntries, topReferrers, viewsIn, type RankedEntry } from './page-figures';
import { levelsAt, periodsOf, type Range } from './ranges';
import { readerTotals } from './reader-totals';

export interface Trend {
  /** One number for each period. */
  series: number[];
  /** A level as it is now, or a sum over the range. */
  value: number;
  /** The same as the range began, or over the range before it. Null where that is not known. */
  before: number | null;
}

export interface Overview {
  periods: string[];
  views: Trend;
  readers: Trend & { paid: number };
  /** A month's, in whole units. Only for admins, and only where something is or was for sale. */
  revenue: (Trend & { currency: string })[];
  posts: RankedEntry[];
  joins: RankedEntry[];
  referrers: Awaited<ReturnType<typeof topReferrers>>;
}

/** The dashboard's figures, or null where they are turned off. Nothing here reads a row for each reader. */
export async function overview({ site, view, staff }: AdminContext, range: Range): Promise<Overview | null> {
  const [{ database }, { settings }] = [site, view];
  if (!settings.analytics.enabled) return null;
  const today = dayOf(settings);
  const periods = periodsOf(range, today);
  const [since = today] = periods;
  // The range before a longer one has been rolled up, or is not over a like stretch.
  const earlier = range === '7d' || range === '30d' ? periodsOf(range, today, 1) : [];
  const views = await viewsIn(database, [...earlier, ...periods]);
  const series = views.slice(earlier.length);
  const { total, paid } = await countReaders(database, settings);
  const readers = levelsAt(periods, [...(await readerTotals(database)), { day: today, value: total }]);
  const entries = await topEntries(database, view, since);
  return {
    periods,
    views: { series, value: sumOf(series), before: sumOf(views.slice(0, earlier.length)) || null },
    readers: { ...readers, value: total, paid },
    revenue: can(staff, 'manage') ? await revenueAt(database, settings, periods, today) : [],
    posts: entries.views,
    joins: entries.joins,
    referrers: await topReferrers(database, since),
  };
}

/** Currencies are never added to each other. */
async function revenueAt(
  database: Database,
  { tiers }: Settings,
  periods: string[],
  today: string,
): Promise<Overview['revenue']> {
  const changes = groupBy(
    await database.revenueChange.findMany({ orderBy: { day: 'asc' } }),
    (row) => row.currency,
  );
  const currencies = new Set([...changes.keys(), ...Object.values(tiers).map(({ currency }) => currency)]);
  return [...currencies].map((currency) => {
    let sum = 0;
    const known = (changes.get(currency) ?? []).map(({ day, amount }) => ({
      // Its days are UTC's, which may be ahead of the site's.
      day: day > today ? today : day,
      value: fromMinorUnits(Math.max(0, Math.round((sum += amount))), currency),
    }));
    return { ...levelsAt(periods, known), value: known.at(-1)?.value ?? 0, currency };
  });
}

function sumOf(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}
