import type { Visible } from '../access/gate';
import { parseDate, type DateConventions } from '@/lib/text/parse-date';
import { asBoolean, asList, asMap, asNumber, asText, own, type Value } from '@/lib/text/values';

export type Operator =
  '=' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'not in' | 'contains' | 'set' | 'not set';
type Scalar = string | number | boolean | Date | null;
export type Operand = Scalar | Scalar[];

const FACTS = [
  'id',
  'collection',
  'language',
  'slug',
  'url',
  'title',
  'summary',
  'date',
  'status',
  'order',
  'depth',
] as const;

/** A field as this viewer may know it: a locked entry has only its facts, so a filter cannot probe its text. */
export function fieldOf(visible: Visible, field: string): Value | undefined {
  const { facts } = visible;
  const [name = '', ...path] = field.split('.');
  const fact = FACTS.find((known) => known === name);
  if (fact && !(fact === 'order' && facts.order === null)) return facts[fact];
  if (name === 'parent') return facts.parentId;
  if (name === 'authors') return facts.authors.map(({ title }) => title);
  const terms = own(facts.terms, name);
  if (terms) return terms.map(({ slug }) => slug);
  if (visible.access !== 'open') return undefined;
  const { data, body } = visible.source;
  const top = name === 'content' && body ? body.bytes.toString() : own(data, name.toLowerCase());
  return path.reduce<Value | undefined>((value, key) => own(asMap(value), key), top);
}

/** Where the field is a list, a test holds if it holds for any item. */
export function satisfies(
  value: Value | undefined,
  operator: Operator,
  operand: Operand,
  conventions: DateConventions,
): boolean {
  const items = asList(value);
  const some = (holds: (gap: number) => boolean): boolean =>
    [operand]
      .flat()
      .some((wanted) =>
        wanted === null
          ? items.length === 0 && holds(0)
          : items.some((item) => holds(gapBetween(item, wanted, conventions))),
      );
  switch (operator) {
    case 'set':
    case 'not set':
      return items.length > 0 === (operator === 'set');
    case '=':
    case 'in':
      return some((gap) => gap === 0);
    case '!=':
    case 'not in':
      return !some((gap) => gap === 0);
    case 'contains':
      if (Array.isArray(value)) return some((gap) => gap === 0);
      return [operand]
        .flat()
        .some((wanted) => asText(value)?.toLowerCase().includes(String(wanted).toLowerCase()) ?? false);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return some(
        (gap) => (operator.endsWith('=') && gap === 0) || (operator.startsWith('<') ? gap < 0 : gap > 0),
      );
    default:
      throw new TypeError(`"${String(operator)}" is not an operator of a query.`);
  }
}

/** The operand's type decides how the stored value is read. NaN where it cannot be read that way. */
function gapBetween(item: Value, wanted: Exclude<Scalar, null>, conventions: DateConventions): number {
  if (typeof wanted === 'number') return (asNumber(item) ?? NaN) - wanted;
  if (typeof wanted === 'boolean') return asBoolean(item) === wanted ? 0 : NaN;
  const text = asText(item);
  if (text === null) return NaN;
  if (typeof wanted === 'string')
    return text === wanted ? 0 : text.localeCompare(wanted, 'en', { numeric: true }) || NaN;
  const parsed = parseDate(text, conventions);
  return (parsed.ok ? parsed.time : NaN) - wanted.getTime();
}
