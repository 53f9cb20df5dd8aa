import { Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { Ranking } from '../figures/ranking';
import { useFilters } from '../ui/hooks';
import { Pager, Tabs } from '../ui/list-controls';
import { Menu, type MenuItem } from '../ui/menu';
import { Badge, Notice } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { MailingResults } from './mailing-results';

const TABS = {
  sent: 'Sent',
  pending: 'Waiting',
  sending: 'On its way',
  unknown: 'In doubt',
  failed: 'Failed',
  skipped: 'Skipped',
};

export function DeliveriesScreen(): ReactNode {
  const filters = useFilters();
  const id = filters.get('id') ?? '';
  const names = Object.keys(TABS) as (keyof typeof TABS)[];
  const status = filters.oneOf('status', names) ?? 'sent';
  const { mailing, links = [] } = useRead('newsletter/entry', { id }, { refreshInterval: 3000 }).data ?? {};
  const task = useTask();
  const decisions = (email?: string): MenuItem[] =>
    status === 'unknown' || status === 'failed'
      ? [
          {
            label: 'Send again',
            onSelect: () =>
              task.start(
                () => call('deliveries/decide', { id, status, email, decision: 'resend' }),
                'Queued again',
              ),
          },
          {
            label: 'Count as sent',
            onSelect: () =>
              task.start(
                () => call('deliveries/decide', { id, status, email, decision: 'arrived' }),
                'Counted as sent',
              ),
          },
        ]
      : [];
  return (
    <Screen
      title={mailing?.title ?? 'Deliveries'}
      back={{ href: '/newsletter', label: 'Newsletter' }}
      actions={
        <Menu label="Decide for all" items={decisions()}>
          Decide for all
        </Menu>
      }
    >
      {mailing && <MailingResults results={mailing.results} />}
      {links.length > 0 && (
        <Ranking
          title="Links"
          unit="Clicks"
          rows={links.map(({ url, clicks }) => ({
            key: url,
            name: url.replace(/^https?:\/\//, ''),
            count: clicks,
          }))}
        />
      )}
      <Tabs
        label="Status"
        value={status}
        onChange={(value) => filters.set({ status: value })}
        options={names.map((name) => [name, TABS[name], mailing?.counts[name]])}
      />
      {status === 'unknown' && (
        <Notice tone="warn">
          These may or may not have arrived, so they are never sent again by themselves. Your mail server's
          log can tell.
        </Notice>
      )}
      <Loaded from={useRead('deliveries/list', { id, status, page: filters.page })}>
        {(data) =>
          data.total === 0 ? (
            <Empty icon={Mail} title="None">
              No message of this mailing is in that state.
            </Empty>
          ) : (
            <>
              <ul className="card">
                {data.items.map(({ email, note, feedback }) => (
                  <li key={email} className="row">
                    <div className="min-w-0 grow">
                      <p className="truncate font-medium text-ink">{email}</p>
                      {note && <p className="text-xs text-muted">{note}</p>}
                    </div>
                    {feedback && <Badge tone={feedback === 'left' ? 'plain' : 'bad'}>{feedback}</Badge>}
                    <Menu label={`Decide for ${email}`} items={decisions(email)} />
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
