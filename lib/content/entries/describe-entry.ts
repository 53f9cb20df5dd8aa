import type { Settings } from '@/lib/config/settings';
import type { DateConventions } from '@/lib/text/parse-date';
import { SourceError } from '@/lib/text/problem';
import { slugify } from '@/lib/text/slug';
import { decodePath, hasScheme, joinPath } from '@/lib/text/url-path';
import { asList, asText, asTextList, isBlank, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Collection } from '../collections';
import type { Layout } from '../files/layout';
import { makeBody, type Body } from '../formats/body';
import { type Document } from '../formats/read-document';
import type { Generator } from '../generators/generator';
import { placingOf, planFor, translationKeyOf } from '../generators/plans';
import { expandPattern } from '../routes/route-pattern';
import type { Section } from '../sections';
import type { DescribedEntry } from './entry';
import { readId } from './entry-id';
import { findValue, KEYS, nestedTables, withMappedKeys } from './entry-keys';
import { parseFileName } from './file-name';
import { fingerprintOf } from './fingerprint';
import { firstHeading } from './first-heading';
import { readLineage } from './lineage';
import { readAuthors, readTerms } from './read-labels';
import { readLocale } from './read-locale';
import { readPublishing } from './read-publishing';
import { readSearchKeys } from './read-search-keys';

export interface EntryContext {
  layout: Layout;
  settings: Settings;
  conventions: DateConventions;
  userNames: ReadonlyMap<string, string>;
  generator: Generator | null;
}

export interface EntryFile {
  document: Document;
  collection: Collection;
  language: string;
  /** Its path below the folder of its collection and language. */
  shortPath: string;
  /** Values from its collection or its folder, which its own keys override. */
  defaults: ValueMap;
  /** Every `_index.md` of the site, of which those above it hand those values down. */
  sections: readonly Section[];
}

const NOT_INHERITED = new Set(['id', 'origin', 'published', 'draft', 'slug', ...KEYS.aliases]);

/** `origins` runs from the entry that this one translates back to the first. Throws a SourceError to hold it back. */
export function describeEntry(
  entryFile: EntryFile,
  origins: EntryFile[],
  context: EntryContext,
): DescribedEntry {
  const { document, collection, language, shortPath } = entryFile;
  const { layout, settings, conventions, userNames, generator } = context;
  const plan = planFor(generator, document);
  const ownData = withMappedKeys(
    plan?.keys ? { ...document.data, ...plan.keys } : document.data,
    settings.keys,
  );
  const inherited = origins
    .toReversed()
    .map((origin) => inheritable(withMappedKeys(origin.document.data, settings.keys)));
  const layers = [plan?.defaults ?? {}, entryFile.defaults, ...inherited, ownData];
  const data: ValueMap = Object.assign({}, ...layers);
  const body = findBody([entryFile, ...origins], layout);

  const { name, date: ownDate } = parseFileName(shortPath, layout);
  const nameDate =
    ownDate ?? origins.map((file) => parseFileName(file.shortPath, layout).date).find(Boolean) ?? null;
  const slugs = { romanise: layout === 'structured' };
  const statedSlug = layout === 'plain' ? asText(ownData.slug) : null;
  const identity = readId(document, collection);
  const originIds = origins.map((origin) => readId(origin.document, origin.collection).id);
  const template = asText(data.template) ?? asText(data._template) ?? collection.template;
  const { date, expiresAt, updatedAt, publishKeys } = readPublishing({
    data,
    lines: document.lines,
    file: document.file,
    nameDate,
    isDated: collection.isDated,
    layout,
    conventions,
  });
  // No spreads: with one, V8 builds the object key by key, which is a quarter of the time taken here.
  return {
    id: identity.id,
    idIsDerived: identity.idIsDerived,
    collection: collection.handle,
    language,
    originId: originIds[0] ?? null,
    translationKey: originIds.at(-1) ?? translationKeyOf(generator, plan) ?? identity.id,
    file: document.file.path,
    fileName: name,
    slug: statedSlug ? cleanSlug(statedSlug) : slugify(name, { ...slugs, keepDots: true }),
    title: findTitle(entryFile, layers, body) ?? name,
    summary: asText(findValue(data, KEYS.summary)),
    searchKeys: readSearchKeys(ownData),
    date,
    expiresAt,
    updatedAt,
    publishKeys,
    authors: readAuthors(data, userNames, slugs),
    terms: Object.fromEntries(
      collection.taxonomies.map((taxonomy) => [taxonomy, readTerms(data, taxonomy, slugs)]),
    ),
    aliases: asTextList(findValue(ownData, KEYS.aliases)).flatMap((alias) => toSitePath(alias) ?? []),
    template: template === '@blueprint' ? asText(data.blueprint) : template,
    // A translation is not in the language of its origin.
    locale: readLocale(origins.length > 0 ? ownData : data),
    protection: { scheme: lastStated(layers, 'protect'), rules: lastStated(layers, '_protect') },
    placing: plan && placingOf(plan),
    lineage: readLineage(entryFile, origins, context),
    fingerprint: fingerprintOf(document),
    source: { data, lines: document.lines, body },
  };
}

