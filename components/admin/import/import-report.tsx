import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ImportSummary } from '@/lib/import/import-events';

const MOST_SHOWN = 200;

export function ImportReport({ counts, warnings }: ImportSummary): ReactNode {
  return (
    <>
      {counts.length === 0 && <p className="card p-4 text-muted">There is nothing in it to import.</p>}
      {counts.length > 0 && (
        <ul aria-label="Counts" className="card gap-x-8 px-4 py-2 sm:columns-2">
          {counts.map(([what, count]) => (
            <li key={what} className="flex break-inside-avoid items-baseline gap-3 py-1.5">
              <span className="headline min-w-12 text-end text-xl tabular-nums">
                {count.toLocaleString('en')}
              </span>{' '}
              {what}
            </li>
          ))}
        </ul>
      )}
      {warnings.length > 0 && (
        <section className="space-y-2">
          <h3 className="eyebrow">Left out or guessed</h3>
          <ul className="card">
            {warnings.slice(0, MOST_SHOWN).map((warning, rank) => (
              <li key={rank} className="row items-start">
                <TriangleAlert className="mt-0.5 text-warn" />
                <span className="min-w-0 wrap-anywhere">{warning}</span>
              </li>
            ))}
            {warnings.length > MOST_SHOWN && (
              <li className="row text-muted">
                And {warnings.length - MOST_SHOWN} more, which the saved report has.
              </li>
            )}
          </ul>
        </section>
      )}
    </>
  );
}

export function reportAddress({ counts, warnings }: ImportSummary): string {
  const lines = [...counts.map(([what, count]) => `${count} ${what}`), '', ...warnings];
  return `data:text/plain;charset=utf-8,${encodeURIComponent(lines.join('\n').replace(/\p{Cs}/gu, ''))}`;
}
