import { useEffect, useState } from 'react';
import { changedKeys, mergeValues, type Keep } from '@/lib/editing/merge-values';
import type { ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { useOutline, useTask, type Task } from '../api/use-api';
import { useLatest, useLeaveWarning } from '../ui/hooks';
import { autosaveOf } from './autosave';

export type Entry = OutputOf<'entries/open'>;
type Answer = { outcome: string; entry: Entry };

/** Thrown to stop whatever was to follow a save that was refused as stale. */
const STALE = 'It was changed elsewhere, so nothing was done. What you typed is still here.';

export interface Editing {
  entry: Entry;
  values: ValueMap;
  setValues: (values: ValueMap) => void;
  isDirty: boolean;
  task: Task;
  /** When the changes that were found unsaved in this browser were typed. */
  recoveredAt: number | null;
  /** The entry as someone else has left it, and the values that this editor started from. */
  conflict: { current: Entry; base: ValueMap } | null;
  /** Saves what has been typed, and then does this with the version that it made. Throws where either is refused. */
  saveThen: <Result extends Answer>(next?: (version: string) => Promise<Result>) => Promise<Result | null>;
  /** Takes the server's new state, with anything unsaved laid over it. */
  accept: (entry: Entry, choices?: Record<string, Keep>) => void;
  /** Takes it and drops what is unsaved. */
  reset: (entry: Entry) => void;
  dismissConflict: () => void;
}

export function useEditing(opened: Entry): Editing {
  const { staff } = useOutline();
  const [autosave] = useState(() => autosaveOf(staff.id, opened.id));
  const [state, setState] = useState(() => {
    const found = autosave.adopt();
    // Under its old version, so that saving it is refused if the entry has changed since.
    return found &&
      changedKeys(mergeValues(found.base, found.values, opened.values).values, opened.values).length > 0
      ? {
          entry: { ...opened, version: found.version, values: found.base },
          values: found.values,
          recoveredAt: found.at,
        }
      : { entry: opened, values: opened.values, recoveredAt: null };
  });
  const [conflict, setConflict] = useState<Editing['conflict']>(null);
  const [isKept, setKept] = useState(true);
  const task = useTask();
  const latest = useLatest(state);
  const { entry, values } = state;
  const isDirty = changedKeys(entry.values, values).length > 0;

  useEffect(() => {
    const keep = (): void =>
      setKept(autosave.keep(isDirty ? { version: entry.version, base: entry.values, values } : null));
    keep();
    // Another tab may have adopted this copy meanwhile.
    addEventListener('pagehide', keep);
    return () => removeEventListener('pagehide', keep);
  }, [autosave, entry, values, isDirty]);
  useLeaveWarning(isDirty && !isKept);

  /** `base` is what the new state was made from. Whatever has been typed since stays. */
  const adopt = (fresh: Entry, base: ValueMap, choices?: Record<string, Keep>): void => {
    setState((old) => ({
      entry: fresh,
      values: mergeValues(base, old.values, fresh.values, choices).values,
      recoveredAt: null,
    }));
    setConflict(null);
  };
  const settle = <Result extends Answer>(result: Result, base: ValueMap, opened: ValueMap): Result => {
    if (result.outcome !== 'conflict') adopt(result.entry, base);
    else setConflict({ current: result.entry, base: opened });
    if (result.outcome === 'conflict') throw new Error(STALE);
    return result;
  };

  return {
    ...{ entry, values, isDirty, task, conflict, recoveredAt: state.recoveredAt },
    setValues: (changed) => setState((old) => ({ ...old, values: changed })),
    accept: (fresh, choices) => adopt(fresh, latest.current.entry.values, choices),
    reset: (fresh) => {
      setState({ entry: fresh, values: fresh.values, recoveredAt: null });
      setConflict(null);
    },
    dismissConflict: () => setConflict(null),
    saveThen: async (next) => {
      const { entry: before, values: sent } = latest.current;
      const needsSave = changedKeys(before.values, sent).length > 0 || (!next && before.clashes.length > 0);
      const saved = needsSave
        ? settle(
            await call('entries/save', { id: before.id, version: before.version, values: sent }),
            sent,
            before.values,
          ).entry
        : before;
      return next ? settle(await next(saved.version), saved.values, saved.values) : null;
    },
  };
}
