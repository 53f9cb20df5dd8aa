import type { ReactNode } from 'react';
import { can } from '@/lib/accounts/staff/roles';
import { call, type OutputOf } from '../api/client';
import { useOutline } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';

type Hold = OutputOf<'dashboard'>['holds'][number];

const MOST_NAMED = 12;

/** What stays closed because a file is lost. */
export function Holds({ holds }: { holds: Hold[] }): ReactNode {
  const mayRelease = can(useOutline().staff, 'manage');
  const [dialog, open] = useDialog();
  const button = (hold: Hold): ReactNode => (
    <button
      type="button"
      className="button"
      onClick={() => open((close) => <ReleaseDialog hold={hold} onClose={close} />)}
    >
      Release…
    </button>
  );
  return (
    <>
      {holds.map((hold) => (
        <div key={hold.file} className="min-w-0 wrap-anywhere md:col-span-2">
          <Notice tone="warn" action={mayRelease && button(hold)}>
            {hold.reason} Restore the file, or {mayRelease ? 'release it' : 'ask an admin to release it'}.
          </Notice>
        </div>
      ))}
      {dialog}
    </>
  );
}

function ReleaseDialog({ hold, onClose }: { hold: Hold; onClose: () => void }): ReactNode {
  const { file, entries, media } = hold;
  const names = [...entries.map(({ title }) => title), ...media];
  return (
    <FormDialog
      title="Release what is held?"
      action="Release"
      success="Released"
      isDangerous
      onClose={onClose}
      onSubmit={() => call('holds/release', { file })}
    >
      <p className="wrap-anywhere">
        What {file} said will be forgotten. Unless another file closes{' '}
        {names.length > 0 ? 'these' : 'the site'}, anyone can then read {names.length > 0 ? 'them:' : 'it.'}
      </p>
      {names.length > 0 && (
        <ul className="list-disc ps-5 wrap-anywhere">
          {names.slice(0, MOST_NAMED).map((name, rank) => (
            <li key={rank}>{name}</li>
          ))}
          {names.length > MOST_NAMED && <li>and {names.length - MOST_NAMED} more</li>}
        </ul>
      )}
    </FormDialog>
  );
}
