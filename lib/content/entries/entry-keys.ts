import { isBlank, isMap, lowerCaseKeys, own, type Value, type ValueMap } from '@/lib/text/values';

/** The spellings that generators use for each thing, best first. Keys are compared in lower case. */
export const KEYS = {
  title: ['title'],
  subtitle: ['subtitle', 'sub_title', 'tagline'],
  summary: ['summary', 'excerpt', 'description'],
  authors: ['authors', 'author'],
  tags: ['tags', 'tag'],
  categories: ['categories', 'category'],
  address: ['path', 'permalink', 'url'],
  aliases: ['aliases', 'alias', 'redirect_from'],
  publishTime: [
    'published_at',
    'publish_at',
    'publishedat',
    'publishdate',
    'publish_date',
    'pubdate',
    'pub_date',
    'pubdatetime',
  ],
  date: ['date', 'created_at', 'created'],
  expiry: ['expires_at', 'expirydate', 'expiry_date', 'unpublishdate'],
  updated: [
    'updated_at',
    'updated',
    'updateddate',
    'updated_date',
    'lastmod',
    'last_modified_at',
    'modified',
  ],
  hero: [
    'hero_image',
    'heroimage',
    'hero',
    'featured_image',
    'featuredimage',
    'feature_image',
    'cover_image',
    'coverimage',
    'cover',
    'image',
    'banner',
    'thumbnail',
  ],
  gallery: ['gallery', 'gallery_images', 'images', 'photos'],
  socialImage: ['og_image', 'ogimage', 'social_image', 'seo_image'],
  metaTitle: ['meta_title', 'seo_title'],
  metaDescription: ['meta_description', 'seo_description'],
  canonicalUrl: ['canonical_url', 'canonicalurl', 'canonical'],
} as const;

/** The keys under which an entry names a taxonomy's terms. */
export function termKeys(taxonomy: string): readonly string[] {
  return taxonomy === 'tags' || taxonomy === 'categories' ? KEYS[taxonomy] : [taxonomy.toLowerCase()];
}

/** Zola and Hugo keep an author's own keys in these tables. */
export function nestedTables(data: ValueMap): ValueMap[] {
  const tables: ValueMap[] = [];
  for (const table of [data.taxonomies, data.extra, data.params])
    if (isMap(table)) tables.push(inLowerCase(table));
  return tables;
}

/** Most tables are in lower case already, and this is asked for each key of each file. */
function inLowerCase(table: ValueMap): ValueMap {
  for (const key in table) if (key !== key.toLowerCase()) return lowerCaseKeys(table);
  return table;
}

/** The first of these keys that has a value, at the top level or in one of the nested tables. */
export function findKey(data: ValueMap, keys: readonly string[]): { key: string; value: Value } | null {
  let found = findOwnKey(data, keys);
  if (!found) for (const table of nestedTables(data)) found ??= findOwnKey(table, keys);
  return found;
}

function findOwnKey(table: ValueMap, keys: readonly string[]): { key: string; value: Value } | null {
  for (const key of keys) {
    const value = own(table, key);
    if (!isBlank(value)) return { key, value };
  }
  return null;
}

export function findValue(data: ValueMap, keys: readonly string[]): Value | undefined {
  return findKey(data, keys)?.value;
}

/** Applies the `keys` setting, under which a site's own name for a key stands for ours. */
export function withMappedKeys(data: ValueMap, mapping: Record<string, string>): ValueMap {
  const mapped = Object.entries(mapping).flatMap(([from, to]): [string, Value][] => {
    const value = own(data, from.toLowerCase());
    return isBlank(value) || !isBlank(own(data, to.toLowerCase())) ? [] : [[to.toLowerCase(), value]];
  });
  return mapped.length > 0 ? { ...data, ...Object.fromEntries(mapped) } : data;
}
