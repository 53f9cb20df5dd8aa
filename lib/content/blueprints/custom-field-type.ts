import type { Value, ValueMap } from '@/lib/text/values';
import type { FieldValue } from './field-value';

/** A field type that is stored and edited as a built-in one, with rules and a meaning of its own. */
export interface CustomFieldType {
  extends: string;
  /** Defaults for the keys of a field of this type. */
  config?: ValueMap;
  /** Completes "<field> …", or returns nothing where the value is good. */
  validate?(value: Value, config: ValueMap): string | undefined;
  resolve?(value: Value, config: ValueMap): FieldValue | null | Promise<FieldValue | null>;
}
