import type { Field } from '@/lib/content/blueprints/blueprint';
import { FieldMismatch } from '@/lib/content/blueprints/field-types/field-type';
import { bard, replicator } from '@/lib/content/blueprints/field-types/nested-types';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import { storedValue } from '@/lib/content/blueprints/resolve-fields';
import type { Entry, EntrySource } from '@/lib/content/entries/entry';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import type { SearchDocument } from '@/lib/search/search-driver';
import type { Dialect } from '@/lib/content/markdown/dialects/dialect';
import { plainText } from '@/lib/content/markdown/plain-text';
import { sha256 } from '@/lib/text/hash';
import {
  asBoolean,
  asList,
  asMap,
  asText,
  asTextList,
  isBlank,
  isMap,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { declaredBlueprint } from './present/entry-blueprint';
import { isBackstage, LOOKS } from './present/shown-fields';
import { dialectOf } from './rendering/dialect-of';
import { searchedText } from './rendering/searched-text';
import type { SiteView } from './site-view';

/** Only the start of a longer text is searched. */
const MOST_CHARACTERS = 200_000;
const PROSE_TYPES = ['markdown', 'textarea', 'bard', 'replicator', 'grid', 'group', 'table', 'code'];

export const USUAL_SEARCH_FIELDS = ['title', 'subtitle', 'summary', 'author', 'terms', 'content'];

/** An entry as the index holds it. A protected one is there twice: whole, and as those who are refused it see it. */
export interface Searchable {
  id: string;
  access: 'open' | 'locked';
  hash: string;
  title: string;
  /** Worked out only when it is asked for. */
  document: () => Pick<SearchDocument, 'title' | 'labels' | 'text'>;
}

const known = new Map<string, { configKey: string; byEntry: WeakMap<Entry, Searchable[]> }>();

/** Every entry, whatever its status. Nothing of one may be shown before `mayFind` has passed it. */
export function searchables({ index, catalog }: SiteView, fields: string[]): Searchable[] {
  let kept = known.get(fields.join());
  if (kept?.configKey !== index.configKey)
    known.set(fields.join(), (kept = { configKey: index.configKey, byEntry: new WeakMap() }));
  const { byEntry } = kept;
  return index.entries.flatMap((entry) => {
    if (!byEntry.has(entry)) {
      const { whole, teaser } = catalog.gate.partsOf(entry);
      const declared = declaredBlueprint(index, `collections/${entry.collection}`, whole.data)?.fields;
      const describe = (
        access: Searchable['access'],
        source: Pick<EntrySource, 'data' | 'body'>,
      ): Searchable =>
        toSearchable(
          entry,
          access,
          source,
          fields,
          index.layout === 'plain' && !declared ? [] : declared,
          dialectOf(index, entry.file, whole.data),
        );
      byEntry.set(entry, [
        describe('open', whole),
        ...(teaser === undefined ? [] : [describe('locked', { data: {}, body: teaser })]),
      ]);
    }
    return byEntry.get(entry) ?? [];
  });
}

/** Whether this is the version of its entry that the viewer gets. It asks the gate only where that can matter. */
export function mayFind(view: SiteView, { id, access }: Searchable): boolean | Promise<boolean> {
  const { catalog, viewer } = view;
  const joined = catalog.joined.get(id);
  if (!joined || viewer.isSystem) return joined !== undefined && access === 'open';
  const { url, source } = joined.entry;
  if (url === null || source.data.redirect || asBoolean(source.data.search) === false) return false;
  if (catalog.gate.policyOf(joined.entry).kind === 'public') return catalog.listed.has(joined);
  return view.admit(id).then((admission) => admission.access === access);
}

/** What a filter of a search may ask of an entry that it has found. */
export function placeOf(
  { catalog }: SiteView,
  id: string,
): Pick<Entry, 'collection' | 'language' | 'terms'> | undefined {
  return catalog.joined.get(id)?.entry;
}

function toSearchable(
  entry: Entry,
  access: Searchable['access'],
  { data, body }: Pick<EntrySource, 'data' | 'body'>,
  fields: string[],
  declared: Field[] | undefined,
  dialect: Dialect,
): Searchable {
  const parts = (): { title: string; labels: string; sources: string[] } => {
    const labels: Record<string, (string | null)[]> = {
      subtitle: [asText(findValue(data, KEYS.subtitle))],
      summary: [entry.summary],
      author: entry.authors.map(({ title }) => title),
      terms: Object.values(entry.terms).flatMap((terms) => terms.map(({ title }) => title)),
    };
    const all = [
      ...(declared ?? []),
      ...inferFields(declared ? { content: data.content ?? null } : data, declared),
    ];
    const prose = all.filter(
      ({ handle, type }) => PROSE_TYPES.includes(type) && !KEYS.summary.some((key) => key === handle),
    );
    const named = fields
      .filter((name) => !USUAL_SEARCH_FIELDS.includes(name))
      .flatMap((name) => asTextList(own(data, name.toLowerCase())));
    return {
      title: fields.includes('title') ? entry.title : '',
      labels: [...fields.flatMap((name) => own(labels, name) ?? []), ...named].filter(Boolean).join(' · '),
      sources: fields.includes('content') ? textsIn(prose, data) : [],
    };
  };
  const text = fields.includes('content') ? body : null;
  return {
    ...{ id: entry.id, access, title: entry.title },
    hash: sha256(JSON.stringify([parts(), dialect]), text?.hash ?? '').slice(0, 20),
    document: () => {
      const { sources, ...rest } = parts();
      return {
        ...rest,
        text: plainText(
          [text?.bytes.toString('utf8', 0, MOST_CHARACTERS * 3) ?? '', ...sources]
            .map((source) => searchedText(source.slice(0, MOST_CHARACTERS), dialect))
            .join('\n\n')
            .slice(0, MOST_CHARACTERS),
        ),
      };
    },
  };
}

/** The text of the fields that a page shows, as Markdown or HTML. */
function textsIn(fields: Field[], values: ValueMap): string[] {
  const within = (declared: Field[] | undefined, inner: Value): string[] =>
    textsIn(declared?.length ? declared : inferFields(asMap(inner)), asMap(inner));
  return fields.flatMap((field) => {
    const { handle, type, config } = field;
    const value = storedValue(field, values);
    if (
      isBlank(value) ||
      config.visibility === 'hidden' ||
      !(asBoolean(config.show) ?? !(isBackstage(handle) || LOOKS.test(handle)))
    )
      return [];
    try {
      if (type === 'bard' || type === 'replicator')
        return (type === 'bard' ? bard : replicator)
          .read(value, field, { timezone: 'UTC', locale: 'en', order: null })
          .flatMap((piece) =>
            typeof piece === 'string' ? piece : within(field.sets.get(String(piece.type))?.fields, piece),
          );
    } catch (error) {
      if (!(error instanceof FieldMismatch)) throw error;
    }
    if (type === 'grid' || type === 'group') return asList(value).flatMap((row) => within(field.fields, row));
    if (type === 'table') return asList(value).flatMap((row) => asTextList(asMap(row).cells));
    return ['text', 'textarea', 'markdown', 'list', 'code'].includes(type)
      ? asTextList(isMap(value) ? value.code : value)
      : [];
  });
}
