import { CircleCheck, Plus } from 'lucide-react';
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
import { Checklist } from './checklist';
import { Clashes } from './clashes';
import { Holds } from './holds';
import { NewEntryDialog } from './new-entry';

type Dashboard = OutputOf<'dashboard'>;

export function DashboardScreen(): ReactNode {
  const { staff, collections } = useOutline();
  const [dialog, open] = useDialog();
  const { data: setUp } = useRead('checklist/open', can(staff, 'manage') ? {} : null);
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
      {setUp?.steps && <Checklist steps={setUp.steps} />}
      <Loaded from={useRead('dashboard', {})}>
        {({ review, upcoming, drafts, comments, failures, problems, holds, clashes, mailings }) => (
          <div className="grid grid-cols-1 items-start gap-5 empty:hidden md:grid-cols-2 md:*:last:odd:col-span-2">
            <Holds holds={holds} />
            <Clashes clashes={clashes} />
            <StalledMailings mailings={mailings} />
            <Entries title="In review" some={review} />
            {comments && (
              <Card title="Comments to moderate" total={comments.total} href="/comments">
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
            <Entries title="Coming up" some={upcoming} />
            <Entries title="Work in progress" some={drafts} />
            {failures && (
              <Card
                title="Failed email and jobs"
                total={failures.total}
                href={can(staff, 'manage') ? '/outbox' : undefined}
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
            {!setUp?.steps &&
              ![review, upcoming, drafts, comments, failures, problems].some((some) => some?.total) && (
                <p className="card flex items-center gap-2 px-4 py-3 text-muted">
                  <CircleCheck className="text-good" /> No draft, review or comment is waiting for you.
                </p>
              )}
          </div>
        )}
      </Loaded>
      {setUp?.steps?.post !== false && <Figures />}
      {dialog}
    </Screen>
  );
}

function Entries({ some, ...card }: { title: string; some: Dashboard['review'] }): ReactNode {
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
    <Card title="Problems with files" total={total}>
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
  children,
}: {
  title: string;
  total: number;
  href?: string;
  children: ReactNode;
}): ReactNode {
  if (total === 0) return null;
  return (
    <section className="card min-w-0">
      <div className="flex min-h-12 items-center gap-2 border-b border-rule px-4">
        <h2 className="font-semibold text-ink">{title}</h2>
        <Badge tone="plain">{total}</Badge>
        {href && (
          <Link href={href} className="link ms-auto" aria-label={`Open ${title.toLowerCase()}`}>
            Open
          </Link>
        )}
      </div>
      <ul>{children}</ul>
    </section>
  );
}
