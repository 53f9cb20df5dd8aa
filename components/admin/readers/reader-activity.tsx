import type { ReactNode } from 'react';
import { own } from '@/lib/text/values';
import { call } from '../api/client';
import { useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { Badge, type Tone } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Time } from '../ui/time';
import { EntryName, ReaderCard, type ReaderProps } from './reader-card';

const NEWSLETTER = {
  subscribed: 'They get each new post.',
  pending: 'They asked to subscribe, and have not confirmed it.',
  unsubscribed: 'They have left, and only they can subscribe again.',
  suppressed: 'Their address is suppressed, and gets no posts.',
  none: 'They have never subscribed.',
};

/** A delivery's or a comment's. */
const STATES: Record<string, [text: string, tone: Tone]> = {
  sent: ['Sent', 'good'],
  pending: ['Waiting', 'warn'],
  sending: ['Sending', 'warn'],
  failed: ['Failed', 'bad'],
  unknown: ['In doubt', 'warn'],
  skipped: ['Skipped', 'plain'],
  bounced: ['Bounced', 'bad'],
  complained: ['Reported as spam', 'bad'],
  left: ['Left after this', 'plain'],
  spam: ['Spam', 'bad'],
  deleted: ['Deleted', 'plain'],
};

function StateBadge({ state }: { state: string }): ReactNode {
  const found = own(STATES, state);
  return found && <Badge tone={found[1]}>{found[0]}</Badge>;
}

function Older({ items, total }: { items: unknown[]; total: number }): ReactNode {
  return (
    total > items.length && (
      <p className="text-muted">And {(total - items.length).toLocaleString('en')} before these.</p>
    )
  );
}

export function ReaderMail({ reader: { email, newsletter, refusal, mail } }: ReaderProps): ReactNode {
  const task = useTask();
  const [dialog, open] = useDialog();
  const unsubscribe = (): void =>
    open((close) => (
      <FormDialog
        isDangerous
        title="Unsubscribe this reader?"
        action="Unsubscribe"
        success="Unsubscribed"
        onClose={close}
        onSubmit={() => call('subscribers/unsubscribe', { email })}
      >
        <p>Only they can subscribe again.</p>
      </FormDialog>
    ));
  const lift = (): void => task.start(() => call('subscribers/lift', { email }), 'Subscribed again');
  const action = (newsletter === 'subscribed' || newsletter === 'suppressed') && (
    <button type="button" className="button" onClick={newsletter === 'subscribed' ? unsubscribe : lift}>
      {newsletter === 'subscribed' ? 'Unsubscribe' : 'Lift the suppression'}
    </button>
  );
  return (
    <ReaderCard title="Email" action={action}>
      <p className="text-muted">{NEWSLETTER[newsletter]}</p>
      {newsletter === 'suppressed' && (
        <p className="rounded-lg bg-wash px-3 py-2 wrap-anywhere">
          {refusal ?? 'Suppressed in an imported list, for a bounce or a complaint.'}
        </p>
      )}
      {mail.total > 0 && (
        <ul className="border-t border-rule">
          {mail.items.map(({ entryId, title, createdAt, status, feedback, note }) => (
            <li key={entryId} className="row px-0 last:pb-0">
              <div className="min-w-0 grow">
                <p className="truncate font-medium text-ink">{title}</p>
                <p className="text-xs wrap-anywhere text-muted">
                  <Time at={createdAt} />
                  {note && ` · ${note}`}
                </p>
              </div>
              <StateBadge state={feedback ?? status} />
            </li>
          ))}
        </ul>
      )}
      <Older {...mail} />
      {dialog}
    </ReaderCard>
  );
}

export function ReaderComments({ reader: { comments } }: ReaderProps): ReactNode {
  return (
    <ReaderCard title="Comments">
      {comments.total === 0 ? (
        <p className="text-muted">They have not commented as a member.</p>
      ) : (
        <ul>
          {comments.items.map(({ id, body, status, createdAt, entry }) => (
            <li key={id} className="row block space-y-1 px-0 first:pt-0 last:pb-0">
              <p className="text-muted">
                On <EntryName entry={entry} /> · <Time at={createdAt} /> <StateBadge state={status} />
              </p>
              <p dir="auto" className="line-clamp-6 whitespace-pre-wrap text-ink">
                {body}
              </p>
            </li>
          ))}
        </ul>
      )}
      <Older {...comments} />
    </ReaderCard>
  );
}
