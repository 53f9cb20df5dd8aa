import {
  everyTest,
  OPERATORS_BY_KIND,
  type Filter,
  type FilterField,
  type FilterKind,
} from '@/lib/content/blueprints/filter';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import type { ContentIndex } from '@/lib/content/content-index';
import { didYouMean } from '@/lib/text/near-match';
import { parseDate } from '@/lib/text/parse-date';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asList, asNumber, asText, own } from '@/lib/text/values';
import { entryBlueprint } from '../present/entry-blueprint';
import { relativeTime } from './relative-time';

const MOST_TESTS = 50;
const KINDS: [FilterKind, string[]][] = [
  [
    'text',
    ['text', 'textarea', 'slug', 'markdown', 'link', 'video', 'color', 'time', 'template', 'form', 'hidden'],
  ],
  [
    'list',
    [
      'select',
      'radio',
      'button_group',
      'checkboxes',
      'list',
      'taggable',
      'entries',
      'terms',
      'users',
      'dictionary',
    ],
  ],
  ['number', ['integer', 'float', 'range']],
  ['date', ['date']],
  ['toggle', ['toggle']],
];

/** What the entries of a collection can be filtered and sorted by. */
export function filterFields(index: ContentIndex, collection: string): FilterField[] {
  const { taxonomies = [] } = index.collections.get(collection) ?? {};
  const declared = blueprintsIn(index.blueprints, `collections/${collection}`).flatMap(
    ({ fields }) => fields,
  );
  const all: FilterField[] = [
    { field: 'title', label: 'Title', kind: 'text' },
    { field: 'date', label: 'Date', kind: 'date' },
    ...taxonomies.map((handle): FilterField => ({
      field: `taxonomy:${handle}`,
      label: index.taxonomies.get(handle)?.title ?? handle,
      kind: 'list',
    })),
    { field: 'authors', label: 'Author', kind: 'list' },
    ...[...declared, ...entryBlueprint(index, collection, {}).fields]
      .filter(({ handle, type }) => !taxonomies.includes(handle) && !['section', 'spacer'].includes(type))
      .map(({ handle, display, type }): FilterField => ({
        field: handle,
        label: display,
        kind: KINDS.find(([, types]) => types.includes(type))?.[0] ?? 'other',
      })),
    ...['slug', 'id', 'parent', 'language', 'content'].map((field): FilterField => ({
      field,
      label: titleFromSlug(field),
      kind: 'text',
    })),
    { field: 'status', label: 'Status', kind: 'text' },
    { field: 'order', label: 'Order', kind: 'number' },
  ];
  return all.filter(({ field }, rank) => all.findIndex((other) => other.field === field) === rank);
}

/** A taxonomy may also be named without its prefix. */
export function findFilterField(fields: FilterField[], name: string): FilterField | undefined {
  return fields.find(
    ({ field }) => field.toLowerCase() === name.toLowerCase() || field === `taxonomy:${name}`,
  );
}

/** Each completes "<field> …". */
export function filterFaults(
  index: ContentIndex,
  filter: Filter | null,
  fields = filterFields(index, filter?.collection ?? ''),
): string[] {
  if (!filter) return [`names a preset that is not under "filters" in the settings`];
  const { collection, sort, limit, perPage } = filter;
  if (!index.collections.has(collection))
    return [
      collection
        ? `names "${collection}", which is not a collection.${didYouMean(collection, index.collections.keys())}`
        : 'needs a collection',
    ];
  const unknown = (name: string): string =>
    `names "${name}", which is not a field of ${collection}.${didYouMean(
      name,
      fields.map(({ field }) => field),
    )}`;
  const isDate = (typed: string): boolean =>
    relativeTime(typed, index.settings.timezone) !== null || parseDate(typed, index.conventions).ok;
  const tests = everyTest(filter);
  if (tests.length > MOST_TESTS) return [`has more than ${MOST_TESTS} conditions`];
  const faults = tests.flatMap(({ field, operator, value }) => {
    const kind = findFilterField(fields, field)?.kind;
    if (!kind) return unknown(field);
    if (!OPERATORS_BY_KIND[kind].includes(operator))
      return `cannot test "${field}" with "${operator}". Use one of: ${OPERATORS_BY_KIND[kind].join(', ')}`;
    if (operator.endsWith('_set') || asText(value)?.includes('{{')) return [];
    const isReadable = {
      number: asNumber(value) !== null,
      toggle: asBoolean(value) !== null,
      date: kind === 'date' && isDate(asText(value) ?? ''),
    };
    return (own(isReadable, kind) ?? asList(value).length > 0)
      ? []
      : `needs ${own({ number: 'a number', date: 'a date', toggle: 'true or false' }, kind) ?? 'a value'} to compare "${field}" with`;
  });
  const [by = 'date', direction = 'asc'] = sort?.split(/:(?=\w+$)/) ?? [];
  if (!findFilterField(fields, by)) faults.push(unknown(by));
  if (direction !== 'asc' && direction !== 'desc') faults.push('must sort as in "date:desc" or "title:asc"');
  if ([limit, perPage].some((count) => count !== null && !(Number.isInteger(count) && count > 0)))
    faults.push('needs whole numbers above zero for "limit" and "per_page"');
  return faults;
}
