import { Download, Plus, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { EMAIL_FIELD, field } from '@/components/fields/build-field';
import { asText, asTextList } from '@/lib/text/values';
import { call, saveDownload, sendFile, type InputOf } from '../api/client';
import { useTask } from '../api/use-api';
import { CsvImport } from '../ui/csv-import';
import { Dialog, useDialog } from '../ui/dialog';
import { InvitationDialog } from '../ui/invitation';
import { Menu } from '../ui/menu';
import { Notice } from '../ui/notice';
import { toast } from '../ui/overlays';
import { FormDialog } from '../ui/quick-form';

export const ROLES = field('roles', 'taggable', {
  instructions: 'Any names you like. A protection scheme can ask for one.',
});

const IMPORTS = [
  ['subscribers/import', 'Subscribers', 'They get the newsletter, and an account when they first sign in.'],
  [
    'members/import',
    'Members',
    'Each gets an account, with their roles. They are subscribed where the file says so.',
  ],
] as const;

/** What can be done to the list as a whole. */
export function ReaderActions({ filter }: { filter: InputOf<'readers/export'> }): ReactNode {
  const task = useTask();
  const [dialog, open] = useDialog();
  const invite = (): void =>
    open((close) => (
      <FormDialog
        title="Invite a member"
        fields={[EMAIL_FIELD, ROLES]}
        action="Invite"
        onClose={close}
        onSubmit={async ({ email, roles }) => {
          const { link } = await call('members/invite', {
            email: asText(email) ?? '',
            roles: asTextList(roles),
          });
          open((closeLink) => <InvitationDialog link={link} onClose={closeLink} />);
        }}
      />
    ));
  const chooseImport = (): void =>
    open((close) => (
      <Dialog title="Import readers" onClose={close}>
        <p>
          A CSV file from Ghost, Mailchimp, Substack or a spreadsheet. Nobody is emailed, and nobody who has
          left is subscribed.
        </p>
        {IMPORTS.map(([operation, title, text]) => (
          <div key={operation} role="group" aria-label={title} className="row mt-3 px-0 pb-0">
            <div className="grow">
              <h3 className="font-semibold text-ink">{title}</h3>
              <p className="text-muted">{text}</p>
            </div>
            <CsvImport send={(file) => sendFile(operation, {}, file)} />
          </div>
        ))}
      </Dialog>
    ));
  return (
    <>
      <button type="button" className="button" onClick={chooseImport}>
        <Upload /> Import
      </button>
      <Menu
        label="Export"
        items={[
          {
            label: Object.values(filter).some(Boolean) ? 'Readers with these filters' : 'All readers',
            onSelect: () => task.start(() => saveDownload('readers/export', filter)),
          },
          {
            label: 'Subscribers, and all who left',
            onSelect: () => task.start(() => saveDownload('subscribers/export', {})),
          },
          {
            label: 'Members, with profile fields',
            onSelect: () => task.start(() => saveDownload('members/export', {})),
          },
        ]}
      >
        <Download /> Export
      </Menu>
      <button type="button" className="button-primary" onClick={invite}>
        <Plus /> Invite
      </button>
      {dialog}
    </>
  );
}

export function LiftAllNotice(): ReactNode {
  const [dialog, open] = useDialog();
  const liftAll = (): void =>
    open((close) => (
      <FormDialog
        title="Lift all suppressions?"
        action="Lift them"
        onClose={close}
        onSubmit={async () =>
          toast(`${(await call('subscribers/lift', {})).lifted.toLocaleString('en')} subscribed again`)
        }
      >
        <p>
          Everyone whom your mail server refused gets the next mailing, whatever the list is filtered by.
          Those who complained, or came suppressed in an imported list, stay so.
        </p>
      </FormDialog>
    ));
  const action = (
    <button type="button" className="button" onClick={liftAll}>
      Lift all
    </button>
  );
  return (
    <Notice tone="info" action={action}>
      These addresses get no email. If the fault was your mail server's, lift the suppressions.
      {dialog}
    </Notice>
  );
}
