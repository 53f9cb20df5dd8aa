import { lazy, useState, type ReactNode } from 'react';
import { FormScope } from '@/components/fields/input-props';
import { TabbedFields } from '@/components/fields/tabbed-fields';
import { changedKeys } from '@/lib/editing/merge-values';
import { BASE, call, type OutputOf } from '../api/client';
import { useOpened, useOutline, useTask } from '../api/use-api';
import { SaveButton } from '../ui/save-button';
import { Loaded, Screen } from '../ui/screen';
import { expandShorthands, settingsTabs } from './settings-fields';

const SourceEditor = lazy(async () => ({
  default: (await import('@/components/fields/source-editor')).SourceEditor,
}));

export function SettingsScreen(): ReactNode {
  const opened = useOpened('settings/open', {});
  const [isSource, setSource] = useState(false);
  return (
    <Loaded from={opened}>
      {(settings) => (
        <SettingsForm
          key={`${settings.version}${isSource}`}
          {...{ settings, isSource, setSource }}
          onSaved={() => opened.mutate()}
        />
      )}
    </Loaded>
  );
}

interface SettingsFormProps {
  settings: OutputOf<'settings/open'>;
  isSource: boolean;
  setSource: (isSource: boolean) => void;
  onSaved: () => Promise<unknown>;
}

function SettingsForm({ settings, isSource, setSource, onSaved }: SettingsFormProps): ReactNode {
  const { collections } = useOutline();
  const shown = expandShorthands(settings.values);
  const [values, setValues] = useState(shown);
  const [text, setText] = useState(settings.text);
  const [isMoving, setMoving] = useState(false);
  const task = useTask();
  const edited = changedKeys(shown, values);
  const isDirty = !isMoving && (isSource ? text !== settings.text : edited.length > 0);
  const save = async (): Promise<void> => {
    const untouched = Object.entries(settings.values).filter(([key]) => !edited.includes(key));
    const change = isSource ? { text } : { values: { ...values, ...Object.fromEntries(untouched) } };
    const { adminPath } = await call('settings/save', { version: settings.version, change });
    if (adminPath === BASE) return void (await onSaved());
    setMoving(true);
    await new Promise(() => setTimeout(() => location.assign(`${adminPath}/settings`), 100));
  };
  const actions = (
    <>
      <button
        type="button"
        className="button"
        aria-pressed={isSource}
        disabled={isDirty}
        onClick={() => setSource(!isSource)}
      >
        Edit as YAML
      </button>
      <SaveButton task={task} isDirty={isDirty} onSave={save} />
    </>
  );
  return (
    <Screen
      title="Settings"
      intro={`These are kept in ${settings.file}. The file can hold more than this form shows, such as protection schemes.`}
      actions={actions}
    >
      {isSource ? (
        <div className="card overflow-hidden">
          <SourceEditor label="Settings as YAML" language="yaml" value={text} onChange={setText} />
        </div>
      ) : (
        <FormScope value={{ errors: task.errors }}>
          <TabbedFields
            tabs={settingsTabs(settings.defaults, collections)}
            values={values}
            onChange={setValues}
          />
        </FormScope>
      )}
    </Screen>
  );
}
