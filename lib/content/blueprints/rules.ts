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
}

/** Returns true where the rule holds, or else the message, which completes "<field> …". */
type Rule = (subject: Subject) => true | string;

const IS_REQUIRED = 'is required';

/** Whether a fault's sentence says only that a value is missing, as it may be until its entry is published. */
export function isOnlyMissing(sentence: string): boolean {
  return sentence.endsWith(` ${IS_REQUIRED}.`);
}

const isFilled = (value: Value | undefined): boolean =>
  asList(value).length > 0 && asText(value) !== '' && !/^\s+$/.test(String(value));
const sibling = ({ siblings }: Subject, handle = ''): Value | undefined =>
  own(siblings, handle.replace('{this}.', ''));
const siblingIsOneOf = (subject: Subject): boolean =>
  subject.parts.slice(1).includes(asText(sibling(subject, subject.parts[0])) ?? '');
const matching =
  (pattern: RegExp, message: string): Rule =>
  ({ text }) =>
    pattern.test(text) || message;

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
  accepted: ({ value }) => asBoolean(value) === true || 'must be accepted',
  email: ({ text }) =>
    (z.regexes.unicodeEmail.test(text) && /@[^.]+\.[^.]/.test(text)) || 'must be an email address',
  url: ({ text }) =>
    (/^[a-z][\w+.-]*:\/\/\S+$/i.test(text) && URL.canParse(text)) ||
    'must be a full address, such as https://example.com',
  uuid: ({ text }) => z.guid().safeParse(text).success || 'must be a UUID',
  ip: ({ text }) => isIP(text) !== 0 || 'must be an IP address',
  alpha: matching(/^[\p{L}\p{M}]+$/u, 'must hold only letters'),
  alpha_num: matching(/^[\p{L}\p{M}\p{N}]+$/u, 'must hold only letters and digits'),
  alpha_dash: matching(/^[\p{L}\p{M}\p{N}_-]+$/u, 'must hold only letters, digits, dashes and underscores'),
  lowercase: ({ text }) => text === text.toLowerCase() || 'must be in lower case',
  uppercase: ({ text }) => text === text.toUpperCase() || 'must be in upper case',
  string: ({ value }) => typeof value !== 'object' || 'must be text',
  array: ({ value }) => typeof value === 'object' || 'must be a list',
  boolean: ({ value }) => asBoolean(value) !== null || 'must be true or false',
  numeric: ({ value }) => asNumber(value) !== null || 'must be a number',
  integer: ({ value }) => Number.isInteger(asNumber(value)) || 'must be a whole number',
  digits: ({ text, argument }) =>
    (/^\d+$/.test(text) && text.length === Number(argument)) || `must be ${argument} digits`,
  min: (subject) => sized(subject, Number(subject.argument), Infinity, `at least ${subject.argument}`),
  max: (subject) => sized(subject, -Infinity, Number(subject.argument), `at most ${subject.argument}`),
  size: (subject) =>
    sized(subject, Number(subject.argument), Number(subject.argument), `exactly ${subject.argument}`),
  between: (subject) =>
    sized(
      subject,
      Number(subject.parts[0]),
      Number(subject.parts[1]),
      `between ${subject.parts.join(' and ')}`,
    ),
  in: ({ value, parts }) =>
    asTextList(value).every((item) => parts.includes(item)) || `must be one of: ${parts.join(', ')}`,
  not_in: ({ value, parts }) =>
    !asTextList(value).some((item) => parts.includes(item)) || `must not be any of: ${parts.join(', ')}`,
  starts_with: ({ text, parts }) =>
    parts.some((part) => text.startsWith(part)) || `must start with ${parts.join(' or ')}`,
  ends_with: ({ text, parts }) =>
    parts.some((part) => text.endsWith(part)) || `must end with ${parts.join(' or ')}`,
  regex: (subject) => patterned(subject, true),
  not_regex: (subject) => patterned(subject, false),
  same: (subject) =>
    asText(sibling(subject, subject.argument)) === subject.text || `must be the same as ${subject.argument}`,
  different: (subject) =>
    asText(sibling(subject, subject.argument)) !== subject.text || `must differ from ${subject.argument}`,
  date: ({ text, site }) => parseDate(text, site.conventions).ok || 'must be a date',
  after: (subject) => dated(subject, (gap) => gap > 0, 'after'),
  after_or_equal: (subject) => dated(subject, (gap) => gap >= 0, 'on or after'),
  before: (subject) => dated(subject, (gap) => gap < 0, 'before'),
  before_or_equal: (subject) => dated(subject, (gap) => gap <= 0, 'on or before'),
  unique: ({ field, text, site }) =>
    !site.isTaken(field.handle, text) || `must be unique, and another entry also has "${text}"`,
  exists: ({ value, parts: [source = '', handle = 'id'], site }) => {
    const stray = asTextList(value).find((item) => !site.exists(source, handle, item));
    return stray === undefined || `has "${stray}", which is not the ${handle} of anything in "${source}"`;
  },
};

