import { Download, Plus, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { EMAIL_FIELD, field } from '@/components/fields/build-field';
import { asText, asTextList } from '@/lib/text/values';
import { call, saveDownload, sendFile, type OutputOf } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { CsvImport } from '../ui/csv-import';
import { useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import { InvitationDialog } from '../ui/invitation';
import { FilterSelect, Pager, SearchBox } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

const ROLES = field('roles', 'taggable', {
  instructions: 'Any names you like. A protection scheme can ask for one.',
});

export function MembersScreen(): ReactNode {
  const filters = useFilters();
  const status = filters.oneOf('status', ['unverified', 'suspended']);
  const list = useRead('members/list', { search: filters.search, page: filters.page, status });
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
  const edit = ({ email, name, roles, isVerified }: OutputOf<'members/list'>['items'][number]): void =>
    open((close) => (
      <FormDialog
        title={email}
        fields={[
          field('name', 'text', { required: true }),
          ROLES,
          field('isVerified', 'toggle', { display: 'Their address is verified' }),
        ]}
        initial={{ name, roles, isVerified }}
        action="Save"
        success="Saved"
        onClose={close}
        onSubmit={(values) =>
          call('members/change', {
            email,
            name: asText(values.name) ?? '',
            roles: asTextList(values.roles),
            isVerified: values.isVerified === isVerified ? undefined : !isVerified,
          })
        }
      />
    ));
  const actions = (
    <>
      <CsvImport send={(file) => sendFile('members/import', {}, file)} />
      <button
        type="button"
        className="button"
        onClick={() => task.start(() => saveDownload('members/export', {}))}
      >
        <Download /> Export
      </button>
      <button type="button" className="button-primary" onClick={invite}>
        <Plus /> Invite
      </button>
    </>
  );
  return (
    <Screen title="Members" actions={actions}>
      <div className="flex flex-wrap gap-2">
        <SearchBox
          label="Search by name, address or role"
          value={filters.search}
          onChange={(search) => filters.set({ search })}
        />
        <FilterSelect
          label="Status"
          value={status}
          onChange={(value) => filters.set({ status: value })}
          options={[
            ['', 'Everyone'],
            ['unverified', 'Unverified'],
            ['suspended', 'Suspended'],
          ]}
        />
      </div>
      <Loaded from={list}>
        {(data) => (
          <>
            {data.total === 0 ? (
              <Empty icon={Users} title={filters.search || status ? 'Nobody matches' : 'No members yet'}>
                Readers can register on the site. You can also invite them, or import a CSV file with an email
                column.
              </Empty>
            ) : (
              <ul className="card">
                {data.items.map((member) => (
                  <li key={member.id} className="row">
                    <div className="flex min-w-0 grow flex-wrap items-center gap-1.5">
                      <div className="min-w-0 grow basis-56">
                        <p className="truncate font-semibold text-ink">{member.name}</p>
                        <p className="truncate text-xs text-muted">
                          {member.email} · since <Time at={member.createdAt} withClock={false} />
                        </p>
                      </div>
                      {member.roles.map((role) => (
                        <Badge key={role} tone="info">
                          {role}
                        </Badge>
                      ))}
                      {!member.isVerified && <Badge tone="plain">Unverified</Badge>}
                      {member.isSuspended && <Badge tone="bad">Suspended</Badge>}
                    </div>
                    <Menu
                      label={`Actions for ${member.email}`}
                      items={[
                        { label: 'Edit name and roles', onSelect: () => edit(member) },
                        {
                          label: member.isSuspended ? 'Let them in again' : 'Suspend',
                          isDangerous: !member.isSuspended,
                          onSelect: () =>
                            task.start(
                              () =>
                                call('members/change', {
                                  email: member.email,
                                  isSuspended: !member.isSuspended,
                                }),
                              'Saved',
                            ),
                        },
                      ]}
                    />
                  </li>
                ))}
              </ul>
            )}
            <Pager {...data} onChange={(page) => filters.set({ page })} />
          </>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}
