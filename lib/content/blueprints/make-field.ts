import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asNumber, asText, asTextList, type ValueMap } from '@/lib/text/values';
import type { Field } from './blueprint';

/** A field with nothing nested in it. */
export function makeField(handle: string, type: string, config: ValueMap = {}): Field {
  const rules =
    typeof config.validate === 'string' ? splitRules(config.validate) : asTextList(config.validate);
  return {
    handle,
    type,
    display: asText(config.display) ?? titleFromSlug(handle),
    instructions: asText(config.instructions),
    width: asNumber(config.width) ?? 100,
    rules: asBoolean(config.required) && !rules.includes('required') ? ['required', ...rules] : rules,
    condition: null,
    config,
    fields: [],
    sets: new Map(),
  };
}

/** A pattern may hold "|" itself. */
function splitRules(rules: string): string[] {
  return (rules.match(/(?:not_)?regex:(.).*?\1[a-z]*(?=\||$)|[^|]+/g) ?? []).map((rule) => rule.trim());
}
