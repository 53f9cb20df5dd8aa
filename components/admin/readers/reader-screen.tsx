import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { ReaderPlan } from '../billing/reader-plan';
import { useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import { FormDialog } from '../ui/quick-form';
import { Loaded, Screen } from '../ui/screen';
import { ReaderAccount } from './reader-account';
import { ReaderComments, ReaderMail } from './reader-activity';
import { ReaderBadges } from './reader-badges';
import type { ReaderProps } from './reader-card';
import { ReaderLabels, ReaderNote } from './reader-notes';

export function ReaderScreen(): ReactNode {
  const email = useFilters().get('email') ?? '';
  const opened = useRead('readers/open', { email }, { keepPreviousData: false, shouldRetryOnError: false });
  const found = opened.error ? undefined : opened.data;
  const intro = found && (
    <span className="flex flex-wrap items-center gap-1.5">
      {found.name && <span className="me-1 wrap-anywhere">{found.email}</span>}
      <ReaderBadges reader={found} />
    </span>
  );
  return (
    <Screen
      title={found?.name || email || 'Reader'}
      intro={intro}
      back={{ href: '/readers', label: 'Readers' }}
      actions={found && <Actions reader={found} />}
    >
      <Loaded from={opened}>
        {(reader) => (
          <div
            key={reader.email}
            className="grid grid-cols-1 items-start gap-5 md:grid-cols-[minmax(0,1fr)_20rem]"
          >
            <div className="space-y-5">
              <ReaderMail reader={reader} />
              <ReaderComments reader={reader} />
            </div>
            <div className="space-y-5">
              <ReaderPlan email={reader.email} memberId={reader.memberId} />
              <ReaderAccount reader={reader} />
              <ReaderLabels reader={reader} />
              <ReaderNote reader={reader} />
            </div>
          </div>
        )}
      </Loaded>
    </Screen>
  );
}

function Actions({ reader: { email, memberId, account, tier } }: ReaderProps): ReactNode {
  const task = useTask();
  const [dialog, open] = useDialog();
  const [, navigate] = useLocation();
  const isSuspended = account === 'suspended';
  const remove = (): void =>
    open((close) => (
      <FormDialog
        isDangerous
        title="Delete this reader?"
        action="Delete for good"
        success="Deleted"
        onClose={close}
        onSubmit={async () => {
          await call('readers/delete', { email });
          navigate('/readers', { replace: true });
        }}
      >
        <p className="wrap-anywhere">
          This removes {memberId ? 'the account, comments, labels and notes' : 'the labels and notes'} of{' '}
          {email}, and ends their newsletter.{tier && ' A paid subscription is cancelled first.'} It cannot be
          undone.
        </p>
        <p className="text-muted">
          The bare address of a subscriber is kept, so that no import subscribes it again.
        </p>
      </FormDialog>
    ));
  return (
    <>
      {memberId && (
        <button
          type="button"
          className="button"
          onClick={() =>
            task.start(() => call('members/change', { email, isSuspended: !isSuspended }), 'Saved')
          }
        >
          {isSuspended ? 'Let them in again' : 'Suspend'}
        </button>
      )}
      <button type="button" className="button text-bad" onClick={remove}>
        Delete
      </button>
      {dialog}
    </>
  );
}
