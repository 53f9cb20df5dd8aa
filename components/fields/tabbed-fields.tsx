import { useEffect, useState, type ReactNode } from 'react';
import { useLatest } from '@/components/admin/ui/hooks';
import { Tabs } from '@/components/admin/ui/list-controls';
import type { FormField, FormTab } from '@/lib/content/blueprints/form-schema';
import { FieldGrid, type FieldGridProps } from './field-grid';
import { useForm } from './input-props';

type Values = Pick<FieldGridProps, 'values' | 'onChange' | 'inherited' | 'siblings'>;

export function fieldsIn(tabs: FormTab[]): FormField[] {
  return tabs.flatMap(({ sections }) => sections.flatMap(({ fields }) => fields));
}

/** Opens the tab that has the first error, and scrolls to it. */
export function TabbedFields({ tabs: all, ...values }: Values & { tabs: FormTab[] }): ReactNode {
  const tabs = all.filter((tab) => fieldsIn([tab]).length > 0);
  const [chosen, setChosen] = useState('');
  const { errors } = useForm();
  const faults = (tab: FormTab): number =>
    Object.keys(errors).filter((path) => fieldsIn([tab]).some(({ handle }) => handle === path.split('.')[0]))
      .length;
  const faulty = useLatest(tabs.find(faults));
  useEffect(() => {
    if (faulty.current) setChosen(faulty.current.handle);
    if (Object.keys(errors).length > 0)
      requestAnimationFrame(() =>
        document.querySelector('[data-field] [role=alert]')?.scrollIntoView({ block: 'center' }),
      );
  }, [errors, faulty]);
  const shown = tabs.find(({ handle }) => handle === chosen) ?? tabs[0];
  return (
    <div className="space-y-5">
      {tabs.length > 1 && (
        <Tabs
          label="Tabs"
          value={shown?.handle}
          onChange={setChosen}
          options={tabs.map((tab) => [tab.handle, tab.display, faults(tab) || undefined])}
        />
      )}
      {shown && <Sections key={shown.handle} tab={shown} siblings={fieldsIn(tabs)} {...values} />}
    </div>
  );
}

export function Sections({ tab, ...values }: Values & { tab: FormTab }): ReactNode {
  return tab.sections.map(
    ({ display, instructions, fields }, rank) =>
      fields.length > 0 && (
        <section key={rank} className="card p-4 sm:p-5">
          {display && <h2 className={`headline text-xl ${instructions ? '' : 'mb-4'}`}>{display}</h2>}
          {instructions && <p className="mb-4 text-muted">{instructions}</p>}
          <FieldGrid fields={fields} {...values} />
        </section>
      ),
  );
}
