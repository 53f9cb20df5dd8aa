import { useEffect, useRef, useState } from 'react';
import { changedKeys, mergeValues, withValues, type Keep } from '@/lib/editing/merge-values';
import type { ValueMap } from '@/lib/text/values';
import { call, type OutputOf } from '../api/client';
import { useOutline, useTask, type Task } from '../api/use-api';
import { useLeaveWarning } from '../ui/hooks';
import { browserCopyOf, type BrowserCopy } from './browser-copy';

export type Entry = OutputOf<'entries/open'>;
type Answer = { outcome: string; entry: Entry };
type State = Pick<Editing, 'entry' | 'values' | 'recoveredAt'>;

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
  /** Saves a draft with no word to the writer. False where it was changed elsewhere. */
  saveQuietly: () => Promise<boolean>;
  /** Takes the server's new state, with anything unsaved laid over it. */
  accept: (entry: Entry, choices?: Record<string, Keep>) => void;
  /** Takes it and drops what is unsaved. */
  reset: (entry: Entry) => void;
  dismissConflict: () => void;
}

export function useEditing(opened: Entry): Editing {
  const { staff } = useOutline();
  const [copy] = useState(() => browserCopyOf(staff.id, opened.id));
  const [state, showState] = useState(() => startingState(opened, copy));
  const [conflict, setConflict] = useState<Editing['conflict']>(null);
  const [isKept, setKept] = useState(true);
  const task = useTask();
  // Ahead of React, since one save may follow another before the screen is rendered again.
  const latest = useRef(state);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const { entry, values } = state;
  const isDirty = changedKeys(entry.values, values).length > 0;

  const [keep] = useState(() => (): void => {
    const { entry: saved, values: typed } = latest.current;
    const hasNews = changedKeys(saved.values, typed).length > 0;
    setKept(copy.keep(hasNews ? { version: saved.version, base: saved.values, values: typed } : null));
  });
  const setState = (next: State): void => {
    showState((latest.current = next));
    keep();
  };
  useEffect(() => {
    keep();
    // Another tab may have adopted this copy meanwhile.
    addEventListener('pagehide', keep);
    return () => removeEventListener('pagehide', keep);
  }, [keep]);
  useLeaveWarning(isDirty && !isKept);

  /** `base` is what the new state was made from. Whatever has been typed since stays. */
  const adopt = (fresh: Entry, base: ValueMap, choices?: Record<string, Keep>): void => {
    const merged = mergeValues(base, latest.current.values, fresh.values, choices).values;
    setState({ entry: fresh, values: merged, recoveredAt: null });
    setConflict(null);
  };
  const settle = <Result extends Answer>(result: Result, base: ValueMap, opened: ValueMap): Result => {
    if (result.outcome !== 'conflict') adopt(asTyped(result.entry, base), base);
    else setConflict({ current: result.entry, base: opened });
    if (result.outcome === 'conflict') throw new Error(STALE);
    return result;
  };
  const inTurn = <Result>(work: (state: State) => Promise<Result>): Promise<Result> => {
    const turn = queue.current.then(() => work(latest.current));
    queue.current = turn.catch(() => undefined);
    return turn;
  };

  return {
    ...{ entry, values, isDirty, task, conflict, recoveredAt: state.recoveredAt },
    setValues: (changed) => {
      // A field reports all the values as it last saw them, and a save may have come back since.
      const changes = changedKeys(values, changed).map((key) => [key, changed[key]]);
      const merged =
        latest.current.entry === entry
          ? changed
          : withValues(latest.current.values, Object.fromEntries(changes));
      setState({ ...latest.current, values: merged });
    },
    accept: (fresh, choices) => adopt(fresh, latest.current.entry.values, choices),
    reset: (fresh) => {
      setState({ entry: fresh, values: fresh.values, recoveredAt: null });
      setConflict(null);
    },
    dismissConflict: () => setConflict(null),
    saveThen: (next) =>
      inTurn(async ({ entry: before, values: sent }) => {
        const needsSave = changedKeys(before.values, sent).length > 0 || (!next && before.clashes.length > 0);
        const input = { id: before.id, version: before.version, values: sent };
        const saved = needsSave
          ? settle(await call('entries/save', input), sent, before.values).entry
          : before;
        return next ? settle(await next(saved.version), saved.values, saved.values) : null;
      }),
    saveQuietly: () =>
      inTurn(async ({ entry: { id, version, values: base }, values: sent }) => {
        if (changedKeys(base, sent).length === 0) return true;
        const result = await call('entries/autosave', { id, version, values: sent });
        if (result.outcome !== 'conflict') adopt(asTyped(result.entry, sent), sent);
        return result.outcome !== 'conflict';
      }),
  };
}

function startingState(opened: Entry, copy: BrowserCopy): State {
  const found = copy.adopt();
  const merged = found && mergeValues(found.base, found.values, opened.values).values;
  if (!found || !merged || changedKeys(merged, opened.values).length === 0)
    return { entry: opened, values: opened.values, recoveredAt: null };
  // Under its old version, so that saving it is refused if the entry has changed since.
  const entry = { ...opened, version: found.version, values: found.base };
  return { entry, values: found.values, recoveredAt: found.at };
}

/** A file may not keep the space around a text. Taking that back would move the cursor of someone who is typing. */
function asTyped(entry: Entry, sent: ValueMap): Entry {
  const same = Object.entries(sent).filter(([key, typed]) => {
    const stored = entry.values[key] ?? '';
    return typeof typed === 'string' && typeof stored === 'string' && typed.trim() === stored.trim();
  });
  return { ...entry, values: { ...entry.values, ...Object.fromEntries(same) } };
}
