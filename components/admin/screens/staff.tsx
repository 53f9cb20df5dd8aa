import { Plus } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { EMAIL_FIELD, field } from '@/components/fields/build-field';
import type { StaffListing } from '@/lib/accounts/staff/manage-staff';
import type { StaffRole } from '@/lib/accounts/staff/roles';
import { asText, type ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { InvitationDialog } from '../ui/invitation';
import { Menu } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Loaded, Screen } from '../ui/screen';

const ROLES: Record<StaffRole, string> = {
  author: 'Author: writes their own entries and submits them for review',
  editor: 'Editor: edits and publishes everything',
  moderator: 'Moderator: looks after comments',
  admin: 'Admin: also changes settings, fields, members and staff',
};
const DETAILS = [
  field('name', 'text', {
    required: true,
    instructions: 'An author can also edit the entries that are signed with this name.',
  }),
  field('role', 'radio', { required: true, options: ROLES }),
];

const toPerson = ({ email, name, role }: ValueMap): { email: string; name: string; role: StaffRole } => ({
  email: asText(email) ?? '',
  name: asText(name) ?? '',
  role: role as StaffRole,
});

export function StaffScreen(): ReactNode {
  const task = useTask();
  const [dialog, open] = useDialog();
  const showLink = ({ link }: { link: string | null }): void =>
    open((close) => <InvitationDialog link={link ?? ''} onClose={close} />);
  const invite = (): void =>
    open((close) => (
      <FormDialog
        title="Invite someone"
        fields={[EMAIL_FIELD, ...DETAILS]}
        initial={{ role: 'author' }}
        action="Invite"
        onClose={close}
        onSubmit={(values) => call('staff/invite', toPerson(values)).then(showLink)}
      />
    ));
  // The dashboard's checklist leads here.
  useEffect(() => void (new URLSearchParams(location.search).has('invite') && invite()), []);
  const edit = ({ email, name, role }: StaffListing): void =>
    open((close) => (
      <FormDialog
        title={email}
        fields={DETAILS}
        initial={{ email, name, role }}
        action="Save"
        success="Saved"
        onClose={close}
        onSubmit={(values) => call('staff/change', toPerson(values))}
      />
    ));
  const remove = ({ email, name }: StaffListing): void =>
    open((close) => (
      <FormDialog
        title={`Remove ${name}?`}
        action="Remove"
        isDangerous
        success="Removed"
        onClose={close}
        onSubmit={() => call('staff/remove', { email })}
      >
        <p>They are logged out at once. What they wrote stays.</p>
      </FormDialog>
    ));
  return (
    <Screen
      title="Staff"
      actions={
        <button type="button" className="button-primary" onClick={invite}>
          <Plus /> Invite
        </button>
      }
    >
      <Loaded from={useRead('staff/list', {})}>
        {(people) => (
          <ul className="card">
            {people.map((person) => (
              <li key={person.id} className="row">
                <div className="flex min-w-0 grow flex-wrap items-center gap-1.5">
                  <div className="min-w-0 grow basis-56">
                    <p className="truncate font-semibold text-ink">{person.name}</p>
                    <p className="truncate text-xs text-muted">{person.email}</p>
                  </div>
                  {person.isInvited && <Badge tone="warn">Invited</Badge>}
                  {person.hasTwoFactor && <Badge tone="good">Two-factor</Badge>}
                  <Badge tone="plain">{ROLES[person.role].split(':')[0]}</Badge>
                </div>
                <Menu
                  label={`Actions for ${person.email}`}
                  items={[
                    { label: 'Edit name and role', onSelect: () => edit(person) },
                    person.isInvited && {
                      label: 'Invite again',
                      onSelect: () => task.start(() => call('staff/resend', person).then(showLink)),
                    },
                    person.hasTwoFactor && {
                      label: 'Turn off two-factor',
                      onSelect: () => task.start(() => call('staff/reset-2fa', person), 'Turned off'),
                    },
                    { label: 'Remove', isDangerous: true, onSelect: () => remove(person) },
                  ]}
                />
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}
