import { asList, asMap, asNumber, asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';

/** Which operators suit each kind of field. */
export const OPERATORS_BY_KIND = {
  text: ['is', 'is_not', 'contains', 'contains_any', 'is_set', 'is_not_set'],
  list: ['contains', 'contains_any', 'is', 'is_not', 'is_set', 'is_not_set'],
  number: ['is', 'is_not', 'greater_than', 'less_than', 'is_set', 'is_not_set'],
  date: ['after', 'before', 'is', 'is_not', 'is_set', 'is_not_set'],
  toggle: ['is', 'is_not'],
  other: ['is_set', 'is_not_set'],
};
export type FilterKind = keyof typeof OPERATORS_BY_KIND;

const OTHER_NAMES: Record<string, string> = {
  ...{ equals: 'is', not: 'is_not', isnt: 'is_not', has_any_of: 'contains_any', contains_all: 'contains' },
  ...{ is_before: 'before', is_after: 'after', is_filled_in: 'is_set', is_empty: 'is_not_set' },
  ...{ is_greater_than: 'greater_than', is_more_than: 'greater_than', is_less_than: 'less_than' },
};

/** `contains any`, `Contains-Any` and `containsAny` as `contains_any`. The panel's wording is read too. */
export function readOperator(typed: string): string {
  const name = typed
    .trim()
    .replace(/(?<=[a-z])(?=[A-Z])|[\s_-]+/g, '_')
    .toLowerCase();
  return own(OTHER_NAMES, name) ?? name;
}

/** A field that a filter can test. */
export interface FilterField {
  field: string;
  label: string;
  kind: FilterKind;
}

export interface FilterTest {
  field: string;
  operator: string;
  value: Value | undefined;
}

export interface FilterGroup {
  match: 'all' | 'any';
  conditions: (FilterTest | FilterGroup)[];
}

export interface Filter extends FilterGroup {
  collection: string;
  /** As `date:desc`. */
  sort: string | null;
  limit: number | null;
  perPage: number | null;
}

/** Its own keys go over those of the preset that it names. Null where there is no such preset. */
export function withPreset(stored: ValueMap, presets: Record<string, Value>): ValueMap | null {
  const name = asText(stored.preset);
  const preset = name === null ? {} : own(presets, name);
  return isMap(preset) ? { ...preset, ...stored, preset: null } : null;
}

export function readFilter(stored: ValueMap, presets: Record<string, Value>): Filter | null {
  const values = withPreset(stored, presets);
  if (!values) return null;
  return {
    ...readGroup(values),
    collection: asText(values.collection) ?? '',
    sort: asText(values.sort),
    limit: asNumber(values.limit),
    perPage: asNumber(values.per_page),
  };
}

export function everyTest({ conditions }: FilterGroup): FilterTest[] {
  return conditions.flatMap((condition) => ('conditions' in condition ? everyTest(condition) : condition));
}

function readGroup({ match, conditions }: ValueMap): FilterGroup {
  const read = (item: ValueMap): FilterTest | FilterGroup =>
    'conditions' in item
      ? readGroup(item)
      : {
          field: asText(item.field) ?? '',
          operator: readOperator(asText(item.operator) ?? 'is'),
          value: item.value,
        };
  return {
    match: /^(any|or)$/i.test(asText(match) ?? '') ? 'any' : 'all',
    conditions: asList(conditions).map(asMap).map(read),
  };
}
