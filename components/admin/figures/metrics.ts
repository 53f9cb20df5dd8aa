import type { Overview, Trend } from '@/lib/analytics/overview';
import { formatMoney } from '@/lib/config/currency';
import type { ChartProps } from './chart';

export interface Metric extends Trend, Omit<ChartProps, 'periods'> {
  /** How it has changed, such as "12%", and which way. */
  change: { text: string; isUp: boolean } | null;
  note: string | null;
}

const whole = (value: number): string => value.toLocaleString('en');
const brief = (value: number, currency?: string): string =>
  value.toLocaleString('en', {
    notation: 'compact',
    maximumFractionDigits: 1,
    minimumFractionDigits: 0,
    ...(currency && { style: 'currency', currency }),
  });

function changeOf({ value, before }: Trend, format: (by: number) => string): Metric['change'] {
  return before === null || value === before
    ? null
    : { text: format(Math.abs(value - before)), isUp: value > before };
}

/** What the dashboard can chart, in the order of its tabs. */
export function metricsOf({ views, readers, revenue }: Overview): Metric[] {
  const counts = { format: whole, formatTick: (value: number) => brief(value), note: null };
  return [
    {
      ...{ ...views, ...counts, label: 'Views', shape: 'bars' },
      change: changeOf(views, (by) => `${whole(Math.round((100 * by) / (views.before ?? 1)))}%`),
      whenEmpty: 'No views yet. Your own are not counted while you are logged in here.',
    },
    {
      ...{ ...readers, ...counts, label: 'Readers', shape: 'line' },
      change: changeOf(readers, whole),
      note: readers.paid > 0 ? `${whole(readers.paid)} paid` : null,
      whenEmpty: 'No readers yet. Everyone who subscribes or registers shows here.',
    },
    ...revenue.map(({ currency, ...trend }): Metric => {
      const format = (value: number): string =>
        formatMoney(value < 100 ? value : Math.round(value), currency, 'en');
      return {
        ...{ ...trend, format, shape: 'line', note: null },
        label: revenue.length > 1 ? `Monthly revenue, ${currency.toUpperCase()}` : 'Monthly revenue',
        formatTick: (value) => brief(value, currency),
        change: changeOf(trend, format),
        whenEmpty: 'Nobody pays yet. A yearly plan will count as a twelfth.',
      };
    }),
  ];
}
