import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLInterfaceType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  type GraphQLFieldConfig,
  type GraphQLOutputType,
} from 'graphql';
import type { Field } from '@/lib/content/blueprints/blueprint';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import { openDictionary } from '@/lib/site/dictionaries';
import { entryBlueprint } from '@/lib/site/present/entry-blueprint';
import type { SiteView } from '@/lib/site/site-view';
import { titleFromSlug } from '@/lib/text/slug';
import { isBlank, own } from '@/lib/text/values';
import { dictionaryName, publicDictionaries, type ContentApi } from './content-api';
import { isExposed, isExposedField, withoutPrivateKeys, type Json } from './serialise';

type FieldMap = Record<string, GraphQLFieldConfig<Json, ContentApi>>;

const ANY = new GraphQLScalarType({ name: 'JSON' });
const [TEXT, NEEDED] = [{ type: GraphQLString }, { type: new GraphQLNonNull(GraphQLString) }];
const listOf = (type: GraphQLOutputType): GraphQLOutputType => new GraphQLList(type);
const object = (name: string, fields: FieldMap | (() => FieldMap)): GraphQLObjectType =>
  new GraphQLObjectType({ name, fields });

const LINK = object('Link', { title: TEXT, url: TEXT });
const ASSET = object('Asset', {
  url: TEXT,
  name: TEXT,
  alt: TEXT,
  srcSet: TEXT,
  size: { type: object('Size', { width: { type: GraphQLInt }, height: { type: GraphQLInt } }) },
});
const BLOCK = object('Block', { type: TEXT, html: TEXT, data: { type: ANY } });
const MENU_ITEM: GraphQLObjectType = object('NavigationItem', () => ({
  title: TEXT,
  url: TEXT,
  children: { type: listOf(MENU_ITEM) },
}));
const CONDITION = new GraphQLInputObjectType({
  name: 'Condition',
  fields: { field: NEEDED, operator: { ...TEXT, defaultValue: 'is' }, value: { type: ANY } },
});
const PAGING = {
  filter: { type: new GraphQLList(new GraphQLNonNull(CONDITION)) },
  sort: TEXT,
  page: { type: GraphQLInt },
  limit: { type: GraphQLInt },
  language: TEXT,
};

const ENTRY_FIELDS: FieldMap = {
  ...Object.fromEntries(
    ['id', 'collection', 'language', 'slug', 'url', 'title', 'date', 'excerpt', 'content'].map((name) => [
      name,
      TEXT,
    ]),
  ),
  ...{
    isLocked: { type: GraphQLBoolean },
    authors: { type: listOf(LINK) },
    hero: { type: ASSET },
    blocks: { type: listOf(BLOCK) },
  },
  terms: {
    type: listOf(LINK),
    args: { taxonomy: NEEDED },
    resolve: ({ terms }, { taxonomy }) => own(terms as Json, taxonomy) ?? [],
  },
};

const SIMPLE_TYPES: [GraphQLOutputType, string[]][] = [
  [
    GraphQLString,
    [
      'text',
      'textarea',
      'markdown',
      'slug',
      'color',
      'time',
      'date',
      'code',
      'link',
      'video',
      'template',
      'form',
    ],
  ],
  [GraphQLFloat, ['integer', 'float', 'range']],
  [GraphQLBoolean, ['toggle']],
  [listOf(GraphQLString), ['select', 'radio', 'checkboxes', 'button_group', 'list', 'taggable']],
  [listOf(ASSET), ['assets']],
  [listOf(LINK), ['entries', 'terms', 'users', 'filter']],
  [listOf(BLOCK), ['bard', 'replicator']],
];

