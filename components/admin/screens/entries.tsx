import { FileText, ListTree, Lock, Plus, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import { call, type OutputOf } from '../api/client';
import { useOutline, useRead, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { entryHref, EntryStatus, REVIEW_LOOKS, STATUS_LOOKS } from '../ui/entry-status';
import { useFilters, useSelection, type Filters } from '../ui/hooks';
import { BulkBar, FilterSelect, Pager, SearchBox, Tabs, Tick } from '../ui/list-controls';
import { toast } from '../ui/overlays';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';
import { NewEntryDialog } from './new-entry';

type List = OutputOf<'entries/list'>;

const keysOf = <Key extends string>(map: Record<Key, unknown>): Key[] => Object.keys(map) as Key[];
const NARROWING = ['search', 'status', 'review', 'term', 'author', 'language'];
const ORDERS: [string, string][] = [
  ['', 'Newest first'],
  ['date-asc', 'Oldest first'],
  ['title-asc', 'Title, A to Z'],
  ['title-desc', 'Title, Z to A'],
  ['status-asc', 'By status'],
];

export function EntriesScreen(): ReactNode {
  const { handle = '' } = useParams();
  const { collections, staff } = useOutline();
  const collection = collections.find((candidate) => candidate.handle === handle);
  const filters = useFilters();
  const [dialog, open] = useDialog();
  const [sort, direction] =
    filters
      .oneOf(
        'sort',
        ORDERS.map(([key]) => key),
      )
      ?.split('-') ?? [];
  const list = useRead('entries/list', {
    ...{
      collection: handle,
      search: filters.search,
      page: filters.page,
      term: filters.get('term'),
      author: filters.get('author'),
      language: filters.get('language'),
    },
    ...{
      status: filters.oneOf('status', keysOf(STATUS_LOOKS)),
      review: filters.oneOf('review', keysOf(REVIEW_LOOKS)),
    },
    ...{ sort: sort as 'date' | undefined, direction: direction as 'asc' | undefined },
  });
  const newEntry = collection && (
    <button
      type="button"
      className="button-primary"
      onClick={() => open((close) => <NewEntryDialog collection={collection} onClose={close} />)}
    >
      <Plus /> New entry
    </button>
  );
  const clear = (
    <button
      type="button"
      className="button"
      onClick={() => filters.set(Object.fromEntries(NARROWING.map((name) => [name, undefined])))}
    >
      Clear the filters
    </button>
  );
  const tree = collection?.hasTree && can(staff, 'publish') && (
    <Link href={`/trees/collections/${handle}`} className="button">
      <ListTree /> Arrange
    </Link>
  );

  return (
    <Screen
      title={collection?.title ?? handle}
      actions={
        <>
          {tree}
          {newEntry}
        </>
      }
    >
      <Loaded from={list}>
        {(data) => (
          <>
            <Controls list={data} filters={filters} languages={collection?.languages ?? []} />
            {data.total > 0 ? (
              <Rows list={data} filters={filters} />
            ) : NARROWING.some(filters.get) ? (
              <Empty icon={SearchX} title="Nothing matches" action={clear}>
                Try other words, or fewer filters.
              </Empty>
            ) : (
              <Empty
                icon={FileText}
                title={can(staff, 'publish') ? 'Nothing here yet' : 'You have written nothing here yet'}
              >
                Choose New entry to write the first. It stays a draft until it is published.
              </Empty>
            )}
            <Pager {...data} onChange={(page) => filters.set({ page })} />
          </>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}

function Controls({
  list: { counts, terms, authors },
  filters,
  languages,
}: {
  list: List;
  filters: Filters;
  languages: string[];
}): ReactNode {
  const outline = useOutline();
  const bound = (name: string): { value: string | undefined; onChange: (value: string) => void } => ({
    value: filters.get(name),
    onChange: (value) => filters.set({ [name]: value }),
  });
  const everyTerm = Object.entries(terms).flatMap(([taxonomy, labels]) =>
    labels.map(({ slug, title }): [string, string] => [
      `${taxonomy}/${slug}`,
      `${outline.taxonomies.find(({ handle }) => handle === taxonomy)?.title}: ${title}`,
    ]),
  );
  const total = Object.values(counts).reduce((sum, count) => sum + count);
  return (
    <>
      <Tabs
        label="Status"
        {...bound('status')}
        options={[
          ['', 'All', total],
          ...keysOf(counts).map((status): [string, string, number] => [
            status,
            STATUS_LOOKS[status][0],
            counts[status],
          ]),
        ]}
      />
      <div className="flex flex-wrap gap-2">
        <SearchBox label="Search entries" {...bound('search')} value={filters.search} />
        {everyTerm.length > 0 && (
          <FilterSelect label="Term" {...bound('term')} options={[['', 'Any term'], ...everyTerm]} />
        )}
        {authors.length > 0 && (
          <FilterSelect
            label="Author"
            {...bound('author')}
            options={[
              ['', 'Any author'],
              ...authors.map(({ slug, title }): [string, string] => [slug, title]),
            ]}
          />
        )}
        <FilterSelect
          label="Review"
          {...bound('review')}
          options={[
            ['', 'Any review'],
            ...keysOf(REVIEW_LOOKS).map((review): [string, string] => [review, REVIEW_LOOKS[review][0]]),
          ]}
        />
        {languages.length > 1 && (
          <FilterSelect
            label="Language"
            {...bound('language')}
            options={[
              ['', 'Any language'],
              ...outline.languages
                .filter(({ handle }) => languages.includes(handle))
                .map(({ handle, title }): [string, string] => [handle, title]),
            ]}
          />
        )}
      </div>
    </>
  );
}

function Rows({ list, filters }: { list: List; filters: Filters }): ReactNode {
  const { staff, languages } = useOutline();
  const selection = useSelection(list.items.map(({ id }) => id));
  const [dialog, open] = useDialog();
  const task = useTask();
  const act = async (
    name: 'entries/publish-all' | 'entries/unpublish' | 'entries/delete',
    verb: string,
  ): Promise<void> => {
    const { done, failures } = await call(name, { ids: selection.ids });
    toast(
      `${done} ${done === 1 ? 'entry' : 'entries'} ${verb}. ${failures.join(' ')}`.trim(),
      failures.length > 0 ? 'bad' : 'good',
    );
    selection.clear();
  };
  const confirm = (title: string, action: string, text: string, onSubmit: () => Promise<void>): void =>
    open((close) => (
      <FormDialog title={title} action={action} onSubmit={onSubmit} onClose={close}>
        <p>{text}</p>
      </FormDialog>
    ));
  return (
    <div className="card">
      <BulkBar
        selection={selection}
        idle={
          <FilterSelect
            label="Order"
            options={ORDERS}
            value={filters.get('sort')}
            onChange={(sort) => filters.set({ sort })}
          />
        }
      >
        {can(staff, 'publish') && (
          <>
            <button
              type="button"
              className="button"
              onClick={() =>
                confirm(
                  `Publish ${selection.ids.length}?`,
                  'Publish',
                  'They go live now, with any unpublished changes.',
                  () => act('entries/publish-all', 'published'),
                )
              }
            >
              Publish
            </button>
            <button
              type="button"
              className="button"
              disabled={task.isBusy}
              onClick={() => task.start(() => act('entries/unpublish', 'unpublished'))}
            >
              Unpublish
            </button>
          </>
        )}
        <button
          type="button"
          className="button text-bad"
          onClick={() =>
            confirm(
              `Move ${selection.ids.length} to the trash?`,
              'Move to the trash',
              'An editor can restore them, with their comments.',
              () => act('entries/delete', 'moved to the trash'),
            )
          }
        >
          Delete
        </button>
      </BulkBar>
      <ul>
        {list.items.map((entry) => (
          <li key={entry.id} className="row hover:bg-wash/40">
            <Tick selection={selection} id={entry.id} label={entry.title} />
            <div className="flex min-w-0 grow flex-wrap items-center justify-between gap-x-4 gap-y-1">
              <Link href={entryHref(entry.id)} className="group min-w-0 grow basis-56">
                <span className="flex items-center gap-1.5 font-semibold text-ink group-hover:text-accent">
                  <bdi className="truncate">{entry.title}</bdi>
                  {entry.isProtected && (
                    <Lock
                      role="img"
                      aria-hidden={false}
                      aria-label="Protected"
                      className="size-3.5 text-muted"
                    />
                  )}
                </span>
                <span className="block truncate text-xs text-muted">
                  {entry.date !== null && (
                    <>
                      <Time at={entry.date} withClock={entry.status === 'scheduled'} /> ·{' '}
                    </>
                  )}
                  {[
                    entry.authors.join(', '),
                    languages.length > 1 && languages.find(({ handle }) => handle === entry.language)?.title,
                    entry.url && decodeURI(entry.url),
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </span>
              </Link>
              <EntryStatus entry={entry} />
            </div>
          </li>
        ))}
      </ul>
      {dialog}
    </div>
  );
}
