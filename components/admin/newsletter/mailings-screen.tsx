import { Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { call } from '../api/client';
import { useOutline, useRead, useTask } from '../api/use-api';
import { entryHref } from '../ui/entry-status';
import { useFilters } from '../ui/hooks';
import { Pager } from '../ui/list-controls';
import { Notice } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';
import { MailingStatus } from './mailing-status';
import { StalledMailings } from './stalled-mailings';

export function MailingsScreen(): ReactNode {
  const { newsletter, canSendMail } = useOutline();
  const filters = useFilters();
  const list = useRead('newsletter/list', { page: filters.page }, { refreshInterval: 3000 });
  const task = useTask();
  const count = list.data?.subscribers;
  return (
    <Screen
      title="Newsletter"
      intro={
        count !== undefined && `${count.toLocaleString('en')} ${count === 1 ? 'subscriber' : 'subscribers'}`
      }
    >
      {!canSendMail && newsletter.length > 0 && (
        <Notice tone="info">
          This site has no mail server, so its email is only written to the data folder. Set SMTP_URL to send
          it.
        </Notice>
      )}
      <StalledMailings mailings={list.data?.stalled ?? []} />
      <Loaded from={list}>
        {(data) =>
          data.total === 0 ? (
            <Empty icon={Mail} title="Nothing has been emailed yet">
              {newsletter.length > 0
                ? 'The next post to go live is emailed by itself. Any other can be sent from its editor.'
                : 'An admin can choose which collections are emailed, in Settings under Audience.'}
            </Empty>
          ) : (
            <>
              <ul className="card">
                {data.items.map((mailing) => (
                  <li key={mailing.entryId} className="row flex-wrap">
                    <div className="min-w-0 grow basis-56">
                      <Link
                        href={entryHref(mailing.entryId)}
                        className="block truncate font-semibold text-ink hover:text-accent"
                      >
                        {mailing.title}
                      </Link>
                      <p className="text-xs text-muted">
                        <Time at={mailing.createdAt} /> {mailing.startedBy && `· by ${mailing.startedBy}`}
                      </p>
                    </div>
                    <MailingStatus mailing={mailing} />
                    {['sending', 'paused'].includes(mailing.status) && (
                      <button
                        type="button"
                        className="button"
                        onClick={() =>
                          task.start(() => call('newsletter/cancel', { id: mailing.entryId }), 'Cancelled')
                        }
                      >
                        Cancel
                      </button>
                    )}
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
