import { SquareDashed } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useParams } from 'wouter';
import { FormScope } from '@/components/fields/input-props';
import { TabbedFields } from '@/components/fields/tabbed-fields';
import { changedKeys } from '@/lib/editing/merge-values';
import type { ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { useOpened, useTask } from '../api/use-api';
import { useFilters } from '../ui/hooks';
import { LanguageSelect, SaveButton } from '../ui/save-button';
import { Empty, Loaded, Screen } from '../ui/screen';

export function TermScreen(): ReactNode {
  const { handle = '', slug = '' } = useParams();
  const name = { taxonomy: handle, slug, language: useFilters().get('language') };
  const opened = useOpened('terms/open', name);
  return (
    <Loaded from={opened}>
      {(form) => (
        <ValueForm
          key={`${form.version}${name.language}`}
          form={form}
          back={{ href: `/taxonomies/${handle}`, label: 'Terms' }}
          onSave={(values) =>
            call('terms/save', { ...name, values, version: form.version }).then(() => opened.mutate())
          }
        />
      )}
    </Loaded>
  );
}

export function GlobalsScreen(): ReactNode {
  const name = { handle: useParams().handle ?? '', language: useFilters().get('language') };
  const opened = useOpened('globals/open', name);
  return (
    <Loaded from={opened}>
      {(form) => (
        <ValueForm
          key={`${form.version}${name.language}`}
          form={form}
          back={{ href: '/structure', label: 'Structure' }}
          onSave={(values) =>
            call('globals/save', { ...name, values, version: form.version }).then(() => opened.mutate())
          }
        />
      )}
    </Loaded>
  );
}

export function FormSettingsScreen(): ReactNode {
  const { handle = '' } = useParams();
  const opened = useOpened('forms/open', { handle });
  return (
    <Loaded from={opened}>
      {(form) => (
        <ValueForm
          key={form.version}
          form={form}
          back={{ href: `/forms/${handle}`, label: 'The form' }}
          onSave={(values) =>
            call('forms/save', { handle, values, version: form.version }).then(() => opened.mutate())
          }
        />
      )}
    </Loaded>
  );
}

function ValueForm({
  form,
  back,
  onSave,
}: {
  form: OutputOf<'forms/open'>;
  back: { href: string; label: string };
  onSave: (values: ValueMap) => Promise<unknown>;
}): ReactNode {
  const [values, setValues] = useState(form.values);
  const filters = useFilters();
  const task = useTask();
  const isDirty = changedKeys(form.values, values).length > 0;
  const actions = (
    <>
      <LanguageSelect
        value={filters.get('language')}
        isDirty={isDirty}
        onChange={(language) => filters.set({ language })}
      />
      <SaveButton task={task} isDirty={isDirty} onSave={() => onSave(values)} />
    </>
  );
  return (
    <Screen title={form.title} back={back} actions={actions}>
      {form.tabs.some(({ sections }) => sections.some(({ fields }) => fields.length > 0)) ? (
        <FormScope value={{ errors: task.errors }}>
          <TabbedFields tabs={form.tabs} values={values} inherited={form.inherited} onChange={setValues} />
        </FormScope>
      ) : (
        <Empty icon={SquareDashed} title="No fields yet">
          An admin can add some under Structure, with Fields.
        </Empty>
      )}
    </Screen>
  );
}
