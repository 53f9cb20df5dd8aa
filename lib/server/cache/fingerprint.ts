import { sha256 } from '@/lib/text/hash';

const MOST_DEPTH = 64;

/**
 * A hash that two values share only if they hold the same data. Null where a value holds something that cannot be
 * looked into, such as a function or a class's instance, unless `isLeftOut` says so of it.
 */
export function fingerprint(
  root: unknown,
  isLeftOut: (value: unknown, key: string) => boolean,
): string | null {
  let text = '';
  const add = (value: unknown, depth: number): boolean => {
    if (typeof value === 'string') text += `s${value.length}:${value}`;
    else if (typeof value === 'function' || typeof value === 'symbol' || depth > MOST_DEPTH) return false;
    else if (typeof value !== 'object' || value === null) text += `v${String(value)};`;
    else if (value instanceof Date) text += `d${value.getTime()};`;
    else if (value instanceof URLSearchParams) return add(value.toString(), depth);
    else if (value instanceof Map || value instanceof Set) return add([...value], depth);
    else if (Array.isArray(value)) {
      text += `[${value.length}:`;
      return value.every((item) => add(item, depth + 1));
    } else return addRecord(value as Record<string, unknown>, depth);
    return true;
  };
  const addRecord = (record: Record<string, unknown>, depth: number): boolean => {
    const prototype: unknown = Object.getPrototypeOf(record);
    if (prototype !== Object.prototype && prototype !== null) return false;
    text += '{';
    for (const key in record) {
      text += `${key.length}:${key}`;
      if (!isLeftOut(record[key], key) && !add(record[key], depth + 1)) return false;
    }
    text += '}';
    return true;
  };
  return add(root, 0) ? sha256(text) : null;
}
