import { FileText, ListTree, Plus, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import { useOutline, useRead } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { REVIEW_LOOKS, STATUS_LOOKS } from '../ui/entry-status';
import { useFilters, type Filters } from '../ui/hooks';
import { FilterSelect, Pager, SearchBox, Tabs } from '../ui/list-controls';
import { Empty, Loaded, Screen } from '../ui/screen';
import { EntryRows, ORDERS, PAGE_SIZES, type List } from './entry-rows';
import { NewEntryDialog } from './new-entry';

const keysOf = <Key extends string>(map: Record<Key, unknown>): Key[] => Object.keys(map) as Key[];
const NARROWING = ['search', 'status', 'review', 'term', 'author', 'language'];
const termsIn = (filters: Filters): string[] => filters.get('term')?.split(',') ?? [];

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
      perPage: Number(filters.oneOf('size', PAGE_SIZES)) || undefined,
      term: termsIn(filters),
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
              <EntryRows list={data} filters={filters} />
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
  const chosen = termsIn(filters);
  const termSelects = Object.entries(terms).map(([taxonomy, labels]) => {
    const name = outline.taxonomies.find(({ handle }) => handle === taxonomy)?.title ?? taxonomy;
    const isOwn = (term: string): boolean => term.startsWith(`${taxonomy}/`);
    return (
      labels.length > 0 && (
        <FilterSelect
          key={taxonomy}
          label={name}
          value={chosen.find(isOwn)}
          onChange={(term) =>
            filters.set({ term: [...chosen.filter((other) => !isOwn(other)), term].filter(Boolean).join() })
          }
          options={[
            ['', `All ${name.toLowerCase()}`],
            ...labels.map(({ slug, title }): [string, string] => [`${taxonomy}/${slug}`, title]),
          ]}
        />
      )
    );
  });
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
        {termSelects}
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
