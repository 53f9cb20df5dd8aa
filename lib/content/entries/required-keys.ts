import { errorAt, type Problem } from '@/lib/text/problem';
import { asMap, isBlank, isMap, lowerCaseKeys, own, type Value } from '@/lib/text/values';
import type { ContentIndex } from '../content-index';
import type { Entry } from './entry';
import { findValue } from './entry-keys';

/** An error for each entry that lacks one of `check.required_keys`. `blog:summary` is asked of that collection alone. */
export function missingKeys({ entries, settings, collections }: ContentIndex): Problem[] {
  const required = settings.check.required_keys.map((name) => {
    const [, collection = '', key = ''] = /^([^:]+):(.+)$/.exec(name) ?? [];
    return collections.has(collection) ? { collection, key } : { collection: null, key: name };
  });
  return entries.flatMap((entry) => {
    const missing = required
      .filter(
        ({ collection, key }) => (collection ?? entry.collection) === entry.collection && !has(entry, key),
      )
      .map(({ key }) => `"${key}"`);
    const [keys, them] = missing.length === 1 ? ['key', 'it'] : ['keys', 'them'];
    const message = `This entry has no value for the required ${keys} ${missing.join(', ')}. Add ${them}, or change check.required_keys in the settings.`;
    return missing.length > 0 ? errorAt(entry.file, 1, message) : [];
  });
}

function has({ source, file }: Entry, name: string): boolean {
  const key = name.toLowerCase();
  // These two have a place of their own outside the front matter.
  if (key === 'content' && source.body) return true;
  if (key === 'date' && /(^|\/)\d{4}-\d\d-\d\d[^/]*(\/index\.\w+)?$/.test(file)) return true;
  const [top = '', ...path] = key.split('.');
  const nested = path.reduce<Value | undefined>(
    (value, inner) => own(lowerCaseKeys(asMap(value)), inner),
    findValue(source.data, [top]),
  );
  return isFilled(findValue(source.data, [key]) ?? nested);
}

function isFilled(value: Value | undefined): boolean {
  if (Array.isArray(value) || isMap(value)) return Object.values(value).some(isFilled);
  return !isBlank(value) && String(value).trim() !== '';
}
