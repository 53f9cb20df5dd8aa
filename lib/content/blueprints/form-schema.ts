import { asList, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Field } from './blueprint';
import type { SiteFacts } from './field-types/field-type';
import { validateFields } from './validate-fields';

/** A field as the browser gets it. */
export interface FormField extends Omit<Field, 'fields' | 'sets' | 'custom'> {
  fields: FormField[];
  sets: { handle: string; display: string; fields: FormField[] }[];
}

export interface FormTab<Item = FormField> {
  handle: string;
  display: string;
  sections: { display: string | null; instructions: string | null; fields: Item[] }[];
}

/** By the dotted path of the value at fault, such as `sections.2.title`. */
export type FieldErrors = Record<string, string>;

export function toFormField({ fields, sets, config, custom, ...field }: Field): FormField {
  const { fields: _fields, sets: _sets, ...options } = config;
  return {
    ...field,
    config: options,
    fields: fields.map(toFormField),
    sets: [...sets].map(([handle, set]) => ({
      handle,
      display: set.display,
      fields: set.fields.map(toFormField),
    })),
  };
}

/** Top-level handles come in lower case, as a file's keys do. */
export function toFormTabs(tabs: FormTab<Field>[]): FormTab[] {
  const toTopField = (field: Field): FormField => ({
    ...toFormField(field),
    handle: field.handle.toLowerCase(),
  });
  return tabs.map((tab) => ({
    ...tab,
    sections: tab.sections.map((section) => ({ ...section, fields: section.fields.map(toTopField) })),
  }));
}

export function tabOf<Item>(handle: string, display: string, fields: Item[]): FormTab<Item> {
  return { handle, display, sections: [{ display: null, instructions: null, fields }] };
}

export function fieldsOfTabs<Item>(tabs: FormTab<Item>[]): Item[] {
  return tabs.flatMap(({ sections }) => sections.flatMap(({ fields }) => fields));
}

/** What breaks these fields, as sentences. With `keys`, only what lies under those. */
export function fieldErrors(
  fields: Field[],
  values: ValueMap,
  site: SiteFacts,
  keys?: string[],
): FieldErrors {
  const errors = validateFields(fields, values, site).flatMap(({ path, field, holder, message }) => {
    const top = path[0]?.toLowerCase() ?? '';
    const inner = holder === values ? [] : [...(pathTo(holder, own(values, top)) ?? []), field.handle];
    const sentence = `${field.display} ${message}${/[.?]$/.test(message) ? '' : '.'}`;
    return keys && !keys.includes(top) ? [] : [[[top, ...inner].join('.'), sentence]];
  });
  return Object.fromEntries(errors.toReversed());
}

/** A key keeps the capitals of its blueprint when it is first written. */
export function withBlueprintKeys<Item>(
  values: Readonly<Record<string, Item>>,
  fields: Field[],
): Record<string, Item> {
  const spelling = (key: string): string =>
    fields.find(({ handle }) => handle.toLowerCase() === key)?.handle ?? key;
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [spelling(key), value]));
}

function pathTo(wanted: ValueMap, within: Value | undefined): string[] | null {
  if (within === wanted) return [];
  const children = isMap(within)
    ? Object.entries(within)
    : Array.isArray(within)
      ? [...asList(within).entries()]
      : [];
  for (const [key, child] of children) {
    const rest = pathTo(wanted, child);
    if (rest) return [String(key), ...rest];
  }
  return null;
}
