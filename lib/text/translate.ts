import accounts from './messages/accounts.json';
import billing from './messages/billing.json';
import comments from './messages/comments.json';
import forms from './messages/forms.json';
import newsletter from './messages/newsletter.json';

/** What the server says to readers, in mail and about forms. A site's words file overrides any of it. */
export const MESSAGES = { ...accounts, ...billing, ...comments, ...forms, ...newsletter };

type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;
export type Message = WithoutPlural<keyof typeof MESSAGES>;
export type Slots = Record<string, string | number>;

/** A message that has plural forms is chosen by the slot `count`. */
export type Translate = (message: Message, slots?: Slots) => string;

/** Fills each `{slot}` once, so that a value which looks like a slot stays text. */
export function fillSlots(text: string, slots: Slots = {}): string {
  return text.replace(/\{(\w+)\}/g, (slot, name: string) =>
    Object.hasOwn(slots, name) ? String(slots[name]) : slot,
  );
}

export function translator(words: Readonly<Record<string, string>>, locale: string): Translate {
  const defaults: Record<string, string> = MESSAGES;
  return (message, slots) => {
    const plain = defaults[message];
    if (plain !== undefined) return fillSlots(words[message] ?? plain, slots);
    const count = Number(slots?.count);
    const text =
      words[`${message}_${new Intl.PluralRules(locale).select(count)}`] ??
      words[`${message}_other`] ??
      defaults[`${message}_${count === 1 ? 'one' : 'other'}`];
    return fillSlots(text ?? message, slots);
  };
}

/** For staff and the command line. */
export const english: Translate = translator({}, 'en');
