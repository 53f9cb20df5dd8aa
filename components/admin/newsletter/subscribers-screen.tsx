import { AtSign, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { call, saveDownload, sendFile } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { CsvImport } from '../ui/csv-import';
import { useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox, Tabs } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { Notice } from '../ui/notice';
import { toast } from '../ui/overlays';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

const TABS = {
  subscribed: 'Subscribed',
  pending: 'Not confirmed',
  unsubscribed: 'Left',
  suppressed: 'Suppressed',
};

export function SubscribersScreen(): ReactNode {
  const filters = useFilters();
  const names = Object.keys(TABS) as (keyof typeof TABS)[];
  const status = filters.oneOf('status', names) ?? 'subscribed';
  const list = useRead('subscribers/list', { status, search: filters.search, page: filters.page });
  const task = useTask();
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
          Everyone whom your mail server refused gets the next mailing. Those who came suppressed in an
          imported list stay so.
        </p>
      </FormDialog>
    ));
  const actions = (
    <>
      <CsvImport send={(file) => sendFile('subscribers/import', {}, file)} />
      <button
        type="button"
        className="button"
        onClick={() => task.start(() => saveDownload('subscribers/export', {}))}
      >
        <Download /> Export
      </button>
    </>
  );
  return (
    <Screen title="Subscribers" actions={actions}>
      <Tabs
        label="Status"
        value={status}
        onChange={(value) => filters.set({ status: value })}
        options={names.map((name) => [name, TABS[name], list.data?.counts[name] ?? 0])}
      />
      {status === 'suppressed' && Boolean(list.data?.counts.suppressed) && (
        <Notice
          tone="info"
          action={
            <button type="button" className="button" onClick={liftAll}>
              Lift all
            </button>
          }
        >
          These addresses get no mail. If the fault was your mail server's, lift the suppressions.
        </Notice>
      )}
      <SearchBox
        label="Search by name or address"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={list}>
        {(data) =>
          data.total === 0 ? (
            <Empty icon={AtSign} title="Nobody here">
              Readers subscribe on the site. You can also import a CSV file from Ghost, Mailchimp, Substack or
              a spreadsheet.
            </Empty>
          ) : (
            <>
              <ul className="card">
                {data.items.map(({ email, name, createdAt, refusal }) => (
                  <li key={email} className="row">
                    <div className="min-w-0 grow">
                      <p className="truncate font-semibold text-ink">{email}</p>
                      <p className="truncate text-xs text-muted">
                        {name && `${name} · `}since <Time at={createdAt} withClock={false} />
                      </p>
                      {status === 'suppressed' && (
                        <p className="text-xs wrap-anywhere text-muted">
                          {refusal ?? 'Suppressed in an imported list, for a bounce or a complaint.'}
                        </p>
                      )}
                    </div>
                    <Menu
                      label={`Actions for ${email}`}
                      items={[
                        status === 'subscribed' && {
                          label: 'Unsubscribe',
                          isDangerous: true,
                          onSelect: () =>
                            task.start(() => call('subscribers/unsubscribe', { email }), 'Unsubscribed'),
                        },
                        status === 'suppressed' && {
                          label: 'Lift the suppression',
                          onSelect: () =>
                            task.start(() => call('subscribers/lift', { email }), 'Subscribed again'),
                        },
                      ]}
                    />
                  </li>
                ))}
              </ul>
              <Pager {...data} onChange={(page) => filters.set({ page })} />
            </>
          )
        }
      </Loaded>
      {dialog}
    </Screen>
  );
}
