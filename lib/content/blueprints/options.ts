import { termSlug } from '@/lib/text/slug';
import { asBoolean, asList, asNumber, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';

/** A map, a plain list, or a list of `key` and `value`. */
export function readPairs(value: Value | undefined): { key: string; value: string }[] {
  const pairs = isMap(value)
    ? Object.entries(value)
    : asList(value).map((item) => (isMap(item) ? [item.key, item.value] : [item, item]));
  return pairs.map(([key, label]) => ({ key: asText(key) ?? '', value: asText(label) ?? '' }));
}

/** Gives a pair that has only a value a key made from it, which no other pair has. */
export function withKeys(pairs: { key: string; value: string }[]): { key: string; value: string }[] {
  const taken = new Set(pairs.map(({ key }) => key));
  return pairs.map((pair) => {
    if (pair.key || !pair.value.trim()) return pair;
    const stem = termSlug(pair.value);
    let key = stem;
    for (let number = 2; taken.has(key); number++) key = `${stem}-${number}`;
    taken.add(key);
    return { ...pair, key };
  });
}

/** The label of each key that a choice offers. */
export function optionsOf({ config }: { config: ValueMap }): Map<string, string> {
  return new Map(withKeys(readPairs(config.options)).map(({ key, value }) => [key, value || key]));
}

export function takesSeveral({ type, config }: { type: string; config: ValueMap }): boolean {
  if (type === 'dictionary')
    return (asNumber(config.max_items) ?? 1) > 1 || asBoolean(config.multiple) === true;
  return type === 'checkboxes' || asBoolean(config.multiple) === true;
}
