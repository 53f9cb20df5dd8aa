import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import type { OutputOf } from '../api/client';
import { useOutline, useRead } from '../api/use-api';
import { Figures } from '../figures/figures';
import { StalledMailings } from '../newsletter/stalled-mailings';
import { useDialog } from '../ui/dialog';
import { entryHref, EntryStatus } from '../ui/entry-status';
import { Menu } from '../ui/menu';
import { Badge } from '../ui/notice';
import { Loaded, Screen } from '../ui/screen';
import { Clashes } from './clashes';
import { Holds } from './holds';
import { NewEntryDialog } from './new-entry';

type Dashboard = OutputOf<'dashboard'>;

export function DashboardScreen(): ReactNode {
  const { staff, collections } = useOutline();
  const [dialog, open] = useDialog();
  const starts = collections.map((collection) => ({
    label: collection.title,
    onSelect: () => open((close) => <NewEntryDialog collection={collection} onClose={close} />),
  }));
  const newEntry = can(staff, 'write') && (
    <Menu label="New entry" items={starts}>
      <Plus /> New entry
    </Menu>
  );
  return (
    <Screen title="Dashboard" actions={newEntry}>
      <Loaded from={useRead('dashboard', {})}>
        {({ review, upcoming, drafts, comments, failures, problems, holds, clashes, mailings }) => (
          <div className="grid grid-cols-1 gap-5 md:grid-cols-2">
            <Holds holds={holds} />
            <Clashes clashes={clashes} />
            <StalledMailings mailings={mailings} />
            <div className="col-span-full empty:hidden">
              <Figures />
            </div>
            <Entries
              title="In review"
              some={review}
              whenEmpty="Nothing waits. What an author submits shows here."
            />
            {comments && (
              <Card
                title="Comments to moderate"
                total={comments.total}
                href="/comments"
                whenEmpty="None are waiting."
              >
                {comments.items.map(({ id, author, body, entry }) => (
                  <li key={id} className="row block">
                    <p className="truncate text-ink">{body}</p>
                    <p className="truncate text-xs text-muted">
                      {author} on {entry?.title ?? 'a deleted entry'}
                    </p>
                  </li>
                ))}
              </Card>
            )}
            <Entries
              title="Coming up"
              some={upcoming}
              whenEmpty="Nothing is scheduled. Choose a time when you publish."
            />
            <Entries
              title="Work in progress"
              some={drafts}
              whenEmpty="There are no drafts. Begin one with New entry."
            />
            {failures && (
              <Card
                title="Failed mail and jobs"
                total={failures.total}
                href={can(staff, 'manage') ? '/outbox' : undefined}
                whenEmpty="Nothing has failed."
              >
                {failures.items.map(({ id, summary, recipient, lastError }) => (
                  <li key={id} className="row block">
                    <p className="truncate text-ink">
                      {summary} <span className="text-muted">to {recipient}</span>
                    </p>
                    <p className="text-xs text-bad">{lastError}</p>
                  </li>
                ))}
              </Card>
            )}
            {problems && <Problems {...problems} />}
          </div>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}

function Entries({
  some,
  ...card
}: {
  title: string;
  some: Dashboard['review'];
  whenEmpty: string;
}): ReactNode {
  return (
    some && (
      <Card {...card} total={some.total}>
        {some.items.map((entry) => (
          <li key={entry.id} className="row flex-wrap justify-between gap-y-1">
            <Link
              href={entryHref(entry.id)}
              className="min-w-0 truncate font-medium text-ink hover:text-accent"
            >
              {entry.title}
            </Link>
            <EntryStatus entry={entry} />
          </li>
        ))}
      </Card>
    )
  );
}

function Problems({ items, total }: NonNullable<Dashboard['problems']>): ReactNode {
  const [most, setMost] = useState(4);
  return (
    <Card title="Problems with files" total={total} whenEmpty="Every file can be read.">
      {items.slice(0, most).map(({ file, line, severity, message }, rank) => (
        <li key={rank} className="row block">
          <p className="font-mono text-xs break-all text-muted">
            <Badge tone={severity === 'error' ? 'bad' : 'warn'}>{severity}</Badge> {file}:{line}
          </p>
          <p className="mt-1">{message}</p>
        </li>
      ))}
      {items.length > most && (
        <li className="row">
          <button type="button" className="link" onClick={() => setMost(Infinity)}>
            Show {items.length - most} more
          </button>
        </li>
      )}
    </Card>
  );
}

function Card({
  title,
  total,
  href,
  whenEmpty,
  children,
}: {
  title: string;
  total: number;
  href?: string;
  whenEmpty: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card min-w-0">
      <div className="flex min-h-12 items-center gap-2 border-b border-rule px-4">
        <h2 className="font-semibold text-ink">{title}</h2>
        {total > 0 && <Badge tone="plain">{total}</Badge>}
        {href && total > 0 && (
          <Link href={href} className="link ms-auto" aria-label={`Open ${title.toLowerCase()}`}>
            Open
          </Link>
        )}
      </div>
      {total > 0 ? <ul>{children}</ul> : <p className="px-4 py-8 text-center text-muted">{whenEmpty}</p>}
    </section>
  );
}
