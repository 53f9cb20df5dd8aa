import type { CustomFieldType } from './custom-field-type';
import { own } from '@/lib/text/values';
import type { Field } from './blueprint';

/** Gives each field of a site's own type the built-in type that it extends. The fields were read for this snapshot alone. */
export function applyCustomTypes(fields: Field[], types: Record<string, CustomFieldType>): void {
  for (const field of fields) {
    const custom = field.custom ? undefined : own(types, field.type);
    if (custom)
      Object.assign(field, { custom, type: custom.extends, config: { ...custom.config, ...field.config } });
    applyCustomTypes([...field.fields, ...[...field.sets.values()].flatMap((set) => set.fields)], types);
  }
}
