import type { ReactNode } from 'react';
import { useOutline, type Task } from '../api/use-api';
import { useLeaveWarning, useSaveKey } from './hooks';
import { FilterSelect } from './list-controls';

/** For a screen that is live as soon as it is saved. */
export function SaveButton({
  task,
  isDirty,
  onSave,
}: {
  task: Task;
  isDirty: boolean;
  onSave: () => Promise<unknown>;
}): ReactNode {
  const save = (): void => void (isDirty && !task.isBusy && task.start(onSave, 'Saved'));
  useSaveKey(save);
  useLeaveWarning(isDirty);
  return (
    <button type="button" className="button-primary" disabled={!isDirty || task.isBusy} onClick={save}>
      Save
    </button>
  );
}

export function LanguageSelect({
  value,
  isDirty,
  onChange,
}: {
  value: string | undefined;
  isDirty: boolean;
  onChange: (language: string) => void;
}): ReactNode {
  const { languages } = useOutline();
  const choose = (language: string): void =>
    void ((!isDirty || confirm('Leave without saving your changes?')) && onChange(language));
  return (
    languages.length > 1 && (
      <FilterSelect
        label="Language"
        value={value ?? languages[0]?.handle}
        options={languages.map(({ handle, title }) => [handle, title])}
        onChange={choose}
      />
    )
  );
}
