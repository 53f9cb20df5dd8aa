import { LRUCache } from 'lru-cache';
import { termSlug, type SlugOptions } from '@/lib/text/slug';
import { asList, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import type { Label } from './entry';
import { findValue, KEYS, termKeys } from './entry-keys';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** A few tags and names recur throughout a site. */
const knownLabels = new LRUCache<string, Label>({ max: 2000 });

export const TERM_SEPARATOR = /[,;，、]/;

export function readTerms(data: ValueMap, taxonomy: string, slugs: SlugOptions): Label[] {
  const titles: string[] = [];
  for (const key of termKeys(taxonomy)) {
    const value = findValue(data, [key]);
    if (value === undefined) continue;
    for (const title of typeof value === 'string' ? value.split(TERM_SEPARATOR) : names(value))
      titles.push(title);
  }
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
    const label = toLabel(typed, slugs);
    if (label.slug && !labels.has(label.slug)) labels.set(label.slug, label);
  }
  return [...labels.values()];
}

function toLabel(typed: string, slugs: SlugOptions): Label {
  const key = `${slugs.romanise}${slugs.keepDots}${typed}`;
  let label = knownLabels.get(key);
  if (!label) {
    const title = typed.replace(/\s+/g, ' ').trim().normalize('NFC');
    knownLabels.set(key, (label = Object.freeze({ slug: termSlug(title, slugs), title })));
  }
  return label;
}