/** An address that a file gives for itself, as a path; null for one that cannot be on this site. */
export function toSitePath(address: string): string | null {
  return hasScheme(address) || address.includes('?')
    ? null
    : joinPath(decodePath(address).replace(/\p{C}|\\/gu, ''));
}

function inheritable(data: ValueMap): ValueMap {
  return Object.fromEntries(Object.entries(data).filter(([key]) => !NOT_INHERITED.has(key)));
}

/** A null never lifts protection, and a key that slipped into a TOML table below it still counts. */
export function lastStated(layers: ValueMap[], key: string): Value | undefined {
  let stated: Value | undefined;
  for (const layer of layers) {
    for (const table of nestedTables(layer)) stated = table[key] ?? stated;
    stated = layer[key] ?? stated;
  }
  return stated;
}

function findBody(lineage: EntryFile[], layout: Layout): Body | null {
  for (const { document } of lineage) {
    const { content } = document.data;
    if (layout === 'structured' && document.body && asList(content).length > 0) {
      throw new SourceError(
        'There is both a "content" key and text below the front matter. Keep one.',
        document.lines.content,
      );
    }
    if (document.body) return document.body;
    if (typeof content === 'string')
      return makeBody(content, document.file.path, document.lines.content ?? 1);
    if (content !== undefined) return null;
  }
  return null;
}

function findTitle(
  { collection, document }: EntryFile,
  layers: ValueMap[],
  body: Body | null,
): string | null {
  const stated = layers.map((layer) => layer.title).findLast((title) => !isBlank(title));
  const field = (name: string): string | null =>
    asText(layers.map((layer) => own(layer, name)).findLast(Boolean));
  // Brackets make a list of what was meant as text: "title: [untitled]".
  const title = Array.isArray(stated) ? `[${asTextList(stated).join(', ')}]` : asText(stated);
  if (title) return title.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space)).normalize('NFC');
  if (document.data.title === null) return 'null';
  const formatted =
    collection.titleFormat &&
    expandPattern(
      collection.titleFormat
        .replaceAll(' ', '\u00a0')
        .replace(/\{\{.*?\}\}/g, (tag) => tag.replaceAll('\u00a0', ' ')),
      field,
    );
  return formatted?.replaceAll('\u00a0', ' ').trim() || (body && firstHeading(body.bytes.toString()));
}

/** A slug that someone chose is kept as typed wherever an address can hold it. */
function cleanSlug(slug: string): string {
  const segments = joinPath(slug).slice(1).split('/');
  return (
    segments
      .map((segment) => (/^[\p{L}\p{M}\p{N}._~+-]+$/u.test(segment) ? segment : slugify(segment)))
      .join('/') || 'index'
  );
}
