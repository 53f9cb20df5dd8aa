import { ArrowRight, Plus, Signpost } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { field } from '@/components/fields/build-field';
import type { Redirect } from '@/lib/editing/structure/redirects';
import { asText } from '@/lib/text/values';
import { call } from '../api/client';
import { useRead, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { entryHref } from '../ui/entry-status';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';

const FIELDS = [
  field('from', 'text', {
    display: 'Old address',
    required: true,
    placeholder: '/old-page',
    instructions: 'End it with /* to take in all that is below it.',
  }),
  field('to', 'text', {
    display: 'Leads to',
    required: true,
    placeholder: '/new-page',
    instructions: 'A page of this site or another. A * here stands for the rest of the old address.',
  }),
];

export function RedirectsScreen(): ReactNode {
  const [filters, task] = [useFilters(), useTask()];
  const [dialog, open] = useDialog();
  const list = useRead('redirects/list', { search: filters.search, page: filters.page });
  const edit = (old?: Redirect): void =>
    open((close) => (
      <FormDialog
        title={old ? 'Change the redirect' : 'New redirect'}
        fields={FIELDS}
        initial={{ from: old?.from ?? '', to: old?.to ?? '' }}
        action="Save"
        success="Saved"
        onClose={close}
        onSubmit={({ from, to }) =>
          call('redirects/save', { from: asText(from) ?? '', to: asText(to) ?? '', replaces: old?.from })
        }
      />
    ));
  const add = (
    <button type="button" className="button-primary" onClick={() => edit()}>
      <Plus /> New redirect
    </button>
  );
  return (
    <Screen
      title="Redirects"
      intro="Send an old address to a new one. An entry whose address you change gets its redirect by itself."
      actions={add}
    >
      <SearchBox
        label="Search redirects"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={list}>
        {(data) =>
          data.total === 0 ? (
            <Empty icon={Signpost} title={filters.search ? 'No redirect matches' : 'No redirects yet'}>
              Add one when a page has moved, or for a short address to print.
            </Empty>
          ) : (
            <>
              <ul className="card">
                {data.items.map((redirect) => {
                  const { from, to, entry, isOverruled } = redirect;
                  const remove = (): void => task.start(() => call('redirects/delete', { from }), 'Deleted');
                  return (
                    <li key={`${from} ${entry?.id}`} className="row min-h-14 py-2">
                      <p className="flex min-w-0 grow flex-wrap items-center gap-x-2 wrap-anywhere">
                        <span className="font-medium text-ink">{from}</span>
                        <ArrowRight role="img" aria-label="leads to" className="text-muted" />
                        <span>{to}</span>
                        {isOverruled && <Badge tone="warn">A page is here now</Badge>}
                      </p>
                      {entry ? (
                        <Link href={entryHref(entry.id)} className="link max-w-1/3 shrink-0 truncate">
                          {entry.title}
                        </Link>
                      ) : (
                        <Menu
                          label={`Actions for ${from}`}
                          items={[
                            { label: 'Change', onSelect: () => edit(redirect) },
                            { label: 'Delete', isDangerous: true, onSelect: remove },
                          ]}
                        />
                      )}
                    </li>
                  );
                })}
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
