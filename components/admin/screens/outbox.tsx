import { Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../api/client';
import { useOutline, useRead, useTask } from '../api/use-api';
import { Dialog, useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox, Tabs } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { Badge, Notice, type Tone } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

const STATES: Record<string, [string, Tone]> = {
  done: ['Done', 'good'],
  failed: ['Failed', 'bad'],
  unsent: ['Not sent', 'warn'],
};

function StateBadge({ state }: { state: string }): ReactNode {
  const [label, tone] = STATES[state] ?? ['Waiting', 'info'];
  return <Badge tone={tone}>{label}</Badge>;
}

export function OutboxScreen(): ReactNode {
  const { canSendMail } = useOutline();
  const filters = useFilters();
  const status = filters.oneOf('status', ['pending', 'done', 'failed']);
  const list = useRead(
    'outbox/list',
    { status, search: filters.search, page: filters.page },
    { refreshInterval: 5000 },
  );
  const task = useTask();
  const [dialog, open] = useDialog();
  const read = async (id: string, title: string): Promise<void> => {
    const { text } = await call('outbox/read', { id });
    open((close) => (
      <Dialog title={title} onClose={close}>
        <p className="whitespace-pre-wrap">{text}</p>
      </Dialog>
    ));
  };
  const retryAll = (
    <button
      type="button"
      className="button"
      onClick={() => task.start(() => call('outbox/retry', {}), 'Queued again')}
    >
      Retry all that failed
    </button>
  );
  return (
    <Screen
      title="Outbox"
      intro="Email, commits and scheduled changes. What fails is tried again for about a day."
      actions={retryAll}
    >
      {!canSendMail && (
        <Notice tone="info">
          This site has no mail server, so its email is only kept here. Set SMTP_URL to send it.
        </Notice>
      )}
      <Tabs
        label="Status"
        value={status}
        onChange={(value) => filters.set({ status: value })}
        options={[
          ['', 'All'],
          ['pending', 'Waiting'],
          ['failed', 'Failed'],
          ['done', 'Done'],
        ]}
      />
      <SearchBox
        label="Search the outbox"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={list}>
        {(data) => (
          <>
            {data.total === 0 ? (
              <Empty icon={Send} title="Nothing here">
                What the site sends is listed here for 30 days.
              </Empty>
            ) : (
              <ul className="card">
                {data.items.map(
                  ({ id, isUnsent, summary, recipient, status: state, lastError, createdAt, runAt }) => (
                    <li key={id} className="row">
                      <div className="min-w-0 grow">
                        <p className="truncate font-semibold text-ink">{summary}</p>
                        <p className="text-xs text-muted">
                          To {recipient} · <Time at={createdAt} />{' '}
                          {state === 'pending' && (
                            <>
                              · next at <Time at={runAt} />
                            </>
                          )}
                        </p>
                        {lastError && <p className="mt-1 text-xs text-bad">{lastError}</p>}
                      </div>
                      <StateBadge state={isUnsent ? 'unsent' : state} />
                      <Menu
                        label={`Actions for ${summary}`}
                        items={[
                          isUnsent && {
                            label: 'Read it',
                            onSelect: () => task.start(() => read(id, summary)),
                          },
                          !!lastError && {
                            label: 'Try again now',
                            onSelect: () => task.start(() => call('outbox/retry', { id }), 'Queued again'),
                          },
                          state === 'failed' && {
                            label: 'Discard',
                            isDangerous: true,
                            onSelect: () => task.start(() => call('outbox/discard', { id }), 'Discarded'),
                          },
                        ]}
                      />
                    </li>
                  ),
                )}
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
