import {
  asBoolean,
  asList,
  asMap,
  asNumber,
  asText,
  asTextList,
  isBlank,
  isMap,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';

/** When a field is shown. */
export interface Condition {
  hides: boolean;
  needsAll: boolean;
  tests: { field: string; operator: string; value: string }[];
}

/** The values beside a field, then those of each level around it. */
export type Scopes = [siblings: ValueMap, ...outer: ValueMap[]];

const CONDITION_KEY = /^(if|show_when|unless|hide_when)(_any)?$/;
const OPERATOR =
  /^(?:(===?|!==?|[<>]=?)\s*|(equals|is|not|isnt|(?:contains|includes)(?:_any)?|custom)\s+)(.*)$/s;
const SYNONYMS: Record<string, string> = {
  equals: '==',
  is: '==',
  '=': '==',
  '===': '==',
  not: '!=',
  isnt: '!=',
  '!==': '!=',
};

/** `prefix` is that of the import which brought the field in; its siblings have it too. */
export function readCondition(config: ValueMap, prefix: string): Condition | null {
  const key = Object.keys(config).find((name) => CONDITION_KEY.test(name) && isMap(config[name]));
  if (!key) return null;
  const tests = Object.entries(asMap(config[key])).map(([field, test]) => {
    const [, symbol, word, value = String(test).trim()] = OPERATOR.exec(String(test).trim()) ?? [];
    const operator = (symbol ?? word ?? '==').replace('includes', 'contains');
    return {
      field: /^(\$?root|\$parent)\./.test(field) ? field : prefix + field,
      operator: SYNONYMS[operator] ?? operator,
      value,
    };
  });
  return { hides: /^(unless|hide)/.test(key), needsAll: !key.endsWith('_any'), tests };
}

export function isShown(condition: Condition | null, scopes: Scopes): boolean {
  // A custom test is the old site's JavaScript, which is never run.
  const tests = condition?.tests.filter(({ operator }) => operator !== 'custom') ?? [];
  if (!condition || tests.length === 0) return true;
  const results = tests.map(({ field, operator, value }) => holds(lookUp(field, scopes), operator, value));
  return (condition.needsAll ? results.every(Boolean) : results.some(Boolean)) !== condition.hides;
}

function lookUp(field: string, scopes: Scopes): Value | undefined {
  const names = field.split('.');
  let level = 0;
  while (/^(\$?root|\$parent)$/.test(names[0] ?? '') && names.length > 1) {
    level = names.shift() === '$parent' ? level + 1 : scopes.length - 1;
  }
  const step = (value: Value | undefined, name: string): Value | undefined =>
    own(asMap(value), name) ?? own(asMap(value), name.toLowerCase());
  return names.reduce(step, scopes[level]);
}

function holds(actual: Value | undefined, operator: string, expected: string): boolean {
  if (operator === '==' || operator === '!=') return equals(actual, expected) === (operator === '==');
  if (operator.startsWith('contains')) {
    const wanted = operator === 'contains' ? [expected] : expected.split(',').map((item) => item.trim());
    const haystack = Array.isArray(actual) ? asTextList(actual) : (asText(actual) ?? '');
    return wanted.some((item) => haystack.includes(item));
  }
  const gap = (asNumber(actual) ?? 0) - Number(expected);
  return (operator.endsWith('=') && gap === 0) || (operator.startsWith('<') ? gap < 0 : gap > 0);
}

function equals(actual: Value | undefined, expected: string): boolean {
  if (expected === 'empty') return asList(actual).length === 0;
  if (expected === 'null') return isBlank(actual);
  if (expected === 'true' || expected === 'false')
    return (asBoolean(actual) ?? false) === (expected === 'true');
  return (asText(actual) ?? '') === expected;
}
