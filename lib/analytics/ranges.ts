import { DateTime } from 'luxon';

export const RANGES = ['7d', '30d', '90d', '12m'] as const;
export type Range = (typeof RANGES)[number];

/** The days or months of a range that ends today, oldest first. `back` goes that many whole ranges earlier. */
export function periodsOf(range: Range, today: string, back = 0): string[] {
  const [length, isMonths] = [parseInt(range), range.endsWith('m')];
  const end = DateTime.fromISO(today, { zone: 'utc' });
  return Array.from({ length }, (_, rank) => {
    const ago = length * (back + 1) - 1 - rank;
    return end
      .minus(isMonths ? { months: ago } : { days: ago })
      .toFormat(isMonths ? 'yyyy-MM' : 'yyyy-MM-dd');
  });
}

/** A level at the end of each period, and before the first. It holds from one known day to the next, oldest first. */
export function levelsAt(
  periods: string[],
  known: { day: string; value: number }[],
): { series: number[]; before: number } {
  const [first = ''] = periods;
  return {
    series: periods.map(
      (period) => known.findLast(({ day }) => day.slice(0, period.length) <= period)?.value ?? 0,
    ),
    before: known.findLast(({ day }) => day < first)?.value ?? 0,
  };
}
