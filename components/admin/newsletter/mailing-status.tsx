import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import type { OutputOf } from '../api/client';
import { useOutline } from '../api/use-api';
import { MailingResults } from './mailing-results';

export type Mailing = OutputOf<'newsletter/list'>['items'][number];

export function MailingStatus({
  mailing: { entryId, status, counts, results },
}: {
  mailing: Mailing;
}): ReactNode {
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const isAdmin = can(useOutline().staff, 'manage');
  const troubles = [
    counts.unknown > 0 && `${counts.unknown} in doubt`,
    counts.failed > 0 && `${counts.failed} failed`,
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <div className="space-y-1.5">
      <MailingResults results={results} />
      {status === 'sending' && (
        <progress
          aria-label="Progress"
          max={total}
          value={total - counts.pending - counts.sending}
          className="block h-1.5 w-full appearance-none overflow-hidden rounded-full bg-rule [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-rule [&::-webkit-progress-value]:bg-accent"
        />
      )}
      <p className="text-muted">
        {status === 'paused' && <span className="font-medium text-bad">Paused. </span>}
        {status === 'cancelled' && 'Cancelled. '}Sent to {counts.sent.toLocaleString('en')} of{' '}
        {total.toLocaleString('en')}. {troubles && <span className="font-medium text-bad">{troubles}. </span>}
        {isAdmin && (
          <Link
            href={`/newsletter/deliveries?${new URLSearchParams({ id: entryId, status: counts.unknown > 0 ? 'unknown' : 'sent' })}`}
            className="link"
          >
            Details
          </Link>
        )}
      </p>
    </div>
  );
}
