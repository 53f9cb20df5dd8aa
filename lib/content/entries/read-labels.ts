import { termSlug, type SlugOptions } from '@/lib/text/slug';
import { asList, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import type { Label } from './entry';
import { findValue, KEYS, termKeys } from './entry-keys';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const TERM_SEPARATOR = /[,;，、]/;

export function readTerms(data: ValueMap, taxonomy: string, slugs: SlugOptions): Label[] {
  const titles = termKeys(taxonomy).flatMap((key) => {
    const value = findValue(data, [key]);
    return typeof value === 'string' ? value.split(TERM_SEPARATOR) : names(value);
  });
  return toLabels(
    titles.map((title) => title.replace(`${taxonomy}::`, '')),
    slugs,
  );
}

/** `userNames` turns the ids that Statamic stores into names. An id that names nobody is left out. */
export function readAuthors(
  data: ValueMap,
  userNames: ReadonlyMap<string, string>,
  slugs: SlugOptions,
): Label[] {
  const authors = names(findValue(data, KEYS.authors)).map((name) => userNames.get(name) ?? name);
  return toLabels(
    authors.filter((name) => !UUID.test(name)),
    slugs,
  );
}

function names(value: Value | undefined): string[] {
  return asList(value)
    .flatMap(asList)
    .flatMap((item) => asText(isMap(item) ? (item.name ?? item.title ?? item.display_name) : item) ?? []);
}

function toLabels(titles: string[], slugs: SlugOptions): Label[] {
  const labels = new Map<string, Label>();
  for (const typed of titles) {
    const title = typed.replace(/\s+/g, ' ').trim().normalize('NFC');
    const slug = termSlug(title, slugs);
    if (slug && !labels.has(slug)) labels.set(slug, { slug, title });
  }
  return [...labels.values()];
}
