import { parseDate, type DateConventions } from '@/lib/text/parse-date';
import { parsePhpDate } from '@/lib/text/php-date';
import { asBoolean, asNumber, asText, isMap, type Value } from '@/lib/text/values';
import type { Field } from '../blueprint';
import { FieldMismatch, type FieldType } from './field-type';

export const float: FieldType<number> = {
  read: (value) => {
    const number = asNumber(value);
    if (number === null) throw new FieldMismatch('must be a number', 'field_numeric');
    return number;
  },
  validate: (stored, { config }, { t }) => {
    const [min, max] = [asNumber(config.min), asNumber(config.max)];
    if (min !== null && stored < min)
      return [t('field_number', { bounds: t('field_at_least', { count: min }) })];
    return max !== null && stored > max
      ? [t('field_number', { bounds: t('field_at_most', { count: max }) })]
      : [];
  },
  resolve: (number) => ({ kind: 'number', number }),
};

export const integer: FieldType<number> = {
  ...float,
  read: (value) => {
    const number = asNumber(value);
    if (number === null || !Number.isInteger(number))
      throw new FieldMismatch('must be a whole number', 'field_integer');
    return number;
  },
};

export const toggle: FieldType<boolean> = {
  read: (value) => {
    const isOn = asBoolean(value);
    if (isOn === null) throw new FieldMismatch('must be true or false');
    return isOn;
  },
  resolve: (isOn) => ({ kind: 'toggle', isOn }),
};

export const date: FieldType<{ date: Date; end: Date | null }> = {
  read: (value, field, conventions) =>
    isMap(value)
      ? {
          date: readDate(value.start ?? value.date, field, conventions),
          end: value.end ? readDate(value.end, field, conventions) : null,
        }
      : { date: readDate(value, field, conventions), end: null },
  validate: ({ date: start, end }) => (end && end < start ? ['must not end before it starts'] : []),
  resolve: (stored) => ({ kind: 'date', ...stored }),
};

function readDate(value: Value | undefined, { config }: Field, conventions: DateConventions): Date {
  const [typed, format] = [asText(value) ?? '', asText(config.format)];
  const formatted = format ? parsePhpDate(typed, format, conventions.timezone) : null;
  if (formatted !== null) return new Date(formatted);
  const parsed = parseDate(typed, conventions);
  if (!parsed.ok)
    throw new FieldMismatch(`must be a date, and ${parsed.reason.replace(/\.$/, '')}`, 'field_date');
  return new Date(parsed.time);
}
