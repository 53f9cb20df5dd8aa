import { asText, isMap, type Value } from '@/lib/text/values';
import type { Dictionary, DictionaryItem } from './dictionary';

/** What a dictionary in code has answered, each item with its `value` and `label`. One with no key is left out, and `fault` says so. */
export function keyedItems(
  { valueKey = 'value', labelKey = 'label' }: Dictionary,
  given: readonly unknown[],
): { items: DictionaryItem[]; fault: string | null } {
  const keyless: unknown[] = [];
  const items = given.flatMap((item): DictionaryItem[] => {
    const value = isMap(item) ? textOf(item[valueKey]) : null;
    if (isMap(item) && value !== null) return [{ ...item, value, label: asText(item[labelKey]) ?? value }];
    keyless.push(item);
    return [];
  });
  if (keyless.length === 0) return { items, fault: null };
  const [first] = keyless;
  const keys = isMap(first) ? ` The first has ${Object.keys(first).join(', ') || 'no keys'}.` : '';
  const count = keyless.length === 1 ? 'an item' : `${keyless.length} items`;
  return {
    items,
    fault: `has ${count} with no "${valueKey}".${keys} Name the keys to use with valueKey and labelKey.`,
  };
}

/** A key is stored as it is written, so it is not trimmed. */
function textOf(value: Value | undefined): string | null {
  const text = String(value);
  return value === undefined || value === null || text === '[object Object]' ? null : text;
}
