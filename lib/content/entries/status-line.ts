import { asBoolean, asText, isBlank, own, type Value, type ValueMap } from '@/lib/text/values';

export interface StatusWish {
  isPublished: boolean;
  /** The `keys` setting, by which a site's own name stands for one of ours. */
  mapping: Record<string, string>;
  /** The key to add where the file has none. */
  usualKey: 'published' | 'draft';
  /** For a `published_at` that is empty. */
  time: string;
  /** Keys that other entries take from this file, and which must stay as they are. */
  sharedKeys: string[];
}

/** The keys by which a file can say that it is a draft. */
export const STATUS_KEYS = ['published', 'publish', 'draft', 'status', 'published_at'];

/** Edits that might make a file say this, the smallest first. Which of them does depends on what it inherits. */
export function statusEdits(data: ValueMap, wish: StatusWish): ValueMap[] {
  const { isPublished, mapping, usualKey, sharedKeys } = wish;
  const meanings = new Map(
    Object.entries(mapping).map(([from, to]) => [from.toLowerCase(), to.toLowerCase()]),
  );
  const flips = Object.entries(data).flatMap(([key, value]): [string, Value][] => {
    const flipped = flip(meanings.get(key) ?? key, value, wish);
    return flipped === undefined || sharedKeys.includes(key) ? [] : [[key, flipped]];
  });
  const every = Object.fromEntries(flips);
  // `published` may hold a date, which must stay.
  const additions = [usualKey, 'published', 'draft']
    .filter((key) => isBlank(own(data, key)) && !sharedKeys.includes(key))
    .map((key) => ({ [key]: (key === 'draft') !== isPublished }));
  return [
    ...flips.map(([key, value]) => ({ [key]: value })),
    every,
    ...additions.map((added) => ({ ...every, ...added })),
  ];
}

/** What a key must hold instead; undefined where it agrees already, or says nothing of the matter. */
function flip(key: string, value: Value, { isPublished, time }: StatusWish): Value | undefined {
  if (key === 'published' || key === 'publish')
    return asBoolean(value) === !isPublished ? isPublished : undefined;
  if (key === 'draft') return asBoolean(value) === isPublished ? !isPublished : undefined;
  if (key === 'published_at') return isPublished && isBlank(value) ? time : undefined;
  if (key !== 'status') return undefined;
  const opposite = isPublished ? /^(draft|private|pending|trash)$/i : /^publish(ed)?$/i;
  return opposite.test(asText(value) ?? '') ? (isPublished ? 'published' : 'draft') : undefined;
}
