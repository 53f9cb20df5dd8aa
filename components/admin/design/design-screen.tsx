import { useState, type ReactNode } from 'react';
import type { DesignForm } from '@/lib/editing/design/design-form';
import { call, type OutputOf } from '../api/client';
import { useOpened, useTask } from '../api/use-api';
import { Tabs } from '../ui/list-controls';
import { SaveButton } from '../ui/save-button';
import { Loaded, useTitle } from '../ui/screen';
import { DesignFields } from './design-fields';
import { DesignPreview } from './design-preview';

export function DesignScreen(): ReactNode {
  const opened = useOpened('design/open', {});
  useTitle('Design');
  return <Loaded from={opened}>{(first) => <Designer first={first} />}</Loaded>;
}

function Designer({ first }: { first: OutputOf<'design/open'> }): ReactNode {
  const [saved, setSaved] = useState(first);
  const [form, setForm] = useState<DesignForm>(first.form);
  const [errors, setErrors] = useState<Record<string, string>>({});
  const [side, setSide] = useState('');
  const task = useTask();
  const save = async (): Promise<void> => {
    await call('design/save', { form, versions: saved.versions });
    const now = await call('design/open', {});
    setSaved(now);
    // What was typed during the save stays.
    setForm((typed) => (typed === form ? now.form : typed));
  };
  return (
    <div className="flex flex-col md:grid md:h-[calc(100dvh-3rem)] md:grid-cols-[22rem_minmax(0,1fr)] md:grid-rows-[auto_minmax(0,1fr)] lg:h-dvh">
      <div className="sticky top-0 z-10 flex h-16 items-center justify-between border-b border-rule bg-paper px-5 md:border-e">
        <h1 className="headline text-3xl">Design</h1>
        <SaveButton task={task} isDirty={JSON.stringify(form) !== JSON.stringify(saved.form)} onSave={save} />
      </div>
      <div className="px-5 md:hidden">
        <Tabs
          label="Show"
          value={side}
          options={[
            ['', 'Choices'],
            ['preview', 'Preview'],
          ]}
          onChange={setSide}
        />
      </div>
      <div
        className={`relative border-rule md:row-start-2 md:overflow-y-auto md:border-e ${side ? 'max-md:hidden' : ''}`}
      >
        <DesignFields
          form={form}
          errors={errors}
          onChange={(changes) => setForm((old) => ({ ...old, ...changes }))}
        />
      </div>
      <div
        className={`max-md:h-[calc(100dvh-7rem)] md:col-start-2 md:row-span-2 md:row-start-1 ${side ? '' : 'max-md:hidden'}`}
      >
        <DesignPreview form={form} postUrl={first.postUrl} onErrors={setErrors} />
      </div>
    </div>
  );
}
