import { ArrowDownRight, ArrowUpRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import type { RankedEntry } from '@/lib/analytics/page-figures';
import type { Range } from '@/lib/analytics/ranges';
import { useOutline, useRead } from '../api/use-api';
import { entryHref } from '../ui/entry-status';
import { Notice } from '../ui/notice';
import { Chart } from './chart';
import { metricsOf, type Metric } from './metrics';
import { Ranking, type RankedRow } from './ranking';

const RANGE_NAMES: Record<Range, string> = {
  '7d': '7 days',
  '30d': '30 days',
  '90d': '90 days',
  '12m': '12 months',
};

/** The dashboard's charts and top lists. Nothing for a role that may not see them, or where they are turned off. */
export function Figures(): ReactNode {
  const [range, setRange] = useState<Range>('30d');
  const [rank, setRank] = useState(0);
  const { data, error } = useRead('figures/overview', can(useOutline().staff, 'publish') ? { range } : null);
  if (error) return <Notice tone="bad">The figures could not be read. {error.message}</Notice>;
  if (!data?.figures) return null;
  const { periods, posts, joins, referrers } = data.figures;
  const metrics = metricsOf(data.figures);
  const shown = metrics[rank] ?? metrics[0];
  return (
    <div className="space-y-5">
      <section aria-label="Figures" className="card overflow-hidden">
        <div role="group" aria-label="Chart" className="flex overflow-x-auto border-b border-rule">
          {metrics.map((metric, at) => (
            <MetricButton
              key={metric.label}
              metric={metric}
              isShown={metric === shown}
              onClick={() => setRank(at)}
            />
          ))}
        </div>
        <div className="space-y-3 p-4 sm:px-5">
          <div role="group" aria-label="Range" className="flex justify-end gap-0.5">
            {(Object.keys(RANGE_NAMES) as Range[]).map((key) => (
              <button
                key={key}
                type="button"
                aria-pressed={key === range}
                className="min-h-8 rounded-md px-2.5 text-xs font-medium whitespace-nowrap text-muted hover:text-ink aria-pressed:bg-wash aria-pressed:text-ink"
                onClick={() => setRange(key)}
              >
                {RANGE_NAMES[key]}
              </button>
            ))}
          </div>
          {shown && <Chart {...shown} periods={periods} />}
        </div>
      </section>
      {posts.length + referrers.length + joins.length > 0 && (
        <div className="grid grid-cols-1 gap-5 xl:grid-cols-3">
          <Ranking
            title="Top posts"
            unit="Views"
            rows={posts.map(entryRow)}
            whenEmpty="No post was viewed in this time."
          />
          <Ranking
            title="Referring sites"
            unit="Views"
            rows={referrers.map(({ site, count }) => ({
              key: site ?? '',
              name: site ?? 'Other sites',
              count,
            }))}
            whenEmpty="No other site sent a reader in this time."
          />
          <Ranking
            title="Led people to join"
            unit="Readers"
            rows={joins.map(entryRow)}
            whenEmpty="Nobody joined from a post in this time."
          />
        </div>
      )}
    </div>
  );
}

function MetricButton({
  metric: { label, value, format, change, note },
  isShown,
  onClick,
}: {
  metric: Metric;
  isShown: boolean;
  onClick: () => void;
}): ReactNode {
  const Arrow = change?.isUp ? ArrowUpRight : ArrowDownRight;
  return (
    <button
      type="button"
      aria-pressed={isShown}
      className="relative flex flex-auto flex-col items-start gap-0.5 border-s border-rule bg-wash/40 px-3 py-3 text-start whitespace-nowrap -outline-offset-2 first:border-s-0 hover:bg-sheet aria-pressed:bg-sheet aria-pressed:shadow-[inset_0_-2px_var(--color-accent)] sm:flex-1 sm:px-5 sm:py-4"
      onClick={onClick}
    >
      <span className="text-xs font-medium text-muted sm:text-sm">{label}</span>{' '}
      <span className="text-xl font-semibold tracking-tight text-ink tabular-nums sm:text-3xl">
        {format(value)}
      </span>{' '}
      <span className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
        {change && (
          <span className={`inline-flex items-center font-medium ${change.isUp ? 'text-good' : 'text-bad'}`}>
            <Arrow className="size-3.5" />
            <span className="sr-only">{change.isUp ? 'up' : 'down'} </span>
            {change.text}
          </span>
        )}{' '}
        {note && <span className="max-sm:sr-only">{note}</span>}
      </span>
    </button>
  );
}

function entryRow({ id, title, count }: RankedEntry): RankedRow {
  const name =
    title === null ? (
      <span className="text-muted">A deleted entry</span>
    ) : (
      <Link href={entryHref(id)} title={title} className="hover:underline">
        {title}
      </Link>
    );
  return { key: id, name, count };
}
