import { isMap, own, type Value, type ValueMap } from '@/lib/text/values';

export type Path = (string | number)[];

/** `set` also adds a key to a map. `insert` puts an item into a list, before the one at that index. */
export type Change = { kind: 'set' | 'insert'; path: Path; value: Value } | { kind: 'remove'; path: Path };

/** Text to put in place of a range of the source. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** Scalars compare as text, since a form sends "1984" for a title that the file has as 1984. */
export function isSameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => isSameValue(item, b[at]));
  if (isMap(a) && isMap(b))
    return Object.keys({ ...a, ...b }).every((key) => isSameValue(own(a, key), own(b, key)));
  return typeof a === 'object' || typeof b === 'object' || a === undefined || b === undefined
    ? a === b
    : String(a) === String(b);
}

/** The smallest changes that turn one value into the other, in an order in which they can be applied one by one. */
export function changesBetween(before: Value | undefined, after: Value | undefined, path: Path): Change[] {
  if (isSameValue(before, after)) return [];
  if (after === undefined) return [{ kind: 'remove', path }];
  if (isMap(before) && isMap(after) && sharesKey(before, after)) {
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      changesBetween(own(before, key), own(after, key), [...path, key]),
    );
  }
  if (Array.isArray(before) && Array.isArray(after) && before.length > 0 && after.length > 0)
    return listChanges(before, after, path);
  return [{ kind: 'set', path, value: after }];
}

function sharesKey(a: ValueMap, b: ValueMap): boolean {
  return Object.keys(a).some((key) => Object.hasOwn(b, key));
}

function listChanges(before: Value[], after: Value[], path: Path): Change[] {
  const shorter = Math.min(before.length, after.length);
  let sameAtEnd = 0;
  while (sameAtEnd < shorter && isSameValue(before.at(-1 - sameAtEnd), after.at(-1 - sameAtEnd))) sameAtEnd++;
  const paired = shorter - sameAtEnd;
  return [
    ...after.slice(0, paired).flatMap((item, at) => changesBetween(before[at], item, [...path, at])),
    ...after
      .slice(paired, after.length - sameAtEnd)
      .map((value, at): Change => ({ kind: 'insert', path: [...path, paired + at], value })),
    ...before
      .slice(paired, before.length - sameAtEnd)
      .map((): Change => ({ kind: 'remove', path: [...path, paired] })),
  ];
}

export function startOfLine(source: string, offset: number): number {
  return offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line feed that ends this line, or of the end of the source. */
export function endOfLine(source: string, offset: number): number {
  const feed = source.indexOf('\n', offset);
  return feed === -1 ? source.length : feed;
}

/** Takes out whole lines, with one of the line feeds around them. */
export function removeLines(source: string, from: number, to: number): Splice {
  const [start, end] = [startOfLine(source, from), endOfLine(source, to)];
  return start > 0
    ? { start: start - 1, end, text: '' }
    : { start, end: Math.min(end + 1, source.length), text: '' };
}
