import { isBlank, type Value, type ValueMap } from '@/lib/text/values';
import { english } from '@/lib/text/translate';
import type { Field } from './blueprint';
import { isShown, type Scopes } from './conditions';
import { FieldMismatch, type SiteFacts, type ValidateContext } from './field-types/field-type';
import { fieldType } from './field-types/registry';
import { storedValue } from './resolve-fields';
import { brokenRules } from './rules';

export interface FieldFault {
  /** From the top-level field's handle down to the one at fault. */
  path: string[];
  /** The field at fault, and the very map that holds its value. */
  field: Field;
  holder: ValueMap;
  /** Completes "<field> …". */
  message: string;
}

/** Everything about these values that breaks their fields. A field that its condition hides is not checked. */
export function validateFields(
  fields: Field[],
  values: ValueMap,
  site: SiteFacts,
  outer: ValueMap[] = [],
): FieldFault[] {
  const scopes: Scopes = [withDefaults(fields, values), ...outer];
  const faults: FieldFault[] = [];
  for (const field of fields.filter(({ condition }) => isShown(condition, scopes))) {
    const value = storedValue(field, values);
    const context: ValidateContext = {
      ...site,
      t: site.t ?? english,
      nested: (inner, innerValues, label) => {
        for (const fault of validateFields(inner, innerValues, site, scopes)) {
          faults.push({ ...fault, path: [field.handle, label, ...fault.path].filter(Boolean) });
        }
      },
    };
    const messages = [
      ...(isBlank(value) ? [] : typeFaults(value, field, context)),
      ...brokenRules(field, value, scopes[0], site),
    ];
    faults.push(
      ...[...new Set(messages)].map((message) => ({ path: [field.handle], field, holder: values, message })),
    );
  }
  return faults;
}

/** The values that conditions see, in which defaults count. */
function withDefaults(fields: Field[], values: ValueMap): ValueMap {
  return {
    ...values,
    ...Object.fromEntries(fields.map((field) => [field.handle, storedValue(field, values) ?? null])),
  };
}

function typeFaults(value: Value, field: Field, context: ValidateContext): string[] {
  const type = fieldType(field.type);
  try {
    const stored = type.read(value, field, context.conventions);
    return [
      ...(type.validate?.(stored, field, context) ?? []),
      ...[field.custom?.validate?.(value, field.config) ?? []].flat(),
    ];
  } catch (error) {
    if (!(error instanceof FieldMismatch)) throw error;
    const { wording, message } = error;
    return [wording && context.t(wording) !== english(wording) ? context.t(wording) : message];
  }
}
