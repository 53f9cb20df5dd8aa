import { asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import { ENTRY_KEY } from './dialect';
import type { Expansion } from './expansion';

/** What JavaScript and liquidjs look for on any object. */
const PROBED = /^(?:toLiquid|toJSON|toString|valueOf|constructor|then|next|throw|return|length|__proto__)$/;
/** Too large to be asked for whole. */
const BY_KEY = { jekyll: 'site', eleventy: 'collections' };

/** The variables of a template. Each is asked for when it is first read. */
export function liquidScope(expansion: Expansion, toHtml: (markdown: string) => string): object {
  const entry = (data: ValueMap): object =>
    lazily((key) => {
      if (!/^(?:content|output|templateContent|excerpt)$/.test(key) || (key === 'excerpt' && data.excerpt))
        return revive(own(data, key) ?? own(data, key.toLowerCase()));
      const text = asText(expansion.ask('text', String(data[ENTRY_KEY]))) ?? '';
      if (key !== 'excerpt') return toHtml(text);
      return /^[^]*?(?:<\/p>|$)/.exec(toHtml(text))?.[0];
    }, data);
  const revive = (value: Value | undefined): unknown => {
    if (Array.isArray(value)) return value.map(revive);
    if (!isMap(value)) return value ?? undefined;
    if (ENTRY_KEY in value) return entry(value);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, revive(inner)]));
  };
  const variable = (name: string): unknown => revive(expansion.ask('variable', name));
  const large = own(BY_KEY, expansion.dialect.name);
  return lazily((name) => (name === large ? lazily((key) => variable(`${name}.${key}`)) : variable(name)));
}

function lazily(read: (key: string) => unknown, known: object = {}): object {
  const values = new Map<string, unknown>();
  const get = (key: string | symbol): unknown => {
    if (typeof key !== 'string' || PROBED.test(key)) return Reflect.get({}, key);
    if (!values.has(key)) values.set(key, read(key));
    return values.get(key);
  };
  const has = (key: string | symbol): boolean => typeof key === 'string' && !PROBED.test(key);
  return new Proxy(
    {},
    {
      get: (_, key) => get(key),
      has: (_, key) => has(key),
      ownKeys: () => Object.keys(known).filter((key) => key !== ENTRY_KEY),
      getOwnPropertyDescriptor: (_, key) =>
        has(key) ? { value: get(key), enumerable: true, configurable: true } : undefined,
    },
  );
}
