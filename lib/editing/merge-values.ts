import { diff3Merge } from 'node-diff3';
import { isSameValue } from '@/lib/content/edit/changes';
import { own, type Value, type ValueMap } from '@/lib/text/values';

export interface Merged {
  values: ValueMap;
  /** The keys that both sides changed in the same place. There, `values` has what was chosen, or else `mine`. */
  clashes: string[];
}

/** Whose change stays where two clash. `both` keeps each side's sentences, theirs first. */
export type Keep = 'mine' | 'theirs' | 'both';

const SENTENCE_END = /(?<=[.!?…]["'”’)*_]{0,3})(?=\s)|(?<=[。！？])|(?=\n)/;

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
export function mergeValues(
  base: ValueMap,
  mine: ValueMap,
  theirs: ValueMap,
  choices: Readonly<Record<string, Keep>> = {},
): Merged {
  const clashes: string[] = [];
  const changes = changedKeys(base, mine).map((key) => {
    const [was, wanted, other] = [own(base, key), own(mine, key), own(theirs, key)];
    if (isSameValue(was, other) || isSameValue(wanted, other)) return [key, wanted];
    const keep = own(choices, key) ?? 'mine';
    if (typeof wanted !== 'string' || typeof other !== 'string') {
      clashes.push(key);
      return [key, keep === 'theirs' ? other : wanted];
    }
    const wasLines = typeof was === 'string' ? was.split('\n') : [];
    const regions = diff3Merge(wanted.split('\n'), wasLines, other.split('\n'));
    if (regions.some(({ conflict }) => conflict)) clashes.push(key);
    return [
      key,
      regions.flatMap(({ ok, conflict }) => (conflict ? settle(conflict, keep) : (ok ?? []))).join('\n'),
    ];
  });
  return { values: withValues(theirs, Object.fromEntries(changes)), clashes };
}

/** `a` is my lines, `b` theirs, and `o` what both began with. */
function settle({ a, o, b }: Record<'a' | 'o' | 'b', string[]>, keep: Keep): string[] {
  if (keep !== 'both') return keep === 'mine' ? a : b;
  if (o.join('') === '') return [...b, ...(a[0] && b.at(-1) ? [''] : []), ...a];
  const sentencesOf = (lines: string[]): string[] => lines.join('\n').split(SENTENCE_END);
  const parts = diff3Merge(sentencesOf(a), sentencesOf(o), sentencesOf(b)).map(({ ok, conflict }) => {
    if (!conflict) return ok?.join('');
    const [first, second] = [conflict.b.join(''), conflict.a.join('')];
    return first + (/[^\s。！？]$/.test(first) && /^\S/.test(second) ? ' ' : '') + second;
  });
  return [parts.join('')];
}
