/**
 * What a YAML, TOML or JSON file holds. A scalar is a number or a boolean only where that loses nothing:
 * `007` and `no` stay text, and the reader that knows the field's type converts them. An empty value is `''`.
 */
export type Value = string | number | boolean | null | Value[] | ValueMap;
export interface ValueMap {
  [key: string]: Value;
}

export function isMap(value: unknown): value is ValueMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isBlank(value: Value | undefined): value is undefined | null | '' {
  return value === undefined || value === null || value === '';
}

/** Looks up a key that came from a user, so that `constructor` finds nothing. */
export function own<T>(map: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(map, key) ? map[key] : undefined;
}

export function asMap(value: Value | undefined): ValueMap {
  return isMap(value) ? value : {};
}

export function asList(value: Value | undefined): Value[] {
  if (isBlank(value)) return [];
  return Array.isArray(value) ? value : [value];
}

/** A scalar as trimmed text; null for anything else, or for nothing. */
export function asText(value: Value | undefined): string | null {
  if (value === undefined || typeof value === 'object') return null;
  return String(value).trim() || null;
}

export function asTextList(value: Value | undefined): string[] {
  return asList(value).flatMap((item) => asText(item) ?? []);
}

export function asBoolean(value: Value | undefined): boolean | null {
  const text = asText(value) ?? '';
  if (/^(true|yes|y|on|1)$/i.test(text)) return true;
  return /^(false|no|n|off|0)$/i.test(text) ? false : null;
}

export function asNumber(value: Value | undefined): number | null {
  const text = asText(value) ?? '';
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : null;
}

export function lowerCaseKeys(map: ValueMap): ValueMap {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key.toLowerCase(), value]));
}
