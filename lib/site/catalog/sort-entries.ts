import type { Joined } from '../access/gate';
import type { Collection } from '@/lib/content/collections';
import { compareCodePoints } from '@/lib/text/group-by';
import { asNumber, asText, own, type Value } from '@/lib/text/values';

/** Undated entries come last. */
export function newestFirst(a: Joined, b: Joined): number {
  if (a.date !== b.date) return (b.date ?? -Infinity) > (a.date ?? -Infinity) ? 1 : -1;
  return compareCodePoints(a.entry.file, b.entry.file);
}

export function byCollectionOrder(
  { sortBy, sortDirection }: Collection,
  locale: string,
): (a: Joined, b: Joined) => number {
  const compare = valueOrder(locale, sortDirection);
  const valueOf = ({ entry, date }: Joined): Value | undefined => {
    if (sortBy === 'date') return date ?? entry.source.data.date;
    if (sortBy === 'title' || sortBy === 'slug') return entry[sortBy];
    return (sortBy === 'order' ? entry.order : null) ?? own(entry.source.data, sortBy);
  };
  return (a, b) => compare(valueOf(a), valueOf(b));
}

/** Numbers by size and text as the language sorts it. A missing value comes last in either direction. */
export function valueOrder(
  locale: string,
  direction: 'asc' | 'desc',
): (a: Value | undefined, b: Value | undefined) => number {
  const collator = new Intl.Collator(locale, { numeric: true });
  const sign = direction === 'asc' ? 1 : -1;
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
    const [first, second] = [asText(a), asText(b)];
    if (first === null || second === null) return Number(first === null) - Number(second === null);
    const gap = (asNumber(a) ?? NaN) - (asNumber(b) ?? NaN);
    return sign * (Number.isNaN(gap) ? collator.compare(first, second) : gap);
  };
}