/** Checks a field's rules, which are in Laravel's spelling. One that is not listed here is passed over. */
export function brokenRules(
  field: Field,
  value: Value | undefined,
  siblings: ValueMap,
  site: SiteFacts,
): string[] {
  return field.rules.flatMap((rule) => {
    const [, name = '', argument = ''] =
      /^([^:]*):?(.*)$/s.exec(/unique_?(entry|term)/i.test(rule) ? 'unique' : rule) ?? [];
    const parts = argument.split(',').map((part) => part.trim().replace(/^"(.*)"$/, '$1'));
    const subject = { field, value, text: asText(value) ?? '', argument, parts, siblings, site };
    if (!isFilled(value))
      return own(PRESENCE_RULES, name)?.(subject) && !field.rules.includes('sometimes') ? IS_REQUIRED : [];
    const result = own(RULES, name)?.(subject) ?? true;
    return result === true ? [] : result;
  });
}

/** A list is measured in items, a number by its value, and text in characters. */
function sized({ field, value, text }: Subject, min: number, max: number, bounds: string): true | string {
  const isNumeric = [field.type, ...field.rules].some((name) =>
    ['integer', 'float', 'range', 'numeric'].includes(name),
  );
  const isList = Array.isArray(value) || ['assets', 'entries', 'terms', 'users'].includes(field.type);
  const [size, unit] = isList
    ? [asList(value).length, ' items']
    : isNumeric
      ? [asNumber(value) ?? min, '']
      : [[...text].length, ' characters'];
  return !(size < min || size > max) || `must be ${bounds}${unit}`;
}

function patterned({ text, argument }: Subject, shouldMatch: boolean): true | string {
  const [, , source = argument, flags = ''] = /^([^\w\s\\])(.*)\1([a-z]*)$/is.exec(argument) ?? [];
  try {
    const matches = new RegExp(source, flags.replace(/[^imsu]/g, '')).test(text);
    return matches === shouldMatch || `must ${shouldMatch ? '' : 'not '}match ${argument}`;
  } catch {
    return `cannot be checked, because ${argument} is not a pattern that JavaScript reads`;
  }
}

function dated(subject: Subject, holds: (gap: number) => boolean, relation: string): true | string {
  const { text, argument, site } = subject;
  const days = own({ yesterday: -1, today: 0, now: 0, tomorrow: 1 }, argument);
  const relative =
    days === undefined
      ? null
      : new Date(Date.now() + days * 86_400_000).toISOString().slice(0, argument === 'now' ? 24 : 10);
  const [date, other] = [text, relative ?? asText(sibling(subject, argument)) ?? argument].map((typed) =>
    parseDate(typed, site.conventions),
  );
  return !date?.ok || !other?.ok || holds(date.time - other.time) || `must be ${relation} ${argument}`;
}
