import type { AddonMethod } from './protector';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { PAID_ROLE, TIERS_FIELD } from '@/lib/accounts/paid-tiers';
import { didYouMean } from '@/lib/text/near-match';
import { slugify } from '@/lib/text/slug';
import {
  asBoolean,
  asList,
  asNumber,
  asText,
  isBlank,
  isMap,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';

/** Thrown for a rule that cannot be understood. Its message never quotes a value, which could be a password. */
export class RuleError extends Error {}

const COMPARISONS = [
  '=',
  '==',
  '!=',
  '<>',
  'not',
  '<',
  '<=',
  '>',
  '>=',
  'has',
  'exists',
  'lacks',
  'missing',
] as const;
type Comparison = (typeof COMPARISONS)[number];
const NEED_NO_VALUE: Comparison[] = ['has', 'exists', 'lacks', 'missing'];
const SPECIAL_KEYS = ['_field', '_logged_in', '_any', '_all', '_none', '_addon', '_add-on'];

/** A test of either sees a member's tiers, beside any profile field of that name. */
export const TIER_FIELDS = ['tier', TIERS_FIELD];

/** What `allow` and `deny` hold. */
export type Test =
  | { kind: 'all' | 'any' | 'none'; tests: Test[] }
  | { kind: 'logged-in'; expected: boolean }
  | { kind: 'field'; field: string; comparison: Comparison; values: string[] }
  | { kind: 'addon'; name: string; method: AddonMethod; comparison: Comparison; values: string[] };

type Addons = Readonly<Record<string, AddonMethod>>;

/** A map of tests, or a list of such maps, all of which must hold. */
export function parseTests(value: Value, name: string, addons: Addons): Test {
  return { kind: 'all', tests: parseEach(value, name, addons) };
}

function parseEach(value: Value, name: string, addons: Addons): Test[] {
  let tests: Test[] = [];
  if (Array.isArray(value)) tests = value.map((item) => parseTests(item, name, addons));
  else if (isMap(value)) tests = Object.entries(value).map(([key, item]) => parseTest(key, item, addons));
  if (tests.length === 0) throw new RuleError(`"${name}" must hold tests, such as "roles: [editor]".`);
  return tests;
}

function parseTest(key: string, value: Value, addons: Addons): Test {
  switch (key) {
    case '_all':
    case '_any':
    case '_none':
      return {
        kind: key === '_all' ? 'all' : key === '_any' ? 'any' : 'none',
        tests: parseEach(value, key, addons),
      };
    case '_logged_in': {
      const expected = asBoolean(value);
      if (expected === null) throw new RuleError('"_logged_in" must be true or false.');
      return { kind: 'logged-in', expected };
    }
    case '_field': {
      const { subject, ...comparison } = parseComparison(value, key, 'field');
      return { kind: 'field', field: subject, ...comparison };
    }
    case '_addon':
    case '_add-on': {
      const { subject, ...comparison } = parseComparison(value, key, 'method');
      const method = own(addons, subject);
      if (!method)
        throw new RuleError(
          `The add-on method "${subject}" is not registered in looseleaf.config.ts.${didYouMean(subject, Object.keys(addons))}`,
        );
      return { kind: 'addon', name: subject, method, ...comparison };
    }
  }
  if (key.startsWith('_')) throw new RuleError(`"${key}" is not one of: ${SPECIAL_KEYS.join(', ')}.`);
  const values = parseValues(value, key);
  if (values.length === 0) throw new RuleError(`"${key}" must list the values that match.`);
  return { kind: 'field', field: key, comparison: '=', values };
}

function parseComparison(
  value: Value,
  name: string,
  subjectKey: string,
): { subject: string; comparison: Comparison; values: string[] } {
  const map: ValueMap = isMap(value) ? value : {};
  const subject = asText(map[subjectKey]);
  if (!subject || Object.keys(map).some((key) => ![subjectKey, 'comparison', 'value'].includes(key))) {
    throw new RuleError(`"${name}" takes "${subjectKey}", "comparison" and "value", and nothing else.`);
  }
  // An unquoted != or > is YAML syntax and arrives empty, which must not be read as "=".
  const comparison = COMPARISONS.find(
    (known) => known === ('comparison' in map ? asText(map.comparison)?.toLowerCase() : '='),
  );
  if (!comparison)
    throw new RuleError(`"comparison" must be one of these, in quotes: ${COMPARISONS.join(' ')}`);
  const values = parseValues(map.value, 'value');
  if (
    /^[<>]=?$/.test(comparison)
      ? values.length !== 1
      : values.length === 0 && !NEED_NO_VALUE.includes(comparison)
  ) {
    throw new RuleError(`"${name}" needs one "value" to compare with.`);
  }
  return { subject, comparison, values };
}

function parseValues(value: Value | undefined, name: string): string[] {
  const items = asList(value);
  if (items.some((item) => typeof item === 'object' || isBlank(item)))
    throw new RuleError(`"${name}" must be a value or a list of values.`);
  return items.map(String);
}

/** Every test in a tree that is not itself a group. */
export function leafTests(test: Test | null): Test[] {
  if (!test) return [];
  return 'tests' in test ? test.tests.flatMap(leafTests) : [test];
}

/** No group stops early, so an add-on that throws refuses everyone and not only some. */
export async function matches(test: Test, member: MemberProfile | null): Promise<boolean> {
  if ('tests' in test) {
    const results = await Promise.all(test.tests.map((inner) => matches(inner, member)));
    return test.kind === 'all' ? results.every(Boolean) : results.some(Boolean) === (test.kind === 'any');
  }
  if (test.kind === 'logged-in') return (member !== null) === test.expected;
  const actual =
    test.kind === 'addon' ? await test.method(member) : memberValue(member, test.field, test.values);
  const present = [actual].flat().filter((item) => item !== undefined && item !== null && item !== '');
  const expected =
    test.kind === 'field' && test.field === 'email'
      ? test.values.map((email) => email.toLowerCase())
      : test.values;
  return compare(present.map(String), test.comparison, expected);
}

function memberValue(member: MemberProfile | null, field: string, wanted: string[]): unknown {
  if (!member) return undefined;
  const { roles, tiers = [], fields } = member;
  if (field === 'roles') return tiers.length > 0 ? [...roles, PAID_ROLE] : roles;
  if (field === 'email' || field === 'name') return member[field];
  if (!TIER_FIELDS.includes(field)) return own(fields, field);
  // Imported posts name a tier by its title.
  const titles = wanted.filter((title) => tiers.includes(slugify(title)));
  return [own(fields, field), tiers, titles].flat();
}

function compare(actual: string[], comparison: Comparison, expected: string[]): boolean {
  const overlaps = actual.some((item) => expected.includes(item));
  switch (comparison) {
    case '=':
    case '==':
      return overlaps;
    case '!=':
    case '<>':
    case 'not':
      return !overlaps;
    case 'has':
    case 'exists':
      return expected.length > 0 ? overlaps : actual.length > 0;
    case 'lacks':
    case 'missing':
      return expected.length > 0 ? !overlaps : actual.length === 0;
    default:
      return actual.some((item) => {
        const gap = ordinal(item, expected[0] ?? '');
        return (comparison.endsWith('=') && gap === 0) || (comparison.startsWith('<') ? gap < 0 : gap > 0);
      });
  }
}

/** Numbers order against numbers and ISO dates against ISO dates. Anything else is neither more nor less. */
function ordinal(a: string, b: string): number {
  const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d(T[\d:.]+Z)?$/.test(text);
  return isDate(a) && isDate(b) ? Date.parse(a) - Date.parse(b) : (asNumber(a) ?? NaN) - (asNumber(b) ?? NaN);
}
