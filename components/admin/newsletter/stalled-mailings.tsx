import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { can } from '@/lib/accounts/staff/roles';
import { call, type OutputOf } from '../api/client';
import { useOutline, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';

type Stalled = OutputOf<'newsletter/list'>['stalled'][number];

/** The mailings that are paused, or that wait for the mail server, each with what an admin can do. */
export function StalledMailings({ mailings }: { mailings: Stalled[] }): ReactNode {
  const isAdmin = can(useOutline().staff, 'manage');
  const [dialog, open] = useDialog();
  const task = useTask();
  if (mailings.length === 0) return null;
  const act = (mailing: Stalled): void =>
    mailing.isPaused
      ? open((close) => <ResumeDialog mailing={mailing} onClose={close} />)
      : task.start(() => call('deliveries/resume', { id: mailing.entryId }), 'Trying again');
  return (
    <div className="space-y-2 md:col-span-2">
      {mailings.map((mailing) => (
        <Notice
          key={mailing.entryId}
          tone={mailing.isPaused ? 'bad' : 'warn'}
          action={
            isAdmin && (
              <button type="button" className="button" onClick={() => act(mailing)}>
                {mailing.isPaused ? 'Resume' : 'Try now'}
              </button>
            )
          }
        >
          <p>
            The mailing of “{mailing.title}”{' '}
            {mailing.isPaused
              ? 'is paused, because its messages kept failing.'
              : 'is waiting for the mail server, and goes on by itself.'}
          </p>
          <p className="mt-0.5 text-xs font-normal wrap-anywhere">
            {mailing.reason ?? 'An admin can see why, and resume it.'}
          </p>
        </Notice>
      ))}
      {dialog}
    </div>
  );
}

function ResumeDialog({
  mailing: { entryId, suppressed },
  onClose,
}: {
  mailing: Stalled;
  onClose: () => void;
}): ReactNode {
  const lift = field('lift', 'toggle', {
    display: `Lift the ${suppressed === 1 ? 'suppression' : `${suppressed.toLocaleString('en')} suppressions`} that it made`,
    instructions:
      'The server said that these addresses do not exist. Lift them if the fault was the server’s.',
  });
  return (
    <FormDialog
      title="Resume the mailing?"
      fields={suppressed > 0 ? [lift] : []}
      action="Resume"
      success="It is on its way"
      onClose={onClose}
      onSubmit={(values) =>
        call('deliveries/resume', { id: entryId, liftsSuppressions: values.lift === true })
      }
    >
      <p>
        Fix the cause first. It goes to those whose message failed or was held back, and nobody gets a second
        copy.
      </p>
    </FormDialog>
  );
}
