import type { ReactNode } from 'react';

export interface RankedRow {
  key: string;
  name: ReactNode;
  count: number;
}

interface RankingProps {
  title: string;
  /** What the numbers count. */
  unit: string;
  rows: RankedRow[];
  whenEmpty?: string;
}

/** A short list, most first, with a bar behind each name. */
export function Ranking({ title, unit, rows, whenEmpty }: RankingProps): ReactNode {
  const most = Math.max(...rows.map(({ count }) => count));
  return (
    <section className="card min-w-0">
      <div className="flex min-h-12 items-center justify-between gap-2 border-b border-rule px-4">
        <h2 className="font-semibold text-ink">{title}</h2>
        {rows.length > 0 && <span className="text-xs text-muted">{unit}</span>}
      </div>
      {rows.length === 0 ? (
        <p className="px-4 py-8 text-center text-muted">{whenEmpty}</p>
      ) : (
        <ol className="grid grid-cols-[minmax(0,1fr)_auto] gap-x-3 gap-y-1 py-2.5 ps-2 pe-4">
          {rows.map(({ key, name, count }) => (
            <li key={key} className="col-span-2 grid grid-cols-subgrid items-center">
              <div className="relative">
                <span
                  className="absolute inset-y-0 start-0 rounded-md bg-accent/10"
                  style={{ width: `${(100 * count) / most}%` }}
                />
                <p dir="auto" className="relative truncate px-2 py-1.5 text-left text-ink">
                  {name}
                </p>
              </div>
              <span className="text-end font-medium text-ink tabular-nums">{count.toLocaleString('en')}</span>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
