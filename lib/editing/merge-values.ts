import { diff3Merge } from 'node-diff3';
import { isSameValue } from '@/lib/content/edit/changes';
import { own, type Value, type ValueMap } from '@/lib/text/values';

export interface Merged {
  values: ValueMap;
  /** The keys that both sides changed in the same place. There, `values` has `mine`. */
  clashes: string[];
}

export function changedKeys(before: ValueMap, after: ValueMap): string[] {
  return Object.keys({ ...before, ...after }).filter(
    (key) => !isSameValue(own(before, key), own(after, key)),
  );
}

/** `undefined` removes a key. */
export function withValues(values: ValueMap, changes: Readonly<Record<string, Value | undefined>>): ValueMap {
  return Object.fromEntries(
    Object.entries({ ...values, ...changes }).filter(
      (pair): pair is [string, Value] => pair[1] !== undefined,
    ),
  );
}

/** Both sides' changes to `base`: key by key, and within a text line by line. It runs in the browser too. */
export function mergeValues(base: ValueMap, mine: ValueMap, theirs: ValueMap): Merged {
  const clashes: string[] = [];
  const changes = changedKeys(base, mine).map((key) => {
    const [was, wanted, other] = [own(base, key), own(mine, key), own(theirs, key)];
    if (isSameValue(was, other) || isSameValue(wanted, other)) return [key, wanted];
    const isText = typeof was === 'string' && typeof wanted === 'string' && typeof other === 'string';
    const regions = isText ? diff3Merge(wanted.split('\n'), was.split('\n'), other.split('\n')) : null;
    if (!regions || regions.some(({ conflict }) => conflict)) clashes.push(key);
    return [
      key,
      regions ? regions.flatMap(({ ok, conflict }) => ok ?? conflict?.a ?? []).join('\n') : wanted,
    ];
  });
  return { values: withValues(theirs, Object.fromEntries(changes)), clashes };
}
