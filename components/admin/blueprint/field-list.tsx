import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { AddButton } from '@/components/fields/list-inputs';
import { SortableList } from '@/components/fields/sortable-list';
import { makeField } from '@/lib/content/blueprints/make-field';
import { changedKeys, withValues } from '@/lib/editing/merge-values';
import { slugify, titleFromSlug } from '@/lib/text/slug';
import { asList, asMap, asNumber, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { useOutline } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { useLatest } from '../ui/hooks';
import { Menu, type MenuItem } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { optionFields } from './field-options';

interface FieldListProps {
  /** As the blueprint has them: fields, borrowed fields and imports. */
  items: ValueMap[];
  onChange: (items: ValueMap[]) => void;
  /** The types on offer, with their names. */
  types: Record<string, string>;
  actionsOf?: (index: number) => MenuItem[];
}

export function toHandle(label: string): string {
  return slugify(label, { romanise: true })
    .replaceAll('-', '_')
    .replace(/^(?=\d)/, 'field_');
}

const nameOf = ({ handle, field: config, import: fieldset }: ValueMap): string =>
  asText(asMap(config).display) ?? titleFromSlug(asText(handle ?? fieldset) ?? '');

export function FieldList({ items, onChange, types, actionsOf }: FieldListProps): ReactNode {
  const outline = useOutline();
  const [dialog, open] = useDialog();
  const latest = useLatest({ items, onChange });

  const edit = (index: number | null): void => {
    const item = items[index ?? -1];
    const config = asMap(item?.field);
    const { rules } = makeField('', '', { validate: config.validate ?? null });
    const initial = {
      type: 'text',
      ...config,
      ...(typeof config.dictionary === 'string' && { dictionary: { type: config.dictionary } }),
      handle: item?.handle ?? '',
      ...(rules.length > 0 && { validate: rules }),
    };
    const apply = (typed: ValueMap): void => {
      const edits = Object.fromEntries(
        changedKeys(item ? initial : {}, typed).map((key) => [
          key,
          key === 'width' ? (asNumber(typed.width) ?? undefined) : typed[key],
        ]),
      );
      const changed = withValues(config, { ...edits, handle: undefined });
      const taken = latest.current.items.filter((_, rank) => rank !== index).map(({ handle }) => handle);
      const stem = toHandle(asText(typed.display) ?? String(typed.type));
      let handle = asText(typed.handle) ?? stem;
      for (let number = 2; !asText(typed.handle) && taken.includes(handle); number++)
        handle = `${stem}_${number}`;
      const written = { ...item, handle, field: changed };
      latest.current.onChange(
        index === null ? [...latest.current.items, written] : latest.current.items.with(index, written),
      );
    };
    open((close) => (
      <FormDialog
        title={item ? nameOf(item) : 'New field'}
        fields={({ type, display, ...rest }) => [
          field('display', 'text', { display: 'Label', width: 50 }),
          field('type', 'select', { required: true, options: types, width: 50 }),
          ...optionFields(String(type), outline, rest),
          field('handle', 'text', {
            display: 'Short name',
            placeholder: toHandle(asText(display) ?? String(type)),
            instructions: item
              ? 'For conditions, email and templates. If you change it, what was entered stays under the old one.'
              : 'For conditions, email and templates. It follows from the label.',
          }),
        ]}
        initial={initial}
        action={item ? 'Apply' : 'Add'}
        onSubmit={apply}
        onClose={close}
      />
    ));
  };

  return (
    <div className="space-y-2">
      <SortableList items={items} onChange={onChange} nameOf={nameOf} className="space-y-1.5">
        {(item, { index, set, handle, removeButton }) => {
          const config = asMap(item.field);
          const type = asText(config.type) ?? 'text';
          const setConfig = (changes: ValueMap): void => set({ ...item, field: { ...config, ...changes } });
          return (
            <div className="rounded-lg border border-rule bg-sheet">
              <div className="flex items-center gap-1.5 p-1.5">
                {handle}
                <button
                  type="button"
                  disabled={!isMap(item.field)}
                  className="flex min-h-8 min-w-0 grow flex-wrap items-center gap-x-2 text-start enabled:hover:text-accent"
                  onClick={() => edit(index)}
                >
                  <span className="font-medium text-ink">{nameOf(item)}</span>
                </button>
                {config.width && config.width !== 100 && (
                  <span className="text-xs text-muted">{String(config.width)}%</span>
                )}
                <Badge tone="plain">
                  {isMap(item.field) ? (types[type] ?? type) : `From ${asText(item.import ?? item.field)}`}
                </Badge>
                <Menu label={`Actions for ${nameOf(item)}`} items={actionsOf?.(index) ?? []} />
                {removeButton}
              </div>
              {isMap(item.field) && (type === 'grid' || type === 'group') && (
                <Nested>
                  <FieldList
                    items={toItems(config.fields)}
                    types={types}
                    onChange={(fields) => setConfig({ fields })}
                  />
                </Nested>
              )}
              {isMap(item.field) && (type === 'replicator' || type === 'bard') && (
                <Nested>
                  <Sets sets={asMap(config.sets)} types={types} onChange={(sets) => setConfig({ sets })} />
                </Nested>
              )}
            </div>
          );
        }}
      </SortableList>
      <AddButton onClick={() => edit(null)}>Add a field</AddButton>
      {dialog}
    </div>
  );
}

function toItems(fields: Value | undefined): ValueMap[] {
  return isMap(fields)
    ? Object.entries(fields).map(([handle, config]) => ({ handle, field: config }))
    : asList(fields).map(asMap);
}

function Nested({ children }: { children: ReactNode }): ReactNode {
  return <div className="space-y-3 rounded-b-lg border-t border-rule bg-paper p-3 sm:ps-8">{children}</div>;
}

/** Newer blueprints keep their sets in groups, each of which is rendered the same way. */
function Sets({
  sets,
  types,
  onChange,
}: {
  sets: ValueMap;
  types: FieldListProps['types'];
  onChange: (sets: ValueMap) => void;
}): ReactNode {
  const [dialog, open] = useDialog();
  const latest = useLatest({ sets, onChange });
  const add = ({ display }: ValueMap): void => {
    const handle = toHandle(String(display));
    if (handle in latest.current.sets) throw new Error('There is a set of that name already.');
    latest.current.onChange({ ...latest.current.sets, [handle]: { display: String(display), fields: [] } });
  };
  const name = field('display', 'text', {
    display: 'Name',
    required: true,
    instructions:
      'The theme has a look for Hero, Text, Image, Gallery, Quote, Call to action, Embed and Subscribe. A Form or Listing field shows in any set.',
  });
  return (
    <>
      {Object.entries(sets).map(([handle, value]) => {
        const set = asMap(value);
        const title = asText(set.display) ?? titleFromSlug(handle);
        const change = (changes: ValueMap): void => onChange({ ...sets, [handle]: { ...set, ...changes } });
        return (
          <div key={handle} role="group" aria-label={title} className="space-y-1.5">
            <div className="flex items-center justify-between">
              <p className="eyebrow">{title}</p>
              <Menu
                label={`Actions for ${title}`}
                items={[
                  {
                    label: 'Remove',
                    isDangerous: true,
                    onSelect: () => onChange(withValues(sets, { [handle]: undefined })),
                  },
                ]}
              />
            </div>
            {'sets' in set ? (
              <Sets sets={asMap(set.sets)} types={types} onChange={(inner) => change({ sets: inner })} />
            ) : (
              <FieldList
                items={toItems(set.fields)}
                types={types}
                onChange={(fields) => change({ fields })}
              />
            )}
          </div>
        );
      })}
      {!Object.values(sets).some((set) => 'sets' in asMap(set)) && (
        <button
          type="button"
          className="link inline-flex items-center gap-1"
          onClick={() =>
            open((close) => (
              <FormDialog title="New set" fields={[name]} action="Add" onSubmit={add} onClose={close} />
            ))
          }
        >
          <Plus /> Add a set
        </button>
      )}
      {dialog}
    </>
  );
}
