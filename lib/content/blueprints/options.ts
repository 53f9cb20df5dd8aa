import { asBoolean, asList, asNumber, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';

/** A map, a plain list, or a list of `key` and `value`. */
export function readPairs(value: Value | undefined): { key: string; value: string }[] {
  const pairs = isMap(value)
    ? Object.entries(value)
    : asList(value).map((item) => (isMap(item) ? [item.key, item.value] : [item, item]));
  return pairs.map(([key, label]) => ({ key: asText(key) ?? '', value: asText(label) ?? '' }));
}

/** The label of each key that a choice offers. */
export function optionsOf({ config }: { config: ValueMap }): Map<string, string> {
  return new Map(readPairs(config.options).map(({ key, value }) => [key, value || key]));
}

export function takesSeveral({ type, config }: { type: string; config: ValueMap }): boolean {
  if (type === 'dictionary')
    return (asNumber(config.max_items) ?? 1) > 1 || asBoolean(config.multiple) === true;
  return type === 'checkboxes' || asBoolean(config.multiple) === true;
}
