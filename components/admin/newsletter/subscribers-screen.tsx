import { AtSign, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { call, saveDownload, sendFile } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { CsvImport } from '../ui/csv-import';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox, Tabs } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

const TABS = {
  subscribed: 'Subscribed',
  pending: 'Not confirmed',
  unsubscribed: 'Left',
  suppressed: 'Refused',
};

export function SubscribersScreen(): ReactNode {
  const filters = useFilters();
  const names = Object.keys(TABS) as (keyof typeof TABS)[];
  const status = filters.oneOf('status', names) ?? 'subscribed';
  const list = useRead('subscribers/list', { status, search: filters.search, page: filters.page });
  const task = useTask();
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
                {data.items.map(({ email, name, createdAt }) => (
                  <li key={email} className="row">
                    <div className="min-w-0 grow">
                      <p className="truncate font-semibold text-ink">{email}</p>
                      <p className="truncate text-xs text-muted">
                        {name && `${name} · `}since <Time at={createdAt} withClock={false} />
                      </p>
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
    </Screen>
  );
}
