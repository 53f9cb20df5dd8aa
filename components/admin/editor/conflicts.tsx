import { useState, type ReactNode } from 'react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { changedKeys, mergeValues, withValues, type Keep } from '@/lib/editing/merge-values';
import { call } from '../api/client';
import { Dialog, DialogButtons } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { Time } from '../ui/time';
import { ClashChoice } from './clash-choice';
import { FieldChanges } from './field-changes';
import type { Editing } from './use-editing';

interface Props {
  editing: Editing;
  fields: FormField[];
}

/** A save was refused because the entry changed after it was opened. */
export function ConflictDialog({ editing, fields }: Props): ReactNode {
  return editing.conflict && <Conflict editing={editing} fields={fields} {...editing.conflict} />;
}

function Conflict({
  editing: { values, accept, reset, dismissConflict },
  current,
  base,
  fields,
}: Props & NonNullable<Editing['conflict']>): ReactNode {
  const { clashes } = mergeValues(base, values, current.values);
  const isProse = (key: string): boolean =>
    [values[key], current.values[key]].every(
      (text) => typeof text === 'string' && /[\n.!?。]\s*$/.test(text),
    );
  const [choices, setChoices] = useState(() =>
    Object.fromEntries(clashes.map((key): [string, Keep] => [key, isProse(key) ? 'both' : 'mine'])),
  );
  const otherName = current.lastEditor ?? 'Someone else';
  const undisputed = changedKeys(base, current.values).filter((key) => !clashes.includes(key));
  return (
    <Dialog title="This entry was changed elsewhere" isWide onClose={dismissConflict}>
      <div className="space-y-4">
        <p>Nothing of yours was saved or lost. {otherName} changed this after you opened it:</p>
        {(undisputed.length > 0 || clashes.length === 0) && (
          <FieldChanges fields={fields} before={base} after={current.values} keys={undisputed} />
        )}
        {clashes.map((key) => (
          <ClashChoice
            key={key}
            {...{ handle: key, base: base[key], mine: values[key], theirs: current.values[key], otherName }}
            keep={choices[key] ?? 'mine'}
            onChange={(keep) => setChoices({ ...choices, [key]: keep })}
          />
        ))}
      </div>
      <DialogButtons>
        <button type="button" className="button" onClick={() => reset(current)}>
          Drop my changes
        </button>
        <button type="button" className="button-primary" onClick={() => accept(current, choices)}>
          Combine them with mine
        </button>
      </DialogButtons>
    </Dialog>
  );
}

export function EditorNotices({
  editing: { entry, values, setValues, recoveredAt, isDirty, reset, task },
  fields,
}: Props): ReactNode {
  const { id, clashes, fileValues } = entry;
  const takeFile = (): void =>
    setValues(withValues(values, Object.fromEntries(clashes.map((key) => [key, fileValues[key]]))));
  return (
    <>
      {recoveredAt && isDirty && (
        <Notice
          tone="info"
          action={
            <button
              type="button"
              className="button"
              onClick={() => task.start(async () => reset(await call('entries/open', { id })))}
            >
              Drop them
            </button>
          }
        >
          Your unsaved changes from <Time at={recoveredAt} /> are back.
        </Notice>
      )}
      {clashes.length > 0 && (
        <div className="space-y-3">
          <Notice
            tone="warn"
            action={
              <button type="button" className="button" onClick={takeFile}>
                Use the file's version
              </button>
            }
          >
            The file was changed in the same places as these unpublished changes. Saving keeps what is in the
            editor; the lines marked − are then lost from the file when it is published.
          </Notice>
          <FieldChanges fields={fields} before={fileValues} after={values} keys={clashes} />
        </div>
      )}
    </>
  );
}
