import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import { PAGE_SIZE } from '@/lib/db/paging';
import { call, type OutputOf } from '../api/client';
import { useOutline, useTask } from '../api/use-api';
import { DeleteDialog } from '../editor/delete-dialog';
import { PublishAllDialog } from '../editor/publish-all-dialog';
import { toastWith } from '../editor/toast-with';
import { useDialog } from '../ui/dialog';
import { entryHref, EntryStatus } from '../ui/entry-status';
import { useSelection, type Filters } from '../ui/hooks';
import { BulkBar, FilterSelect, Tick } from '../ui/list-controls';
import { Time } from '../ui/time';

export type List = OutputOf<'entries/list'>;

export const ORDERS: [string, string][] = [
  ['date-desc', 'Newest first'],
  ['date-asc', 'Oldest first'],
  ['title-asc', 'Title, A to Z'],
  ['title-desc', 'Title, Z to A'],
  ['status-asc', 'By status'],
];
export const PAGE_SIZES = ['10', '30', '50', '100', '200'];

export function EntryRows({ list, filters }: { list: List; filters: Filters }): ReactNode {
  const { staff, languages } = useOutline();
  const selection = useSelection(list.items.map(({ id }) => id));
  const [dialog, open] = useDialog();
  const task = useTask();
  const act = async (
    name: 'entries/publish-all' | 'entries/unpublish' | 'entries/delete',
    verb: string,
    more?: { mail: boolean },
  ): Promise<void> => {
    const { done, failures, warnings } = await call(name, { ids: selection.ids, ...more });
    toastWith(`${done} ${done === 1 ? 'entry' : 'entries'} ${verb}`, [...failures, ...warnings]);
    selection.clear();
  };
  return (
    <div className="card">
      <BulkBar
        selection={selection}
        idle={
          <>
            <FilterSelect
              label="Order"
              options={filters.search ? [['', 'Best match'], ...ORDERS] : ORDERS}
              value={filters.get('sort') ?? (filters.search ? '' : 'date-desc')}
              onChange={(sort) => filters.set({ sort })}
            />
            <FilterSelect
              label="Page size"
              options={PAGE_SIZES.map((size) => [size, `${size} a page`])}
              value={filters.oneOf('size', PAGE_SIZES) ?? String(PAGE_SIZE)}
              onChange={(size) => filters.set({ size })}
            />
          </>
        }
      >
        {can(staff, 'publish') && (
          <>
            <button
              type="button"
              className="button"
              onClick={() =>
                open((close) => (
                  <PublishAllDialog
                    entries={list.items.filter(({ id }) => selection.ids.includes(id))}
                    onSubmit={(mail) => act('entries/publish-all', 'published', { mail })}
                    onClose={close}
                  />
                ))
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
            open((close) => (
              <DeleteDialog
                ids={selection.ids}
                onSubmit={() => act('entries/delete', 'moved to the trash')}
                onClose={close}
              />
            ))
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
