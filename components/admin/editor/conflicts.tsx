import type { ReactNode } from 'react';
import { mergeValues, withValues } from '@/lib/editing/merge-values';
import { call } from '../api/client';
import { ValueChanges } from '../ui/changes';
import { Dialog, DialogButtons } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { Time } from '../ui/time';
import type { Editing } from './use-editing';

/** A save was refused because the entry changed after it was opened. */
export function ConflictDialog({
  editing: { conflict, values, accept, reset, dismissConflict },
}: {
  editing: Editing;
}): ReactNode {
  if (!conflict) return null;
  const { current, base } = conflict;
  const { clashes } = mergeValues(base, values, current.values);
  return (
    <Dialog title="This entry was changed elsewhere" isWide onClose={dismissConflict}>
      <div className="space-y-4">
        <p>Nothing of yours was saved or lost. This is what changed after you opened it:</p>
        <ValueChanges before={base} after={current.values} />
        {clashes.length > 0 && (
          <Notice tone="warn">
            You both changed the same part of: {clashes.join(', ')}. There, combining keeps yours.
          </Notice>
        )}
      </div>
      <DialogButtons>
        <button type="button" className="button" onClick={() => reset(current)}>
          Drop my changes
        </button>
        <button type="button" className="button-primary" onClick={() => accept(current)}>
          Combine them with mine
        </button>
      </DialogButtons>
    </Dialog>
  );
}

export function EditorNotices({
  editing: { entry, values, setValues, recoveredAt, isDirty, reset, task },
}: {
  editing: Editing;
}): ReactNode {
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
          <ValueChanges before={fileValues} after={values} keys={clashes} />
        </div>
      )}
    </>
  );
}
