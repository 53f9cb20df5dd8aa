import fs from 'node:fs';
import { LRUCache } from 'lru-cache';
import { parse } from 'yaml';
import type { DictionaryItem } from './dictionary';
import { headingKey, readCsv } from '@/lib/text/csv';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { fillTemplate } from '@/lib/text/fill-template';
import { messageOf } from '@/lib/text/problem';
import {
  asBoolean,
  asList,
  asText,
  isMap,
  lowerCaseKeys,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import type { ContentIndex } from '../content-index';
import type { SiteFile } from '../files/site-folder';
import { MAX_FILE_BYTES } from '../formats/read-document';
import { countries, currencies, timezones } from './built-in';

export const BUILT_IN_DICTIONARIES = ['countries', 'currencies', 'timezones', 'file'];

const builtIn = new LRUCache<string, DictionaryItem[]>({ max: 50, ttl: 600_000 });
const rowsOfFiles = new WeakMap<SiteFile, ValueMap[] | string>();

/** A field's `dictionary` is a name, or a map with `type` and that dictionary's settings. */
export function dictionaryConfig({ dictionary }: ValueMap): ValueMap & { type: string } {
  return isMap(dictionary)
    ? { ...dictionary, type: asText(dictionary.type) ?? '' }
    : { type: asText(dictionary) ?? '' };
}

/** The items of a built-in dictionary, or why they cannot be read. Null for any other dictionary. */
export function builtInItems(index: ContentIndex, config: ValueMap): DictionaryItem[] | string | null {
  const { type } = config;
  if (type === 'file') return itemsOfFile(index, config);
  const make = own({ countries, currencies, timezones }, String(type));
  if (!make) return null;
  const { locale } = index.languages[0];
  const items = builtIn.get(`${type} ${locale}`) ?? make(locale);
  if (!builtIn.has(`${type} ${locale}`)) builtIn.set(`${type} ${locale}`, items);
  if (type !== 'countries') return items;
  const region = asText(config.region)?.toLowerCase();
  return items
    .filter(
      (item) =>
        !region || [item.region, item.subregion].some((name) => String(name).toLowerCase() === region),
    )
    .map((item) =>
      asBoolean(config.emojis) === false ? item : { ...item, label: `${item.emoji} ${item.label}` },
    );
}

function itemsOfFile(index: ContentIndex, config: ValueMap): DictionaryItem[] | string {
  const name = asText(config.filename) ?? '';
  const file = index.dictionaryFiles.get(name);
  if (!file) return `there is no file "${name}" in the dictionaries folder`;
  const rows = rowsOfFiles.get(file) ?? readRows(file);
  rowsOfFiles.set(file, rows);
  if (typeof rows === 'string') return rows;
  const [valueKey, label] = [asText(config.value) ?? 'value', asText(config.label) ?? 'label'];
  const items = rows.flatMap((row): DictionaryItem[] => {
    const cell = (key: string): string =>
      asText(own(row, key) ?? own(lowerCaseKeys(row), key.toLowerCase())) ?? '';
    const value = cell(valueKey);
    return value
      ? [
          {
            ...row,
            value,
            label: (label.includes('{{') ? fillTemplate(label, cell).trim() : cell(label)) || value,
          },
        ]
      : [];
  });
  return items.length === 0 && rows.length > 0
    ? `no item of ${file.path} has "${valueKey}". Name its key with "value"`
    : items;
}

function readRows(file: SiteFile): ValueMap[] | string {
  try {
    if (file.size > MAX_FILE_BYTES) return `${file.path} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`;
    const bytes = fs.readFileSync(file.absolute);
    if (file.extension === '.csv') {
      const table = readCsv(bytes, (headings) => headings.length > 1) ?? readCsv(bytes, () => true);
      return (table?.rows ?? []).map(({ cells }) =>
        Object.fromEntries(
          (table?.headings ?? []).map((heading) => [heading.trim(), cells.get(headingKey(heading)) ?? '']),
        ),
      );
    }
    const text = normaliseText(decodeText(bytes).text);
    // Under the failsafe schema a key such as 007 or NO stays as it was typed.
    const data: Value = file.extension === '.json' ? JSON.parse(text) : parse(text, { schema: 'failsafe' });
    const rows: Value[] = isMap(data)
      ? Object.entries(data).map(([value, item]): ValueMap =>
          isMap(item) ? { value, ...item } : { value, label: item },
        )
      : asList(data);
    return rows.map((row) => (isMap(row) ? row : { value: row, label: row }));
  } catch (error) {
    return `${file.path} cannot be read: ${messageOf(error).split('\n')[0]}`;
  }
}
