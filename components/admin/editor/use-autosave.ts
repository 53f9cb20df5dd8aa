import { useEffect, useRef, useState } from 'react';
import { messageOf } from '@/lib/text/problem';
import { ApiError } from '../api/client';
import { refreshAll } from '../api/use-api';
import { useLatest } from '../ui/hooks';
import type { Editing } from './use-editing';

const PAUSE = 2500;
/** For someone who never pauses, and between tries where the server cannot be reached. */
const LONGEST_WAIT = 20_000;
/** These rename the file, which half a word must not do. */
const RENAMING = '[data-field=slug], [data-field=date]';

export interface Autosave {
  isOn: boolean;
  /** Why the last try failed. */
  fault: string | null;
}

/** Saves a draft when its writer pauses or leaves. What readers can see is only ever saved by hand. */
export function useAutosave(editing: Editing): Autosave {
  const { entry, values, isDirty, conflict, recoveredAt } = editing;
  const [failure, setFailure] = useState<{ version: string; text: string; isFinal: boolean } | null>(null);
  const [firstValues] = useState(values);
  const dirtySince = useRef<number | null>(null);
  const current = failure?.version === entry.version && isDirty ? failure : null;
  // Work that was found in the browser may be unwanted, until its writer goes on with it.
  const isUnclaimed = recoveredAt !== null && values === firstValues;
  const isOn = entry.status === 'draft' && entry.clashes.length === 0 && !isUnclaimed;
  const isDue = isOn && isDirty && !conflict && !current?.isFinal;
  const latest = useLatest({ editing, isDue });

  useEffect(() => {
    dirtySince.current = isDue ? (dirtySince.current ?? Date.now()) : null;
    if (dirtySince.current === null) return undefined;
    let isWanted = true;
    const save = async (): Promise<void> => {
      if (document.activeElement?.closest(RENAMING))
        return void (timer = setTimeout(() => void save(), PAUSE));
      const { saveQuietly, entry: saved } = latest.current.editing;
      const fail = (text: string, isFinal: boolean): void =>
        setFailure({ version: saved.version, text, isFinal });
      dirtySince.current = Date.now();
      try {
        if (!(await saveQuietly()))
          fail('It was changed elsewhere. Choose Save to see how, and combine the two.', true);
      } catch (error) {
        fail(
          Object.values(error instanceof ApiError ? error.errors : {}).join(' ') || messageOf(error),
          false,
        );
        if (isWanted) timer = setTimeout(() => void save(), LONGEST_WAIT);
      }
    };
    let timer = setTimeout(
      () => void save(),
      Math.min(PAUSE, dirtySince.current + LONGEST_WAIT - Date.now()),
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [values, isDue, latest]);

  useEffect(
    () => () => {
      // If this fails, the browser still has its copy.
      if (latest.current.isDue) latest.current.editing.saveQuietly().then(refreshAll, () => undefined);
    },
    [latest],
  );
  return { isOn, fault: current?.text ?? null };
}
