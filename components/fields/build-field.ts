import { makeField } from '@/lib/content/blueprints/make-field';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { Named } from '@/lib/editing/panel/site-outline';
import type { ValueMap } from '@/lib/text/values';

/** A field of one of the control panel's own forms, described as a blueprint would. */
export function field(handle: string, type: string, config: ValueMap = {}): FormField {
  return { ...makeField(handle, type, config), fields: [], sets: [] };
}

export function choiceField(handle: string, display: string, options: Named[]): FormField {
  return field(handle, 'select', {
    display,
    required: true,
    options: options.map(({ handle: key, title }) => ({ key, value: title })),
  });
}

export function newPasswordField(display: string): FormField {
  return field('password', 'text', {
    display,
    input_type: 'password',
    autocomplete: 'new-password',
    required: true,
    instructions: 'At least 8 characters.',
  });
}

export const EMAIL_FIELD = field('email', 'text', {
  input_type: 'email',
  autocomplete: 'username',
  required: true,
});
export const CODE_FIELD = field('code', 'text', {
  display: 'Code from your app',
  autocomplete: 'one-time-code',
  required: true,
});
