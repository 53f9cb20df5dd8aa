import { asBoolean, isBlank, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Field } from './blueprint';

import { FieldMismatch, type Lookups, type ResolveContext } from './field-types/field-type';
import { fieldType } from './field-types/registry';
import type { Fields, FieldValue, ResolvedField } from './field-value';
import { inferFields, inferType } from './infer-fields';

/** What the file holds for a field, or else its default. Top-level keys are stored in lower case. */
export function storedValue({ handle, config }: Field, values: ValueMap): Value | undefined {
  const stored = own(values, handle) ?? own(values, handle.toLowerCase());
  if (stored !== undefined || handle in values) return stored;
  // These two stand for the moment and the person of editing.
  return config.default === 'now' || config.default === 'current' ? undefined : config.default;
}

/** Gives each field its typed value. With `inferRest`, keys that no field covers get one by their looks. */
export async function resolveFields(
  declared: Field[],
  values: ValueMap,
  lookups: Lookups,
  { inferRest = false } = {},
): Promise<Fields> {
  const context: ResolveContext = {
    ...lookups,
    nested: (fields, inner) =>
      resolveFields(fields, inner, lookups, { inferRest: inferRest || fields.length === 0 }),
  };
  // `content` is the body, and `form` a form below it, whether or not the blueprint lists them.
  const fields = [
    ...declared,
    ...inferFields(
      inferRest ? values : { content: values.content ?? null, form: values.form ?? null },
      declared,
    ),
  ];
  const resolved = fields.map(async (field): Promise<[string, ResolvedField][]> => {
    const stored = storedValue(field, values);
    const value =
      isBlank(stored) || /^_?protect$/i.test(field.handle)
        ? null
        : await resolveValue(stored, field, context);
    const isHidden = field.config.visibility === 'hidden';
    return value
      ? [
          [
            field.handle,
            {
              ...value,
              type: field.type,
              label: field.display,
              show: isHidden ? false : asBoolean(field.config.show),
            },
          ],
        ]
      : [];
  });
  return Object.fromEntries((await Promise.all(resolved)).flat());
}

/** A value of the wrong shape is taken for what it looks like, so that the page still shows it. */
async function resolveValue(value: Value, field: Field, context: ResolveContext): Promise<FieldValue | null> {
  if (field.custom?.resolve) return field.custom.resolve(value, field.config);
  for (const name of [field.type, inferType(field.handle, value)]) {
    const type = fieldType(name);
    try {
      return await type.resolve(type.read(value, field, context.conventions), field, context);
    } catch (error) {
      if (!(error instanceof FieldMismatch)) throw error;
    }
  }
  return { kind: 'unknown', value };
}
