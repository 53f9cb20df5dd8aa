import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useOutline, useRead } from '@/components/admin/api/use-api';
import { useDebounced } from '@/components/admin/ui/hooks';
import { FilterSelect } from '@/components/admin/ui/list-controls';
import {
  OPERATORS_BY_KIND,
  readOperator,
  type FilterField,
  type FilterKind,
} from '@/lib/content/blueprints/filter';
import { withValues } from '@/lib/editing/merge-values';
import { asBoolean, asList, asMap, asNumber, asText, type Value, type ValueMap } from '@/lib/text/values';
import { useForm, type InputProps } from './input-props';
import { AddButton } from './list-inputs';

const OPERATOR_NAMES: Record<string, string> = {
  contains_any: 'has any of',
  is_set: 'is filled in',
  is_not_set: 'is empty',
  before: 'is before',
  after: 'is after',
  greater_than: 'is more than',
  less_than: 'is less than',
};
const EXAMPLES: Record<string, string> = { date: 'today, or now - 30 days', list: 'A value, or {{ tags }}' };

export function FilterInput({ value, onChange }: InputProps): ReactNode {
  const filter = typeof value === 'string' && value ? { preset: value } : asMap(value);
  const { collections } = useOutline();
  const settled = useDebounced(JSON.stringify(filter), 200);
  const { data } = useRead('filters/preview', { filter: JSON.parse(settled), entry: useForm().entryId });
  const { fields = [], presets = [] } = data ?? {};
  const set = (changes: Record<string, Value | undefined>): void => onChange(withValues(filter, changes));
  const source = filter.preset ? `preset:${asText(filter.preset)}` : (asText(filter.collection) ?? '');
  const sorts = fields
    .filter(({ kind }) => kind !== 'list' && kind !== 'other')
    .flatMap(({ field, label }): [string, string][] => [
      [`${field}:desc`, `${label}, descending`],
      [`${field}:asc`, `${label}, ascending`],
    ]);
  return (
    <div className="space-y-3 rounded-lg border border-rule bg-paper/60 p-3">
      <FilterSelect
        label="List from"
        value={source}
        options={[
          ['', 'List from…'],
          ...collections.map(({ handle, title }): [string, string] => [handle, title]),
          ...presets.map((name): [string, string] => [`preset:${name}`, `Preset: ${name}`]),
        ]}
        onChange={(chosen) =>
          onChange(
            chosen.startsWith('preset:')
              ? { preset: chosen.slice('preset:'.length) }
              : chosen && { collection: chosen },
          )
        }
      />
      {filter.collection && <Conditions group={filter} fields={fields} onChange={onChange} isTop />}
      {source && (
        <>
          <div className="flex flex-wrap gap-2">
            <FilterSelect
              label="Order"
              value={asText(filter.sort) ?? ''}
              options={[['', 'In its usual order'], ...sorts]}
              onChange={(sort) => set({ sort: sort || undefined })}
            />
            {Object.entries({ limit: 'At most', per_page: 'On each page' }).map(([key, label]) => (
              <input
                key={key}
                type="number"
                min={1}
                aria-label={label}
                placeholder={label}
                className="input w-36"
                value={asText(filter[key]) ?? ''}
                onChange={({ target }) => set({ [key]: asNumber(target.value) ?? undefined })}
              />
            ))}
          </div>
          <div role="status" className="border-t border-rule pt-3 text-muted">
            {data?.faults[0] ??
              (data && `${data.total} ${data.total === 1 ? 'entry matches' : 'entries match'}`)}
            <ul className="mt-1 text-ink">
              {data?.titles.map((title, rank) => (
                <li key={rank} className="truncate">
                  {title}
                </li>
              ))}
            </ul>
          </div>
        </>
      )}
    </div>
  );
}

