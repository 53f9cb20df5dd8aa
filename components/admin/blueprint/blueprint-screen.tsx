import { useState, type ReactNode } from 'react';
import { field } from '@/components/fields/build-field';
import { AddButton } from '@/components/fields/list-inputs';
import { SortableList } from '@/components/fields/sortable-list';
import { withValues } from '@/lib/editing/merge-values';
import type { BlueprintLayout } from '@/lib/editing/structure/blueprint-files';
import { titleFromSlug } from '@/lib/text/slug';
import { asText, type ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { useOpened, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import type { MenuItem } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { SaveButton } from '../ui/save-button';
import { Loaded, Screen } from '../ui/screen';
import { FieldList, toHandle } from './field-list';
import { FIELD_TYPE_NAMES, FORM_FIELD_TYPE_NAMES } from './field-options';

type Tab = BlueprintLayout['tabs'][number];
type Section = Tab['sections'][number];

const NEW_SECTION: Section = { values: {}, fields: [] };
const tabName = ({ handle, values }: Tab): string => asText(values.display) ?? titleFromSlug(handle);
const sectionName = ({ values }: Section, index: number): string =>
  asText(values.display) ?? `section ${index + 1}`;

export function BlueprintScreen(): ReactNode {
  const path = useFilters().get('path') ?? '';
  return (
    <Loaded from={useOpened(path.startsWith('forms/') ? 'forms/open-fields' : 'blueprints/open', { path })}>
      {(blueprint) => <BlueprintEditor key={path} path={path} opened={blueprint} />}
    </Loaded>
  );
}

function BlueprintEditor({ path, opened }: { path: string; opened: OutputOf<'blueprints/open'> }): ReactNode {
  const isForm = path.startsWith('forms/');
  const [saved, setSaved] = useState(opened);
  const [tabs, setTabs] = useState<Tab[]>(opened.tabs);
  const task = useTask();
  const [dialog, open] = useDialog();
  const isDirty = JSON.stringify(tabs) !== JSON.stringify(saved.tabs) || saved.version === null;
  const save = async (): Promise<void> => {
    const result = await call(isForm ? 'forms/save-fields' : 'blueprints/save', {
      path,
      version: saved.version,
      title: saved.title,
      tabs,
    });
    setSaved(result);
    setTabs(result.tabs);
  };
  const addTab = ({ display }: ValueMap): void =>
    setTabs((all) => [
      ...all,
      {
        handle: toHandle(String(display)),
        values: { display: String(display) },
        sections: [{ ...NEW_SECTION }],
      },
    ]);
  const name = field('display', 'text', {
    display: 'Name',
    required: true,
    instructions: 'A tab called Sidebar is shown beside the others.',
  });

  /** Dragging stays within a section, so a menu offers the others. */
  const movesOf = (from: Section, index: number): MenuItem[] =>
    tabs.flatMap((tab) =>
      tab.sections.flatMap((to, rank) => {
        const shift = (section: Section): Section =>
          section === from
            ? { ...section, fields: section.fields.toSpliced(index, 1) }
            : section === to
              ? { ...section, fields: [...section.fields, ...from.fields.slice(index, index + 1)] }
              : section;
        return to === from
          ? []
          : {
              label: `Move to ${tabName(tab)}, ${sectionName(to, rank)}`,
              onSelect: () =>
                setTabs(tabs.map((other) => ({ ...other, sections: other.sections.map(shift) }))),
            };
      }),
    );

  return (
    <Screen
      title={`Fields of ${saved.title}`}
      intro="Drag to change their order. Removing a field deletes nothing that was entered in it."
      back={isForm ? { href: `/${path}`, label: 'The form' } : { href: '/structure', label: 'Structure' }}
      actions={<SaveButton task={task} isDirty={isDirty} onSave={save} />}
    >
      <SortableList items={tabs} onChange={setTabs} nameOf={tabName} className="space-y-5">
        {(tab, tabTools) => (
          <section className="space-y-3">
            <div className="flex items-center gap-1">
              {tabs.length > 1 && tabTools.handle}
              <h2 className="headline grow text-2xl">{tabName(tab)}</h2>
              {tabs.length > 1 && tabTools.removeButton}
            </div>
            <SortableList
              items={tab.sections}
              onChange={(sections) => tabTools.set({ ...tab, sections })}
              nameOf={sectionName}
              className="space-y-3"
            >
              {(section, { index, set, handle, removeButton }) => (
                <div className="card space-y-3 bg-wash/40 p-3 sm:p-4">
                  <div className="flex items-center gap-1.5">
                    {tab.sections.length > 1 && handle}
                    {Object.entries({ display: 'Heading', instructions: 'Instructions' }).map(
                      ([key, label]) => (
                        <input
                          key={key}
                          aria-label={`${label} of section ${index + 1}`}
                          placeholder={`${label}, if any`}
                          className="input"
                          value={String(section.values[key] ?? '')}
                          onChange={({ target }) =>
                            set({
                              ...section,
                              values: withValues(section.values, { [key]: target.value || undefined }),
                            })
                          }
                        />
                      ),
                    )}
                    {tab.sections.length > 1 && removeButton}
                  </div>
                  <FieldList
                    items={section.fields}
                    types={isForm ? FORM_FIELD_TYPE_NAMES : FIELD_TYPE_NAMES}
                    onChange={(fields) => set({ ...section, fields })}
                    actionsOf={(rank) => movesOf(section, rank)}
                  />
                </div>
              )}
            </SortableList>
            <AddButton
              onClick={() => tabTools.set({ ...tab, sections: [...tab.sections, { ...NEW_SECTION }] })}
            >
              Add a section
            </AddButton>
          </section>
        )}
      </SortableList>
      <AddButton
        onClick={() =>
          open((close) => (
            <FormDialog title="New tab" fields={[name]} action="Add" onSubmit={addTab} onClose={close} />
          ))
        }
      >
        Add a tab
      </AddButton>
      {dialog}
    </Screen>
  );
}
