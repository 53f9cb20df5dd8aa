import { DateTime } from 'luxon';
import type { Visible } from '../access/gate';
import type { Filter, FilterGroup, FilterKind, FilterTest } from '@/lib/content/blueprints/filter';
import { fillTemplate } from '@/lib/text/fill-template';
import { parseDate } from '@/lib/text/parse-date';
import { asBoolean, asList, asNumber, asText, asTextList, type Value } from '@/lib/text/values';
import type { SiteView } from '../site-view';
import { fieldOf, type Operand, type Operator } from './conditions';
import type { EntryQuery } from './entry-query';
import { filterFields, findFilterField } from './filter-fields';
import { relativeTime } from './relative-time';
import { SiteQuery } from './site-query';
import { termSlugs } from './term-slugs';

const OPERATORS: Record<string, Operator> = {
  ...{
    is: 'in',
    is_not: 'not in',
    contains: 'contains',
    contains_any: 'contains',
    is_set: 'set',
    is_not_set: 'not set',
  },
  ...{ before: '<', after: '>', less_than: '<', greater_than: '>' },
};

/** The page that a filter is on, which `{{ … }}` draws from. */
export interface Setting {
  current?: Visible | undefined;
  url?: string | null;
  /** For hooks, which are told where a query comes from. */
  isListing?: boolean;
}

/** A filter that has no faults, as a query. */
export function compileFilter(view: SiteView, filter: Filter, setting: Setting = {}): EntryQuery {
  const fields = filterFields(view.index, filter.collection);
  const withGroup = (query: EntryQuery, { match, conditions }: FilterGroup): EntryQuery =>
    conditions.reduce((built, condition) => {
      const clause = (inner: EntryQuery): EntryQuery =>
        'conditions' in condition ? withGroup(inner, condition) : withTest(inner, condition);
      return match === 'any' ? built.orWhere(clause) : built.where(clause);
    }, query);

  function withTest(query: EntryQuery, test: FilterTest): EntryQuery {
    const { field = test.field, kind = 'text' } = findFilterField(fields, test.field) ?? {};
    const typed =
      test.operator === 'contains_any' && typeof test.value === 'string' && !test.value.includes('{{')
        ? test.value.split(',')
        : asList(test.value);
    const values = typed.flatMap((value) => substitute(view, value, setting));
    const name = field.replace('taxonomy:', '');
    const operands =
      name === field
        ? values.flatMap((value) =>
            toOperand(view, kind, name === 'status' ? String(value).toLowerCase() : value),
          )
        : termSlugs(view, name, values.map(String));
    const operator = OPERATORS[test.operator] ?? 'in';
    if (kind === 'date' && operator.endsWith('in'))
      return onDays(view, query, name, operands, operator === 'in');
    // A switch that a file does not mention is off.
    if (kind === 'toggle')
      return query.where(name, (operands[0] === true) === (operator === 'in') ? '=' : '!=', true);
    if (test.operator !== 'contains' || operands.length === 0) return query.where(name, operator, operands);
    return operands.reduce((all, operand) => all.where(name, operator, operand), query);
  }

  const query = SiteQuery.over(view, [filter.collection], setting.isListing ? 'listing' : 'query').where(
    (inner) => withGroup(inner, filter),
  );
  const [by, direction] = filter.sort?.split(/:(?=\w+$)/) ?? [];
  const sorted = by
    ? query.orderBy(by.replace('taxonomy:', ''), direction === 'desc' ? 'desc' : 'asc')
    : query;
  return filter.limit ? sorted.limit(filter.limit) : sorted;
}

/** A date is another when they fall on one day in the site's time zone. */
function onDays(
  view: SiteView,
  query: EntryQuery,
  field: string,
  dates: Operand[],
  isOn: boolean,
): EntryQuery {
  const days = dates
    .filter((date) => date instanceof Date)
    .map((date) => DateTime.fromJSDate(date, { zone: view.settings.timezone }))
    .map((day) => [day.startOf('day').toJSDate(), day.endOf('day').toJSDate()] as const);
  if (days.length === 0) return query.where(field, isOn ? 'in' : 'not in', []);
  return query.where((group) =>
    days.reduce(
      (built, [start, end]) =>
        isOn
          ? built.orWhere((day) => day.where(field, '>=', start).where(field, '<=', end))
          : built.where((day) =>
              day.where(field, '<', start).orWhere(field, '>', end).orWhere(field, 'not set', null),
            ),
      group,
    ),
  );
}

/** A page that asks for the time is cached only while the answer holds. */
function timeNamed({ settings, dependencies }: SiteView, typed: string): Date | null {
  const relative = relativeTime(typed, settings.timezone);
  if (relative) dependencies.expireAt(relative.changesAt);
  return relative?.time.isValid ? relative.time.toJSDate() : null;
}

/** What is put in is never looked at again, so an entry's own text cannot be a template. */
function substitute(view: SiteView, value: Value, { current, url }: Setting): Value[] {
  const lookUp = (name: string): Value[] => {
    const relative = timeNamed(view, name);
    if (relative) return [relative.toISOString()];
    const segment = /^segment_(\d+)$/.exec(name)?.[1];
    if (segment) return asList(url?.split('/')[Number(segment)]);
    const found = current && fieldOf(current, name.replace('taxonomy:', ''));
    return name === 'date' && typeof found === 'number' ? [new Date(found).toISOString()] : asList(found);
  };
  if (typeof value !== 'string') return [value];
  const whole = /^\s*\{\{\s*([^{}]*?)\s*\}\}\s*$/.exec(value)?.[1];
  return whole === undefined
    ? [fillTemplate(value, (name) => asTextList(lookUp(name)).join(', ')).trim()]
    : lookUp(whole);
}

function toOperand(view: SiteView, kind: FilterKind, value: Value): Exclude<Operand, unknown[] | null>[] {
  const relative = kind === 'date' && timeNamed(view, asText(value) ?? '');
  if (relative) return [relative];
  const date = kind === 'date' ? parseDate(asText(value) ?? '', view.index.conventions) : null;
  const operand = date
    ? date.ok
      ? new Date(date.time)
      : null
    : kind === 'number'
      ? asNumber(value)
      : kind === 'toggle'
        ? asBoolean(value)
        : asText(value);
  return operand === null ? [] : [operand];
}
