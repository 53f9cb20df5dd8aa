import type { Settings } from '@/lib/config/settings';
import { titleFromSlug } from '@/lib/text/slug';
import type { Translate } from '@/lib/text/translate';
import { normaliseLine, type Input } from '../validation';

export const MAX_FIELD_LENGTH = 1000;

/** Rules test these on the account itself, so no profile field can stand in for one. */
export const RESERVED_FIELDS = ['roles', 'email', 'name'];

export interface EditableField {
  handle: string;
  label: string;
  /** Its name in a form. */
  input: string;
}

export function editableFields({ members }: Settings): EditableField[] {
  return Object.entries(members.fields)
    .filter(([handle, { editable }]) => editable && !RESERVED_FIELDS.includes(handle))
    .map(([handle, { label }]) => ({
      handle,
      label: label ?? titleFromSlug(handle),
      input: `fields.${handle}`,
    }));
}

/** The editable fields that a form sent. Whatever else it holds is never looked at. */
export function readEditableFields(
  settings: Settings,
  input: Input,
  t: Translate,
): { values: Record<string, string>; faults: Record<string, string> } {
  const sent = editableFields(settings)
    .filter((field) => input[field.input] !== undefined)
    .map((field) => ({ ...field, value: normaliseLine(input[field.input]) }));
  return {
    values: Object.fromEntries(sent.map(({ handle, value }) => [handle, value])),
    faults: Object.fromEntries(
      sent
        .filter(({ value }) => value.length > MAX_FIELD_LENGTH)
        .map((field) => [field.input, t('too_long', { count: MAX_FIELD_LENGTH })]),
    ),
  };
}
