import { didYouMean } from '@/lib/text/near-match';
import { asBoolean, asList, asMap, asNumber, asText, isBlank, isMap, type Value } from '@/lib/text/values';
import { english, type Translate } from '@/lib/text/translate';
import type { Field } from '../blueprint';
import { optionsOf, readPairs } from '../options';
import { FieldMismatch, type FieldType } from './field-type';

/** A list of scalars, or a single one. */
export function readTextList(value: Value): string[] {
  const items = asList(value).filter((item) => !isBlank(item));
  if (items.some((item) => typeof item === 'object'))
    throw new FieldMismatch('must be a list of plain values');
  return items.map(String);
}

export function tooMany(items: unknown[], limit: Value | undefined, t: Translate = english): string[] {
  const most = asNumber(limit);
  return most && items.length > most ? [t('field_choices', { count: most })] : [];
}

/** Select, radio, checkboxes and button group differ only in how many may be chosen. */
export function choice(allowsMany: (field: Field) => boolean): FieldType<string[]> {
  return {
    read: readTextList,
    validate: (keys, field, { t }) => {
      const options = optionsOf(field);
      const strays =
        options.size === 0 || asBoolean(field.config.taggable) ? [] : keys.filter((key) => !options.has(key));
      return [
        ...strays.map((key) =>
          t('field_option', {
            value: key,
            list: [...options.keys()].join(', '),
            suggestion: didYouMean(key, options.keys()),
          }),
        ),
        ...tooMany(keys, allowsMany(field) ? field.config.max_items : 1, t),
      ];
    },
    resolve: (keys, field) => {
      const options = optionsOf(field);
      return { kind: 'options', options: keys.map((key) => ({ key, label: options.get(key) ?? key })) };
    },
  };
}

export const list: FieldType<string[]> = {
  read: readTextList,
  resolve: (items) => ({ kind: 'list', items }),
};

export const array: FieldType<{ key: string; value: string }[]> = {
  read: (value) => {
    if (typeof value !== 'object') throw new FieldMismatch('must hold lines of "key: value"');
    return readPairs(value);
  },
  resolve: (pairs) => ({ kind: 'pairs', pairs }),
};

export const table: FieldType<string[][]> = {
  read: (value) => {
    if (!Array.isArray(value)) throw new FieldMismatch('must be a list of rows, each with "cells"');
    return value.map((row) => asList(isMap(row) ? asMap(row).cells : row).map((cell) => asText(cell) ?? ''));
  },
  validate: (rows, { config }) => tooMany(rows, config.max_rows),
  resolve: (rows) => ({ kind: 'table', rows }),
};
