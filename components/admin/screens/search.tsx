import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useOutline, useRead } from '../api/use-api';
import { readerHref } from '../readers/reader-badges';
import { entryHref, EntryStatus } from '../ui/entry-status';
import { useFilters } from '../ui/hooks';
import { SearchBox } from '../ui/list-controls';
import { Empty, Loaded, Screen } from '../ui/screen';

export function SearchScreen(): ReactNode {
  const filters = useFilters();
  const { collections, taxonomies } = useOutline();
  const row = 'min-w-0 grow truncate py-1 font-semibold text-ink hover:text-accent';
  return (
    <Screen title="Search">
      <SearchBox
        label="Search everything"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={useRead('search', { search: filters.search })}>
        {({ entries, terms, members }) =>
          entries.length + terms.length + members.length === 0 ? (
            <Empty icon={Search} title={filters.search ? 'Nothing matches' : 'Find anything'}>
              Type some words from a title, a text or a term. Drafts are found too.
            </Empty>
          ) : (
            <ul className="card">
              {terms.map(({ taxonomy, key, title }) => (
                <li key={`${taxonomy}/${key}`} className="row">
                  <Link href={`/taxonomies/${taxonomy}/${encodeURIComponent(key)}`} className={row}>
                    {title}
                  </Link>
                  <span className="text-xs text-muted">
                    {taxonomies.find(({ handle }) => handle === taxonomy)?.title}
                  </span>
                </li>
              ))}
              {members.map(({ id, name, email }) => (
                <li key={id} className="row">
                  <Link href={readerHref(email)} className={row}>
                    {name} <span className="ms-1 font-normal text-muted">{email}</span>
                  </Link>
                  <span className="text-xs text-muted">Member</span>
                </li>
              ))}
              {entries.map((entry) => (
                <li key={entry.id} className="row">
                  <Link href={entryHref(entry.id)} className={row}>
                    {entry.title}
                  </Link>
                  <span className="text-xs text-muted">
                    {collections.find(({ handle }) => handle === entry.collection)?.title}
                  </span>
                  <EntryStatus entry={entry} />
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Screen>
  );
}
