import { ChevronLeft, ChevronRight, Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useLatest, type Selection } from './hooks';

export function SearchBox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (search: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const latest = useLatest(onChange);
  useEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => {
      latest.current(typed);
      setTyped(null);
    }, 200);
    return () => clearTimeout(timer);
  }, [typed, latest]);
  return (
    <div className="relative min-w-44 grow">
      <Search className="pointer-events-none absolute start-3 top-1/2 -translate-y-1/2 text-muted" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        className="input ps-9"
        value={typed ?? value}
        onChange={(event) => setTyped(event.target.value)}
      />
    </div>
  );
}

interface ChoiceProps {
  label: string;
  options: [value: string, label: string, count?: number][];
  value: string | undefined;
  onChange: (value: string) => void;
}

export function FilterSelect({ label, options, value = '', onChange }: ChoiceProps): ReactNode {
  return (
    <select
      aria-label={label}
      className="input w-auto max-w-44 grow sm:grow-0"
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {options.map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Tabs({ label, options, value = '', onChange }: ChoiceProps): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className="flex gap-5 overflow-x-auto overflow-y-hidden border-b border-rule pb-px"
    >
      {options.map(([key, text, count]) => (
        <button
          key={key}
          type="button"
          aria-pressed={key === value}
          className="tab"
          onClick={() => onChange(key)}
        >
          {text}{' '}
          {count !== undefined && (
            <span className="rounded-full bg-wash px-1.5 text-xs text-muted tabular-nums">{count}</span>
          )}
        </button>
      ))}
    </div>
  );
}

export function Pager({
  page,
  pageCount,
  total,
  onChange,
}: {
  page: number;
  pageCount: number;
  total: number;
  onChange: (page: number) => void;
}): ReactNode {
  if (pageCount <= 1 && page <= 1) return null;
  return (
    <nav aria-label="Pages of this list" className="flex items-center justify-between gap-3 text-muted">
      <span>
        Page {page} of {pageCount} · {total.toLocaleString('en')} in all
      </span>
      <div className="flex gap-2">
        <button
          type="button"
          className="button"
          disabled={page <= 1}
          onClick={() => onChange(Math.min(page - 1, pageCount))}
        >
          <ChevronLeft /> Previous
        </button>
        <button
          type="button"
          className="button"
          disabled={page >= pageCount}
          onClick={() => onChange(page + 1)}
        >
          Next <ChevronRight />
        </button>
      </div>
    </nav>
  );
}

/** The head of a list whose rows can be ticked. `children` act on those that are. */
export function BulkBar({
  selection,
  idle,
  children,
}: {
  selection: Selection;
  idle?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const count = selection.ids.length;
  return (
    <div className="row min-h-13 flex-wrap rounded-t-xl border-b bg-wash/50 py-2">
      <label className="flex min-h-6 grow items-center gap-3 text-muted">
        <input type="checkbox" checked={selection.isAll} onChange={selection.toggleAll} />
        {count > 0 ? `${count} selected` : 'Select all'}
      </label>
      <div className="flex flex-wrap items-center gap-2">{count > 0 ? children : idle}</div>
    </div>
  );
}

export function Tick({
  selection,
  id,
  label,
}: {
  selection: Selection;
  id: string;
  label: string;
}): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={`Select ${label}`}
      checked={selection.ids.includes(id)}
      onChange={() => selection.toggle(id)}
    />
  );
}
