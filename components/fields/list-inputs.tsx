import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { readPairs, withKeys } from '@/lib/content/blueprints/options';
import { isSameValue } from '@/lib/content/edit/changes';
import { asBoolean, asList, asMap, type Value } from '@/lib/text/values';
import type { InputProps } from './input-props';
import { SortableList } from './sortable-list';

export function AddButton({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="button" onClick={onClick}>
      <Plus /> {children}
    </button>
  );
}

function Cell({
  label,
  value,
  placeholder,
  onChange,
}: {
  label: string;
  placeholder?: string;
  value: Value | undefined;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <input
      aria-label={label}
      dir="auto"
      placeholder={placeholder}
      className="input min-w-24"
      value={String(value ?? '')}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function ListInput({ field, value, onChange }: InputProps): ReactNode {
  const items = asList(value);
  return (
    <div className="space-y-2">
      <SortableList items={items} onChange={onChange} nameOf={(_, index) => `item ${index + 1}`}>
        {(item, { index, set, handle, removeButton }) => (
          <div className="flex items-center gap-1">
            {handle}
            <Cell label={`${field.display} ${index + 1}`} value={item} onChange={set} />
            {removeButton}
          </div>
        )}
      </SortableList>
      <AddButton onClick={() => onChange([...items, ''])}>Add an item</AddButton>
    </div>
  );
}

/** Rows are kept here too, since a map cannot hold an empty key or the same one twice while they are typed. */
export function PairsInput({ field, value, onChange }: InputProps): ReactNode {
  const isList = Array.isArray(value) || asBoolean(field.config.expand) === true;
  const toValue = (rows: { key: string; value: string }[]): Value => {
    const named = withKeys(rows).filter(({ key }) => key);
    return named.length === 0
      ? ''
      : isList
        ? named
        : Object.fromEntries(named.map((pair) => [pair.key, pair.value]));
  };
  const [typed, setTyped] = useState<{ key: string; value: string }[] | null>(null);
  const stored = readPairs(value);
  const declared = readPairs(field.config.keys).filter(({ key }) => !stored.some((pair) => pair.key === key));
  const pairs =
    typed && isSameValue(toValue(typed), value ?? '')
      ? typed
      : [...stored, ...declared.map(({ key }) => ({ key, value: '' }))];
  const change = (rows: typeof pairs): void => {
    setTyped(rows);
    onChange(toValue(rows));
  };
  return (
    <div className="space-y-2">
      <SortableList items={pairs} onChange={change} nameOf={({ key }, index) => key || `row ${index + 1}`}>
        {(pair, { index, set, handle, removeButton }) => (
          <div className="flex items-center gap-1">
            {handle}
            <Cell
              label={`Key ${index + 1}`}
              value={pair.key}
              placeholder={withKeys(pairs)[index]?.key}
              onChange={(key) => set({ ...pair, key })}
            />
            <Cell
              label={`Value ${index + 1}`}
              value={pair.value}
              onChange={(text) => set({ ...pair, value: text })}
            />
            {removeButton}
          </div>
        )}
      </SortableList>
      <AddButton onClick={() => change([...pairs, { key: '', value: '' }])}>Add a row</AddButton>
    </div>
  );
}

export function TableInput({ value, onChange }: InputProps): ReactNode {
  const rows = asList(value).map(asMap);
  const columns = Array.from(
    { length: Math.max(rows.length > 0 ? 1 : 2, ...rows.map(({ cells }) => asList(cells).length)) },
    (_, column) => column,
  );
  const cellsOf = (row: Value): Value[] => columns.map((column) => asList(asMap(row).cells)[column] ?? '');
  const reshape = (change: (cells: Value[]) => Value[]): void =>
    onChange(rows.map((row) => ({ ...row, cells: change(cellsOf(row)) })));
  return (
    <div className="space-y-2">
      <div className="overflow-x-auto p-0.5">
        {rows.length > 0 && columns.length > 1 && (
          <div className="flex gap-1 ps-7 pe-9">
            {columns.map((column) => (
              <button
                key={column}
                type="button"
                aria-label={`Remove column ${column + 1}`}
                className="icon-button h-6 min-w-24 grow"
                onClick={() => reshape((cells) => cells.toSpliced(column, 1))}
              >
                <X className="size-3.5" />
              </button>
            ))}
          </div>
        )}
        <SortableList
          items={rows}
          onChange={onChange}
          nameOf={(_, index) => `row ${index + 1}`}
          className="space-y-1"
        >
          {(row, { index, set, handle, removeButton }) => (
            <div className="flex items-center gap-1">
              {handle}
              {cellsOf(row).map((cell, column) => (
                <Cell
                  key={column}
                  label={`Row ${index + 1}, column ${column + 1}`}
                  value={cell}
                  onChange={(text) => set({ ...row, cells: cellsOf(row).with(column, text) })}
                />
              ))}
              {removeButton}
            </div>
          )}
        </SortableList>
      </div>
      <div className="flex flex-wrap gap-2">
        <AddButton onClick={() => onChange([...rows, { cells: cellsOf({}) }])}>Add a row</AddButton>
        {rows.length > 0 && (
          <AddButton onClick={() => reshape((cells) => [...cells, ''])}>Add a column</AddButton>
        )}
      </div>
    </div>
  );
}
