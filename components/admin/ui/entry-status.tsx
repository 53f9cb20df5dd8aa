import type { ReactNode } from 'react';
import type { Status } from '@/lib/site/access/gate';
import type { EntryRow } from '@/lib/editing/panel/entry-list';
import type { ReviewStatus } from '@/lib/editing/publishing/review';
import type { AsJson } from '../api/client';
import { refreshAll } from '../api/use-api';
import { Badge, type Tone } from './notice';
import { Countdown } from './time';

export const STATUS_LOOKS: Record<Status, [label: string, tone: Tone]> = {
  published: ['Published', 'good'],
  draft: ['Draft', 'plain'],
  scheduled: ['Scheduled', 'info'],
  expired: ['Expired', 'plain'],
  held: ['Held back', 'warn'],
};

export const REVIEW_LOOKS: Record<ReviewStatus, [label: string, tone: Tone]> = {
  'needs-review': ['Needs review', 'warn'],
  'feedback-sent': ['Feedback sent', 'info'],
  approved: ['Approved', 'good'],
};

const refresh = (): void => void refreshAll();

export function entryHref(id: string): string {
  return `/entry?${new URLSearchParams({ id })}`;
}

export function EntryStatus({
  entry: { status, date, review, changes },
}: {
  entry: AsJson<EntryRow>;
}): ReactNode {
  const [label, tone] = STATUS_LOOKS[status];
  return (
    <span className="inline-flex flex-wrap items-center gap-1.5">
      {review && <Badge tone={REVIEW_LOOKS[review][1]}>{REVIEW_LOOKS[review][0]}</Badge>}
      {changes && (
        <Badge tone={changes.applyAt ? 'info' : 'plain'}>
          {changes.applyAt ? (
            <>
              Changes go live <Countdown to={changes.applyAt} onDue={refresh} />
            </>
          ) : (
            'Unpublished changes'
          )}
        </Badge>
      )}
      <Badge tone={tone}>
        {label} {status === 'scheduled' && date && <Countdown to={date} onDue={refresh} />}
      </Badge>
    </span>
  );
}
