import { readOperator, type Filter, type FilterTest } from '@/lib/content/blueprints/filter';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import { dictionaryConfig } from '@/lib/content/dictionaries/listed-items';
import { valueOrder } from '@/lib/site/catalog/sort-entries';
import { openDictionary } from '@/lib/site/dictionaries';
import { frameFor } from '@/lib/site/pages/frame';
import { menusFor } from '@/lib/site/pages/navigation';
import { entryBlueprint } from '@/lib/site/present/entry-blueprint';
import { publicTerms } from '@/lib/site/present/present-term';
import type { FullEntry } from '@/lib/site/present/view-models';
import { compileFilter } from '@/lib/site/query/compile-filter';
import { satisfies, type Operator } from '@/lib/site/query/conditions';
import type { Paginated } from '@/lib/site/query/entry-query';
import { filterFaults, filterFields } from '@/lib/site/query/filter-fields';
import type { SiteView } from '@/lib/site/site-view';
import { asText, own, type Value, type ValueMap } from '@/lib/text/values';
import {
  entryAsJson,
  fieldsAsJson,
  isExposed,
  isExposedField,
  navigationAsJson,
  withoutPrivateKeys,
  type Json,
} from './serialise';

const PLAIN_OPERATORS: Record<string, Operator> = {
  is: '=',
  is_not: '!=',
  contains: 'contains',
  greater_than: '>',
  less_than: '<',
};

export interface ListRequest {
  filter?: FilterTest[] | null;
  /** As `date:desc`. */
  sort?: string | null;
  page?: number | null;
  limit?: number | null;
  language?: string | null;
}

/** A request that cannot be answered, and why. */
export class ApiRefusal extends Error {
  constructor(
    readonly status: 400 | 404,
    message: string,
  ) {
    super(message);
  }
}

/** What REST and GraphQL both answer from, for one viewer and one request. */
export class ContentApi {
  private budget: number;

  constructor(private readonly view: SiteView) {
    this.budget = view.settings.api.max_limit * 3;
  }

  collections(): Json[] {
    return [...this.view.index.collections.values()].map(({ handle, title }) => ({ handle, title }));
  }

  async entries(collection: string, request: ListRequest): Promise<Paginated<Json>> {
    const { index } = this.view;
    const { page, limit } = this.paging(request);
    this.known(index.collections.get(collection), 'collection', collection);
    const filter: Filter = {
      collection,
      match: 'all',
      conditions: testsOf(request),
      sort: request.sort ?? null,
      limit: null,
      perPage: null,
    };
    // A filter on a field that is left out of the answer could still spell it out.
    const known = [
      ...blueprintsIn(index.blueprints, `collections/${collection}`),
      entryBlueprint(index, collection, {}),
    ].flatMap(({ fields }) => fields);
    const fields = filterFields(index, collection).filter(({ field }) => {
      const named = known.filter(({ handle }) => handle.toLowerCase() === field.toLowerCase());
      return field !== 'content' && (named.length > 0 ? named.every(isExposedField) : isExposed(field, null));
    });
    const [fault] = filterFaults(index, filter, fields);
    if (fault) throw new ApiRefusal(400, `The request ${fault}`);
    const query = compileFilter(this.view, filter);
    const found = await (request.language ? query.inLanguage(request.language) : query).paginate(page, limit);
    return { ...found, items: found.items.map((entry) => this.toJson(entry)) };
  }

  async entry(id: string, collection?: string): Promise<Json | null> {
    this.spend(1);
    if (collection !== undefined)
      this.known(this.view.index.collections.get(collection), 'collection', collection);
    const entry = await this.view.query(...(collection === undefined ? [] : [collection])).find(id);
    return entry && this.toJson(entry);
  }

  async terms(taxonomy: string, request: ListRequest): Promise<Paginated<Json>> {
    this.known(this.view.index.taxonomies.get(taxonomy), 'taxonomy', taxonomy);
    const found = this.pageOf(
      publicTerms(this.view, taxonomy, this.view.language(request.language ?? undefined).handle),
      request,
    );
    const items = found.items.map(async ({ slug, url, count, present }) => {
      const { title, fields } = await present();
      return { slug, title, url, count, data: fieldsAsJson(fields) };
    });
    return { ...found, items: await Promise.all(items) };
  }

  async navigations(language?: string | null): Promise<Json[]> {
    this.spend(10);
    const menus = await menusFor(this.view, this.view.language(language ?? undefined).handle, '');
    return menus.map(({ handle, title, items }) => ({ handle, title, items: items.map(navigationAsJson) }));
  }