function Conditions({
  group,
  fields,
  onChange,
  isTop,
}: {
  group: ValueMap;
  fields: FilterField[];
  onChange: (group: ValueMap) => void;
  isTop?: boolean;
}): ReactNode {
  const rows = asList(group.conditions).map(asMap);
  const setRows = (conditions: ValueMap[]): void => onChange({ ...group, conditions });
  const fresh = { field: 'title', operator: 'contains' };
  return (
    <div className={`min-w-0 grow space-y-2 ${isTop ? '' : 'border-s-2 border-rule ps-3'}`}>
      {rows.length > 1 && (
        <FilterSelect
          label="Conditions that must hold"
          value={asText(group.match) ?? 'all'}
          options={[
            ['all', 'All of these'],
            ['any', 'Any of these'],
          ]}
          onChange={(match) => onChange({ ...group, match })}
        />
      )}
      {rows.map((row, rank) => {
        const setRow = (changed: ValueMap): void => setRows(rows.with(rank, changed));
        return (
          <div key={rank} className="flex items-start gap-1">
            {'conditions' in row ? (
              <Conditions group={row} fields={fields} onChange={setRow} />
            ) : (
              <Test test={row} fields={fields} onChange={setRow} />
            )}
            <button
              type="button"
              className="icon-button"
              aria-label={`Remove condition ${rank + 1}`}
              onClick={() => setRows(rows.toSpliced(rank, 1))}
            >
              <Trash2 />
            </button>
          </div>
        );
      })}
      <div className="flex flex-wrap gap-2">
        <AddButton onClick={() => setRows([...rows, fresh])}>Add a condition</AddButton>
        {isTop && rows.length > 0 && (
          <AddButton onClick={() => setRows([...rows, { match: 'any', conditions: [fresh, fresh] }])}>
            Add a group
          </AddButton>
        )}
      </div>
    </div>
  );
}

function Test({
  test,
  fields,
  onChange,
}: {
  test: ValueMap;
  fields: FilterField[];
  onChange: (test: ValueMap) => void;
}): ReactNode {
  const [name, operator] = [asText(test.field) ?? '', readOperator(asText(test.operator) ?? 'is')];
  const kindOf = (chosen: string): FilterKind => fields.find(({ field }) => field === chosen)?.kind ?? 'text';
  const kind = kindOf(name);
  const choices = new Map([
    [name, name],
    ...fields.map(({ field, label }): [string, string] => [field, label]),
  ]);
  return (
    <div className="flex min-w-0 grow flex-wrap gap-2">
      <FilterSelect
        label="Field"
        value={name}
        options={[...choices]}
        onChange={(field) =>
          onChange({
            field,
            operator: OPERATORS_BY_KIND[kindOf(field)][0] ?? 'is',
            ...(kindOf(field) === 'toggle' && { value: true }),
          })
        }
      />
      <FilterSelect
        label="Test"
        value={operator}
        options={[...new Set([...OPERATORS_BY_KIND[kind], operator])].map((key) => [
          key,
          OPERATOR_NAMES[key] ?? key.replace('_', ' '),
        ])}
        onChange={(chosen) =>
          onChange(
            withValues(test, { operator: chosen, ...(chosen.endsWith('_set') && { value: undefined }) }),
          )
        }
      />
      {kind === 'toggle' ? (
        <FilterSelect
          label="Value"
          value={String(asBoolean(test.value) === true)}
          options={[
            ['true', 'On'],
            ['false', 'Off'],
          ]}
          onChange={(chosen) => onChange({ ...test, value: chosen === 'true' })}
        />
      ) : (
        !operator.endsWith('_set') && (
          <input
            aria-label="Value"
            placeholder={EXAMPLES[kind]}
            className="input w-auto min-w-0 grow basis-32"
            value={Array.isArray(test.value) ? test.value.join(', ') : String(test.value ?? '')}
            onChange={({ target }) => onChange({ ...test, value: target.value })}
          />
        )
      )}
    </div>
  );
}
