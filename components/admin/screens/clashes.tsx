import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { call, type OutputOf } from '../api/client';
import { TextChanges } from '../ui/changes';
import { useDialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';

/** Files that were changed both here and in git, on a site whose disk is read-only. */
export function Clashes({ clashes }: { clashes: OutputOf<'dashboard'>['clashes'] }): ReactNode {
  const [dialog, open] = useDialog();
  const choose = ({ file, ours, theirs }: (typeof clashes)[number]): void =>
    open((close) => (
      <FormDialog
        title={file}
        isWide
        fields={[
          field('keep', 'radio', {
            required: true,
            options: { ours: 'The version from here, which readers see now', theirs: 'The version from git' },
          }),
        ]}
        action="Keep it"
        success="Settled"
        onClose={close}
        onSubmit={({ keep }) => call('clashes/settle', { file, keep: keep as 'ours' })}
      >
        <p>
          {ours === null && theirs === null
            ? 'These versions are not text, or are deleted.'
            : 'Lines marked − are only in git, and lines marked + only here.'}
        </p>
        <TextChanges before={theirs ?? ''} after={ours ?? ''} />
      </FormDialog>
    ));
  return (
    <>
      {clashes.map((clash) => (
        <div key={clash.file} className="md:col-span-2">
          <Notice
            tone="warn"
            action={
              <button type="button" className="button" onClick={() => choose(clash)}>
                Compare and choose
              </button>
            }
          >
            {clash.file} was changed both here and in git. Both versions are kept.
          </Notice>
        </div>
      ))}
      {dialog}
    </>
  );
}
