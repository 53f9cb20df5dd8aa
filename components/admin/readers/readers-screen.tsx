import { ChevronLeft, ChevronRight, Tag, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { call, type OutputOf } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { useFilters, useSelection, type Filters, type Selection } from '../ui/hooks';
import { BulkBar, Tick } from '../ui/list-controls';
import { Notice } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';
import { LabelInput } from './label-input';
import { LiftAllNotice, ReaderActions } from './reader-actions';
import { ReaderBadges, readerHref, type ListedReader } from './reader-badges';
import { chosenFilter, ReaderFilters } from './reader-filters';

type List = OutputOf<'readers/list'>;

const figure = (count: number): string => count.toLocaleString('en');

export function ReadersScreen(): ReactNode {
  const filters = useFilters();
  const filter = chosenFilter(filters);
  const query = {
    ...filter,
    ...{ search: filters.search, order: filters.oneOf('order', ['oldest']) },
    ...{ after: filters.get('after'), before: filters.get('before') },
  };
  const list = useRead('readers/list', query, { refreshInterval: whileCatchingUp });
  const counts = list.data?.counts;
  const isFiltered = Object.values(filter).some(Boolean) || filters.search !== '';
  return (
    <Screen
      title="Readers"
      intro={
        counts &&
        `${figure(counts.subscribed)} subscribed · ${figure(counts.members)} with an account · ${figure(counts.paid)} paid`
      }
      actions={<ReaderActions filter={filter} />}
    >
      <ReaderFilters filters={filters} labels={list.data?.labels ?? []} />
      {counts?.isCurrent === false && (
        <Notice tone="info">
          The list is catching up with a large change, so some readers are still missing.
        </Notice>
      )}
      {filter.newsletter === 'suppressed' && Boolean(list.data?.total) && <LiftAllNotice />}
      <Loaded from={list}>
        {(data) =>
          data.items.length > 0 ? (
            <ReaderList list={data} filters={filters} />
          ) : isFiltered ? (
            <Empty
              icon={Users}
              title="Nobody matches"
              action={
                <Link href="/readers" className="button">
                  Show everyone
                </Link>
              }
            >
              {filters.search
                ? 'A search finds the start of any word in a name or an address.'
                : 'Try fewer filters.'}
            </Empty>
          ) : (
            <Empty icon={Users} title="No readers yet">
              Readers subscribe on the site. You can also invite them, or import a CSV file from Ghost,
              Mailchimp, Substack or a spreadsheet.
            </Empty>
          )
        }
      </Loaded>
    </Screen>
  );
}

function whileCatchingUp(list: List | undefined): number {
  return list?.counts.isCurrent === false ? 1000 : 0;
}

function ReaderList({ list, filters }: { list: List; filters: Filters }): ReactNode {
  const { items, total, hasMoreMatches, next, previous } = list;
  const selection = useSelection(items.map(({ email }) => email));
  const task = useTask();
  const relabel = (change: 'add' | 'remove', success: string) => (label: string) =>
    task.run(() => call('readers/label', { emails: selection.ids, [change]: [label] }), success);
  const turn = (edge: { after?: string | null; before?: string | null }): void => {
    filters.set({ after: edge.after ?? undefined, before: edge.before ?? undefined });
    scrollTo(0, 0);
  };
  const summary = hasMoreMatches
    ? `${figure(total)} of many matches. Type more.`
    : `${figure(total)} ${total === 1 ? 'reader' : 'readers'}`;
  return (
    <>
      <div className="card">
        <BulkBar selection={selection} idle={<span className="text-muted">{summary}</span>}>
          <LabelInput
            actions={[
              ['Add', relabel('add', 'Label added')],
              ['Remove', relabel('remove', 'Label removed')],
            ]}
          />
        </BulkBar>
        <ul>
          {items.map((reader) => (
            <ReaderRow key={reader.email} reader={reader} selection={selection} />
          ))}
        </ul>
      </div>
      {(next ?? previous) && (
        <nav aria-label="Pages of this list" className="flex justify-end gap-2">
          <button
            type="button"
            className="button"
            disabled={!previous}
            onClick={() => turn({ before: previous })}
          >
            <ChevronLeft /> Previous
          </button>
          <button type="button" className="button" disabled={!next} onClick={() => turn({ after: next })}>
            Next <ChevronRight />
          </button>
        </nav>
      )}
    </>
  );
}

function ReaderRow({ reader, selection }: { reader: ListedReader; selection: Selection }): ReactNode {
  const { email, name, labels, joinedAt } = reader;
  return (
    <li className="row">
      <Tick selection={selection} id={email} label={email} />
      <Link
        href={readerHref(email)}
        className="group flex min-w-0 grow flex-wrap items-center gap-x-4 gap-y-1.5"
      >
        <span className="min-w-0 grow basis-56">
          <span className="block truncate font-semibold text-ink group-hover:text-accent">
            <bdi>{name || email}</bdi>
          </span>
          <span className="block truncate text-xs text-muted">
            {name && `${email} · `}since <Time at={joinedAt} withClock={false} />
          </span>
        </span>
        <span className="flex min-w-0 flex-wrap items-center gap-1.5">
          {labels.length > 0 && (
            <span className="me-1 flex max-w-56 items-center gap-1 text-xs text-muted">
              <Tag className="size-3.5" /> <span className="truncate">{labels.join(', ')}</span>
            </span>
          )}
          <ReaderBadges reader={reader} />
        </span>
      </Link>
    </li>
  );
}

/** Members and subscribers once had a list each, whose addresses may be bookmarked. */
export function FormerListScreen(): ReactNode {
  const filters = useFilters();
  const status = filters.get('status');
  const filter: Record<string, string> =
    useLocation()[0] === '/members'
      ? { account: status ?? 'member' }
      : { newsletter: status ?? 'subscribed' };
  if (filters.search) filter.search = filters.search;
  return <Redirect replace to={`/readers?${new URLSearchParams(filter)}`} />;
}
