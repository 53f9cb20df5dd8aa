import type { ReactNode } from 'react';
import type { MailingResults as Results } from '@/lib/analytics/mailing-results';

const NAMES: Record<keyof Results, string> = {
  delivered: 'Delivered',
  bounced: 'Bounced',
  left: 'Left',
  clicked: 'Clicked',
};

export function MailingResults({ results }: { results: Results }): ReactNode {
  return (
    <dl className="flex flex-wrap gap-x-6 gap-y-2">
      {(Object.keys(NAMES) as (keyof Results)[]).map(
        (key) =>
          results[key] !== null && (
            <div key={key}>
              <dt className="text-xs text-muted">{NAMES[key]}</dt>
              <dd className="font-semibold text-ink tabular-nums">{results[key].toLocaleString('en')}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
