import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '../api/use-api';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox } from '../ui/list-controls';
import { Badge } from '../ui/notice';
import { Empty, Loaded, Screen } from '../ui/screen';
import { Time } from '../ui/time';

export function AuditScreen(): ReactNode {
  const filters = useFilters();
  return (
    <Screen title="Audit log" intro="Every log-in and every change that staff have made here.">
      <SearchBox
        label="Search the log"
        value={filters.search}
        onChange={(search) => filters.set({ search })}
      />
      <Loaded from={useRead('audit/list', { search: filters.search, page: filters.page })}>
        {(data) => (
          <>
            {data.total === 0 ? (
              <Empty icon={ScrollText} title="Nothing matches">
                Search by address, action or title.
              </Empty>
            ) : (
              <ul className="card">
                {data.items.map(({ id, actor, action, subject, address, createdAt }) => (
                  <li key={id} className="row flex-wrap justify-between gap-y-1 py-2.5">
                    <p className="min-w-0 text-ink">
                      <Badge tone="plain">{action.replace('/', ': ')}</Badge> {subject}
                    </p>
                    <p className="text-xs text-muted">
                      {actor} {address && `from ${address}`} · <Time at={createdAt} />
                    </p>
                  </li>
                ))}
              </ul>
            )}
            <Pager {...data} onChange={(page) => filters.set({ page })} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}