  async globals(language?: string | null): Promise<Record<string, Json>> {
    this.spend(10);
    const { globals } = await frameFor(this.view, language ?? undefined, '');
    return Object.fromEntries(
      Object.entries(globals)
        .filter(([handle]) => isExposed(handle, null))
        .map(([handle, fields]) => [handle, fieldsAsJson(fields)]),
    );
  }

  async dictionary(
    name: string,
    request: ListRequest & { search?: string | null },
  ): Promise<Paginated<Json>> {
    const config = this.known(publicDictionaries(this.view).get(name), 'dictionary', name);
    const items = await openDictionary(this.view, config).search(request.search?.slice(0, 200) ?? '');
    return this.pageOf(items.map(withoutPrivateKeys), request);
  }

  known<Item>(item: Item | null | undefined, kind: string, name: string): Item {
    if (item === undefined || item === null) throw new ApiRefusal(404, `There is no ${kind} "${name}".`);
    return item;
  }

  private toJson(entry: FullEntry): Json {
    return { ...entryAsJson(entry), blueprint: entry.blueprint };
  }

  private pageOf<Item extends object>(all: Item[], request: ListRequest): Paginated<Item> {
    const { page, limit } = this.paging(request);
    const valueOf = (item: Item, field: string): Value | undefined => {
      const value = own(item as ValueMap, field);
      return typeof value === 'function' ? undefined : value;
    };
    const items = testsOf(request).reduce((left, { field, operator, value }) => {
      const test = own(PLAIN_OPERATORS, operator);
      if (!test)
        throw new ApiRefusal(400, `"${operator}" is not one of: ${Object.keys(PLAIN_OPERATORS).join(', ')}.`);
      return left.filter((item) =>
        satisfies(valueOf(item, field), test, asText(value), this.view.index.conventions),
      );
    }, all);
    const [by, direction] = request.sort?.split(':') ?? [];
    const compare = valueOrder(this.view.language().locale, direction === 'desc' ? 'desc' : 'asc');
    const sorted = by ? items.toSorted((a, b) => compare(valueOf(a, by), valueOf(b, by))) : items;
    return {
      items: sorted.slice((page - 1) * limit, page * limit),
      total: items.length,
      page,
      pageCount: Math.max(Math.ceil(items.length / limit), 1),
    };
  }

  private paging(request: ListRequest): { page: number; limit: number } {
    const most = this.view.settings.api.max_limit;
    const [page, limit] = [request.page ?? 1, request.limit ?? Math.min(25, most)];
    if (!Number.isSafeInteger(page) || page < 1)
      throw new ApiRefusal(400, '"page" must be a whole number from 1.');
    if (!Number.isInteger(limit) || limit < 1 || limit > most)
      throw new ApiRefusal(400, `"limit" must be a whole number from 1 to ${most}.`);
    if ((request.filter?.length ?? 0) > 20) throw new ApiRefusal(400, 'Use at most 20 filters.');
    this.spend(Math.max(limit, 10));
    return { page, limit };
  }

  /** Aliases would otherwise let one GraphQL request ask for any number of full pages. */
  private spend(items: number): void {
    if ((this.budget -= items) < 0)
      throw new ApiRefusal(
        400,
        `One request may ask for ${this.view.settings.api.max_limit * 3} items in all. Split it.`,
      );
  }
}

function testsOf({ filter }: ListRequest): FilterTest[] {
  // GraphQL lets a null through.
  return (filter ?? []).map((test) => ({ ...test, operator: readOperator(asText(test.operator) ?? 'is') }));
}

/** By name, the field settings that open each: the built-in ones, the site's own, and the files that a blueprint uses. */
export function publicDictionaries({ index, code }: SiteView): Map<string, ValueMap> {
  const fields = [...index.blueprints.values()]
    .flatMap((blueprint) => blueprint.fields)
    .filter((field) => field.type === 'dictionary' && isExposedField(field));
  return new Map<string, ValueMap>([
    ...fields
      .filter(({ config }) => dictionaryConfig(config).type === 'file')
      .map(({ config }): [string, ValueMap] => [dictionaryName(config), config]),
    ...['countries', 'currencies', 'timezones', ...Object.keys(code.dictionaries ?? {})].map(
      (dictionary): [string, ValueMap] => [dictionary, { dictionary }],
    ),
  ]);
}

export function dictionaryName(fieldConfig: ValueMap): string {
  const { type, filename } = dictionaryConfig(fieldConfig);
  return type === 'file' ? (asText(filename) ?? '').replace(/\.\w+$/, '') : type;
}
