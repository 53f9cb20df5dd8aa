import { isIP } from 'node:net';
import * as z from 'zod';
import { parseDate } from '@/lib/text/parse-date';
import {
  asBoolean,
  asList,
  asNumber,
  asText,
  asTextList,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { english, type Message, type Translate } from '@/lib/text/translate';
import type { Field } from './blueprint';
import type { SiteFacts } from './field-types/field-type';

interface Subject {
  field: Field;
  value: Value | undefined;
  text: string;
  /** What follows the colon, whole and split at commas. */
  argument: string;
  parts: string[];
  siblings: ValueMap;
  site: SiteFacts;
  t: Translate;
}

/** Returns true where the rule holds, or else the message, which completes "<field> …". */
type Rule = (subject: Subject) => true | string;

/** Whether a fault's sentence says only that a value is missing, as it may be until its entry is published. */
export function isOnlyMissing(sentence: string): boolean {
  return sentence.endsWith(` ${english('field_required')}.`);
}

const isFilled = (value: Value | undefined): boolean =>
  asList(value).length > 0 && asText(value) !== '' && !/^\s+$/.test(String(value));
const sibling = ({ siblings }: Subject, handle = ''): Value | undefined =>
  own(siblings, handle.replace('{this}.', ''));
const siblingIsOneOf = (subject: Subject): boolean =>
  subject.parts.slice(1).includes(asText(sibling(subject, subject.parts[0])) ?? '');
const matching =
  (pattern: RegExp, message: Message): Rule =>
  ({ text, t }) =>
    pattern.test(text) || t(message);

/** Rules that speak of a missing value too. All others pass over one. */
const PRESENCE_RULES: Record<string, (subject: Subject) => boolean> = {
  required: () => true,
  accepted: () => true,
  required_if: siblingIsOneOf,
  required_unless: (subject) => !siblingIsOneOf(subject),
  required_with: (subject) => subject.parts.some((handle) => isFilled(sibling(subject, handle))),
  required_without: (subject) => subject.parts.some((handle) => !isFilled(sibling(subject, handle))),
};

const RULES: Record<string, Rule> = {
  accepted: ({ value, t }) => asBoolean(value) === true || t('field_accepted'),
  email: ({ text, t }) =>
    (z.regexes.unicodeEmail.test(text) && /@[^.]+\.[^.]/.test(text)) || t('field_email'),
  url: ({ text, t }) => (/^[a-z][\w+.-]*:\/\/\S+$/i.test(text) && URL.canParse(text)) || t('field_url'),
  uuid: ({ text, t }) => z.guid().safeParse(text).success || t('field_uuid'),
  ip: ({ text, t }) => isIP(text) !== 0 || t('field_ip'),
  alpha: matching(/^[\p{L}\p{M}]+$/u, 'field_alpha'),
  alpha_num: matching(/^[\p{L}\p{M}\p{N}]+$/u, 'field_alpha_num'),
  alpha_dash: matching(/^[\p{L}\p{M}\p{N}_-]+$/u, 'field_alpha_dash'),
  lowercase: ({ text, t }) => text === text.toLowerCase() || t('field_lowercase'),
  uppercase: ({ text, t }) => text === text.toUpperCase() || t('field_uppercase'),
  string: ({ value, t }) => typeof value !== 'object' || t('field_string'),
  array: ({ value, t }) => typeof value === 'object' || t('field_array'),
  boolean: ({ value, t }) => asBoolean(value) !== null || t('field_boolean'),
  numeric: ({ value, t }) => asNumber(value) !== null || t('field_numeric'),
  integer: ({ value, t }) => Number.isInteger(asNumber(value)) || t('field_integer'),
  digits: ({ text, argument, t }) =>
    (/^\d+$/.test(text) && text.length === Number(argument)) || t('field_digits', { count: argument }),
  min: (subject) => sized(subject, Number(subject.argument), Infinity, 'field_at_least'),
  max: (subject) => sized(subject, -Infinity, Number(subject.argument), 'field_at_most'),
  size: (subject) => sized(subject, Number(subject.argument), Number(subject.argument), 'field_exactly'),
  between: (subject) => sized(subject, Number(subject.parts[0]), Number(subject.parts[1]), 'field_between'),
  in: ({ value, parts, t }) =>
    asTextList(value).every((item) => parts.includes(item)) || t('field_in', { list: parts.join(', ') }),
  not_in: ({ value, parts, t }) =>
    !asTextList(value).some((item) => parts.includes(item)) || t('field_not_in', { list: parts.join(', ') }),
  starts_with: ({ text, parts, t }) =>
    parts.some((part) => text.startsWith(part)) ||
    t('field_starts_with', { list: parts.join(` ${t('field_or')} `) }),
  ends_with: ({ text, parts, t }) =>
    parts.some((part) => text.endsWith(part)) ||
    t('field_ends_with', { list: parts.join(` ${t('field_or')} `) }),
  regex: (subject) => patterned(subject, true),
  not_regex: (subject) => patterned(subject, false),
  same: (subject) =>
    asText(sibling(subject, subject.argument)) === subject.text ||
    subject.t('field_same', { other: subject.argument }),
  different: (subject) =>
    asText(sibling(subject, subject.argument)) !== subject.text ||
    subject.t('field_different', { other: subject.argument }),
  date: ({ text, site, t }) => parseDate(text, site.conventions).ok || t('field_date'),
  after: (subject) => dated(subject, (gap) => gap > 0, 'field_after'),
  after_or_equal: (subject) => dated(subject, (gap) => gap >= 0, 'field_after_or_equal'),
  before: (subject) => dated(subject, (gap) => gap < 0, 'field_before'),
  before_or_equal: (subject) => dated(subject, (gap) => gap <= 0, 'field_before_or_equal'),
  unique: ({ field, text, site }) =>
    !site.isTaken(field.handle, text) || `must be unique, and another entry also has "${text}"`,
  exists: ({ value, parts: [source = '', handle = 'id'], site, t }) => {
    const stray = asTextList(value).find((item) => !site.exists(source, handle, item));
    return stray === undefined || t('field_exists', { value: stray, handle, source });
  },
};

/** Checks a field's rules, which are in Laravel's spelling. One that is not listed here is passed over. */
export function brokenRules(
  field: Field,
  value: Value | undefined,
  siblings: ValueMap,
  site: SiteFacts,
): string[] {
  const { t = english } = site;
  return field.rules.flatMap((rule) => {
    const [, name = '', argument = ''] =
      /^([^:]*):?(.*)$/s.exec(/unique_?(entry|term)/i.test(rule) ? 'unique' : rule) ?? [];
    const parts = argument.split(',').map((part) => part.trim().replace(/^"(.*)"$/, '$1'));
    const subject = { field, value, text: asText(value) ?? '', argument, parts, siblings, site, t };
    if (!isFilled(value))
      return own(PRESENCE_RULES, name)?.(subject) && !field.rules.includes('sometimes')
        ? t('field_required')
        : [];
    const result = own(RULES, name)?.(subject) ?? true;
    return result === true ? [] : result;
  });
}

/** A list is measured in items, a number by its value, and text in characters. */
function sized(subject: Subject, min: number, max: number, wording: Message): true | string {
  const {
    field,
    value,
    text,
    argument,
    parts: [least = '', most = ''],
    t,
  } = subject;
  const isNumeric = [field.type, ...field.rules].some((name) =>
    ['integer', 'float', 'range', 'numeric'].includes(name),
  );
  const isList = Array.isArray(value) || ['assets', 'entries', 'terms', 'users'].includes(field.type);
  const [size, message]: [number, Message] = isList
    ? [asList(value).length, 'field_items']
    : isNumeric
      ? [asNumber(value) ?? min, 'field_number']
      : [[...text].length, 'field_characters'];
  return !(size < min || size > max) || t(message, { bounds: t(wording, { count: argument, least, most }) });
}

function patterned({ text, argument, t }: Subject, shouldMatch: boolean): true | string {
  const [, , source = argument, flags = ''] = /^([^\w\s\\])(.*)\1([a-z]*)$/is.exec(argument) ?? [];
  try {
    const matches = new RegExp(source, flags.replace(/[^imsu]/g, '')).test(text);
    return (
      matches === shouldMatch || t(shouldMatch ? 'field_regex' : 'field_not_regex', { pattern: argument })
    );
  } catch {
    return `cannot be checked, because ${argument} is not a pattern that JavaScript reads`;
  }
}

function dated(subject: Subject, holds: (gap: number) => boolean, message: Message): true | string {
  const { text, argument, site, t } = subject;
  const days = own({ yesterday: -1, today: 0, now: 0, tomorrow: 1 }, argument);
  const relative =
    days === undefined
      ? null
      : new Date(Date.now() + days * 86_400_000).toISOString().slice(0, argument === 'now' ? 24 : 10);
  const [date, other] = [text, relative ?? asText(sibling(subject, argument)) ?? argument].map((typed) =>
    parseDate(typed, site.conventions),
  );
  return !date?.ok || !other?.ok || holds(date.time - other.time) || t(message, { date: argument });
}
