import type { Splice } from './changes';

export type Range = [start: number, end: number];

/** Adds to a list or map in brackets, spaced as its other items are. `opening` is the offset of its bracket. */
export function insertBracketed(
  source: string,
  opening: number,
  items: Range[],
  index: number,
  text: string,
): Splice {
  const [first, last, next] = [items[0], items.at(-1), items[index]];
  if (!first || !last) return { start: opening + 1, end: opening + 1, text };
  const lead = source.slice(opening + 1, last[0]);
  const space = /\n[ \t]*$/.exec(lead)?.[0] ?? (items.length > 1 && lead.endsWith(',') ? '' : ' ');
  return next
    ? { start: next[0], end: next[0], text: `${text},${space}` }
    : { start: last[1], end: last[1], text: `,${space}${text}` };
}

/** Takes an item and one comma out of a list or map in brackets. */
export function removeBracketed(source: string, items: Range[], index: number): Splice {
  const [start, end] = items[index] ?? [0, 0];
  const [previous, next] = [items[index - 1], items[index + 1]];
  if (next) return { start, end: next[0], text: '' };
  return {
    start: previous?.[1] ?? start,
    end: previous ? end : end + (/^\s*,/.exec(source.slice(end))?.[0].length ?? 0),
    text: '',
  };
}
