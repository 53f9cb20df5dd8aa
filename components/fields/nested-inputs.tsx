import { ChevronDown, Plus } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Menu } from '@/components/admin/ui/menu';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import { withValues } from '@/lib/editing/merge-values';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asList, asMap, asNumber, asText, type ValueMap } from '@/lib/text/values';
import { field as makeField } from './build-field';
import { FieldGrid } from './field-grid';
import { useForm, type InputProps } from './input-props';
import { AddButton } from './list-inputs';
import { Switch } from './scalar-inputs';
import { SortableList } from './sortable-list';

/** With none declared, fields are guessed from the values. Each keeps its first type while it is edited. */
export function useFieldsFor(declared: FormField[] | undefined, samples: ValueMap[]): FormField[] {
  const guessed = useRef(new Map<string, FormField>());
  if (declared?.length) return declared;
  for (const { handle, type } of samples.flatMap((values) => inferFields(values)))
    if (!guessed.current.has(handle)) guessed.current.set(handle, makeField(handle, type));
  return [...guessed.current.values()];
}

export function shortId(): string {
  return crypto
    .getRandomValues(new Uint32Array(2))
    .reduce((id, part) => id + part.toString(36), 'i')
    .slice(0, 9);
}

export function GroupInput({ field, value, onChange, path, scopes }: InputProps): ReactNode {
  const values = asMap(value);
  return (
    <div className="rounded-lg border border-rule bg-paper/60 p-4">
      <FieldGrid
        fields={useFieldsFor(field.fields, [values])}
        values={values}
        path={path}
        outer={scopes}
        onChange={(changed) => onChange(Object.keys(changed).length > 0 ? changed : '')}
      />
    </div>
  );
}

export function GridInput({ field, value, onChange, path, scopes }: InputProps): ReactNode {
  const rows = asList(value).map(asMap);
  const fields = useFieldsFor(field.fields, rows);
  return (
    <div className="space-y-2">
      <SortableList items={rows} onChange={onChange} nameOf={(_, index) => `row ${index + 1}`}>
        {(row, { index, set, handle, removeButton }) => (
          <div className="flex items-start gap-1 rounded-lg border border-rule bg-paper px-1 py-3">
            {handle}
            <div className="min-w-0 grow">
              <FieldGrid
                fields={fields}
                values={row}
                onChange={set}
                path={`${path}.${index}`}
                outer={scopes}
              />
            </div>
            {removeButton}
          </div>
        )}
      </SortableList>
      {rows.length < (asNumber(field.config.max_rows) || Infinity) && (
        <AddButton onClick={() => onChange([...rows, {}])}>
          {asText(field.config.add_row) ?? 'Add a row'}
        </AddButton>
      )}
    </div>
  );
}

export function ReplicatorInput({ field, value, onChange, path, scopes }: InputProps): ReactNode {
  const rows = asList(value).map(asMap);
  const inUse = [...new Set(rows.flatMap(({ type }) => asText(type) ?? []))];
  const sets =
    field.sets.length > 0
      ? field.sets
      : inUse.map((handle) => ({ handle, display: titleFromSlug(handle), fields: [] }));
  const nameOf = ({ type }: ValueMap): string =>
    sets.find(({ handle }) => handle === type)?.display ?? titleFromSlug(asText(type) ?? 'section');
  return (
    <div className="space-y-2">
      <SortableList items={rows} onChange={onChange} nameOf={nameOf}>
        {(row, { index, set, handle, removeButton }) => (
          <SetCard
            title={nameOf(row)}
            declared={sets.find((candidate) => candidate.handle === row.type)?.fields}
            samples={rows.filter(({ type }) => type === row.type)}
            values={row}
            onChange={set}
            isOn={asBoolean(row.enabled) !== false}
            onSwitch={(isOn) => set(withValues(row, { enabled: isOn }))}
            path={`${path}.${index}`}
            {...{ scopes, handle, removeButton }}
          />
        )}
      </SortableList>
      {rows.length < (asNumber(field.config.max_sets) || Infinity) && (
        <Menu
          label={`Add to ${field.display}`}
          items={sets.map(({ handle, display }) => ({
            label: display,
            onSelect: () => onChange([...rows, { id: shortId(), type: handle, enabled: true }]),
          }))}
        >
          <Plus /> Add to {field.display}
        </Menu>
      )}
    </div>
  );
}

interface SetCardProps extends Pick<InputProps, 'path' | 'scopes'> {
  title: string;
  declared: FormField[] | undefined;
  samples: ValueMap[];
  values: ValueMap;
  onChange: (values: ValueMap) => void;
  isOn: boolean;
  onSwitch: (isOn: boolean) => void;
  handle: ReactNode;
  removeButton: ReactNode;
}

/** One section of a page builder, or one set in a rich text. */
export function SetCard({
  title,
  declared,
  samples,
  values,
  onChange,
  isOn,
  onSwitch,
  path,
  scopes,
  handle,
  removeButton,
}: SetCardProps): ReactNode {
  const fields = useFieldsFor(declared, samples);
  const [isFolded, setFolded] = useState(!isOn);
  const isOpen = !isFolded || Object.keys(useForm().errors).some((at) => at.startsWith(`${path}.`));
  const glimpse = fields.map((field) => asText(values[field.handle])).find(Boolean);
  return (
    <div role="group" aria-label={title} className="rounded-lg border border-rule bg-paper font-sans text-sm">
      <div className="flex items-center gap-1 p-1">
        {handle}
        <button
          type="button"
          aria-expanded={isOpen}
          className="flex min-h-8 min-w-0 grow items-center gap-2 text-start"
          onClick={() => setFolded(isOpen)}
        >
          <span className={`shrink-0 font-semibold ${isOn ? 'text-ink' : 'text-muted line-through'}`}>
            {title}
          </span>
          <ChevronDown className={`text-muted transition-transform ${isOpen ? '' : '-rotate-90'}`} />
          {!isOpen && <span className="truncate text-muted">{glimpse}</span>}
        </button>
        <Switch label={`Show ${title}`} isLabelHidden isOn={isOn} onChange={onSwitch} />
        {removeButton}
      </div>
      {isOpen && fields.length > 0 && (
        <div className="border-t border-rule p-3 sm:p-4">
          <FieldGrid fields={fields} values={values} onChange={onChange} path={path} outer={scopes} />
        </div>
      )}
    </div>
  );
}
