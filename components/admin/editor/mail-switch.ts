import { field } from '@/components/fields/build-field';
import { KEYS } from '@/lib/content/entries/entry-keys';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { changedKeys } from '@/lib/editing/merge-values';
import type { ValueMap } from '@/lib/text/values';
import type { Entry } from './use-editing';

const DAY = 86_400_000;

export function audienceOf(subscribers: number): string {
  return `${subscribers.toLocaleString('en')} ${subscribers === 1 ? 'subscriber' : 'subscribers'}`;
}

export function mailSwitch(display: string): FormField {
  return field('mail', 'toggle', {
    display,
    instructions:
      'Email cannot be called back. With this off, you can send it later from the Newsletter card.',
  });
}

/** Whether its date is too old for it to be mailed. A date that was edited may be any, so that counts as new. */
export function isBackDated({ date, fileValues }: Entry, values: ValueMap): boolean {
  const dateKeys: string[] = [...KEYS.date, ...KEYS.publishTime];
  const isEdited = changedKeys(fileValues, values).some((key) => dateKeys.includes(key));
  return !isEdited && date !== null && Date.now() - date >= DAY;
}