/** A type for each blueprint and each dictionary of the site. */
export async function buildSchema(view: SiteView): Promise<GraphQLSchema> {
  const { index } = view;
  const taken = new Set<string>();
  const typeName = (...parts: string[]): string => {
    let name = parts
      .map((part) =>
        titleFromSlug(part).replace(/(?:^|[^A-Za-z\d]+)(\w?)/g, (_, first: string) => first.toUpperCase()),
      )
      .join('_');
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  };
  const pageType = (name: string, item: GraphQLOutputType): GraphQLObjectType =>
    object(`${name}_Page`, {
      items: { type: listOf(item) },
      ...Object.fromEntries(['total', 'page', 'pageCount'].map((key) => [key, { type: GraphQLInt }])),
    });

  const dictionaries = new Map<string, GraphQLObjectType>();
  for (const [name, config] of publicDictionaries(view)) {
    const samples = (await openDictionary(view, config).search('')).slice(0, 50).map(withoutPrivateKeys);
    const keys = [...new Set(['value', 'label', ...samples.flatMap((item) => Object.keys(item))])];
    const typeOf = (key: string): GraphQLOutputType => {
      const kinds = new Set(
        samples
          .map((item) => item[key])
          .filter((value) => !isBlank(value))
          .map((value) => typeof value),
      );
      return (
        (kinds.size <= 1 &&
          own(
            { string: GraphQLString, number: GraphQLFloat, boolean: GraphQLBoolean },
            [...kinds][0] ?? 'string',
          )) ||
        ANY
      );
    };
    dictionaries.set(
      name,
      object(
        typeName('Dictionary', name),
        Object.fromEntries(
          keys.map((key) => [fieldName(key), { type: typeOf(key), resolve: (item: Json) => item[key] }]),
        ),
      ),
    );
  }

  function typed(owner: string, fields: Field[], holderOf: (source: Json) => unknown): FieldMap {
    const typeOf = ({ type, handle, config, fields: inner, custom }: Field): GraphQLOutputType => {
      const item = type === 'dictionary' ? dictionaries.get(dictionaryName(config)) : undefined;
      if (custom?.resolve) return ANY;
      if (item) return listOf(item);
      if (!inner.some(isExposedField))
        return SIMPLE_TYPES.find(([, types]) => types.includes(type))?.[0] ?? ANY;
      const name = typeName(owner, handle);
      const row = object(name, {
        _all: { type: ANY, resolve: (source) => source },
        ...typed(name, inner, (source) => source),
      });
      return type === 'grid' ? listOf(row) : row;
    };
    const shown = fields.filter(
      (field) => isExposedField(field) && !['section', 'spacer'].includes(field.type),
    );
    return Object.fromEntries(
      shown.map((field) => [
        fieldName(field.handle),
        {
          type: typeOf(field),
          resolve: (source: Json) => own((holderOf(source) ?? {}) as Json, field.handle),
        },
      ]),
    );
  }

  const entryTypes = new Map<string, GraphQLObjectType>();
  const entry = new GraphQLInterfaceType({
    name: 'Entry',
    fields: ENTRY_FIELDS,
    resolveType: ({ collection, blueprint }) =>
      (
        entryTypes.get(`${collection}/${blueprint}`) ??
        [...entryTypes].find(([key]) => key.startsWith(`${collection}/`))?.[1]
      )?.name,
  });
  for (const collection of index.collections.keys()) {
    const declared = blueprintsIn(index.blueprints, `collections/${collection}`);
    for (const { handle, fields } of declared.length > 0
      ? declared
      : [entryBlueprint(index, collection, {})]) {
      const name = typeName('Entry', collection, ...(declared.length > 0 ? [handle] : []));
      const own = typed(
        name,
        fields.filter((field) => !(fieldName(field.handle) in ENTRY_FIELDS)),
        ({ data }) => data,
      );
      entryTypes.set(
        `${collection}/${handle}`,
        new GraphQLObjectType({ name, interfaces: [entry], fields: { ...ENTRY_FIELDS, ...own } }),
      );
    }
  }

  const term = object('Term', {
    slug: TEXT,
    title: TEXT,
    url: TEXT,
    count: { type: GraphQLInt },
    data: { type: ANY },
  });
  const query: FieldMap = {
    collections: {
      type: listOf(object('Collection', { handle: TEXT, title: TEXT })),
      resolve: (_, __, api) => api.collections(),
    },
    entries: {
      type: pageType('Entry', entry),
      args: { collection: NEEDED, ...PAGING },
      resolve: (_, args, api) => api.entries(args.collection, args),
    },
    entry: { type: entry, args: { id: NEEDED }, resolve: (_, { id }, api) => api.entry(id) },
    terms: {
      type: pageType('Term', term),
      args: { taxonomy: NEEDED, ...PAGING },
      resolve: (_, args, api) => api.terms(args.taxonomy, args),
    },
    navigation: {
      type: listOf(MENU_ITEM),
      args: { handle: NEEDED, language: TEXT },
      resolve: async (_, { handle, language }, api) =>
        (await api.navigations(language)).find((menu) => menu.handle === handle)?.items,
    },
  };
  for (const { handle, values } of index.globals.filter((set) => isExposed(set.handle, null))) {
    const name = typeName('Globals', handle);
    const fields =
      index.blueprints.get(`globals/${handle}`)?.fields ??
      inferFields(values.get(index.languages[0].handle) ?? {});
    const type = object(name, {
      _all: { type: ANY, resolve: (source) => source },
      ...typed(name, fields, (source) => source),
    });
    query[fieldName(`globals_${handle}`)] = {
      type,
      args: { language: TEXT },
      resolve: async (_, { language }, api) => (await api.globals(language))[handle],
    };
  }
  for (const [name, type] of dictionaries)
    query[fieldName(`dictionary_${name}`)] = {
      type: pageType(type.name, type),
      args: { search: TEXT, ...PAGING },
      resolve: (_, args, api) => api.dictionary(name, args),
    };
  return new GraphQLSchema({ query: object('Query', query), types: [...entryTypes.values()] });
}

function fieldName(handle: string): string {
  return handle.replace(/\W/g, '_').replace(/^_+|^(?=\d)|^$/, '_');
}
