import type { Joined, Visible } from '../access/gate';
import { didYouMean } from '@/lib/text/near-match';
import type { Value } from '@/lib/text/values';
import { byCollectionOrder, newestFirst, valueOrder } from '../catalog/sort-entries';
import { presentCards } from '../present/present-card';
import { presentEntry } from '../present/present-entry';
import type { EntryCard, FullEntry } from '../present/view-models';
import { fetchAll, fetchPage, type Fetching } from '../hooks/fetched-entries';
import type { QueryParameters } from '../hooks/pipeline';
import { hasHook } from '../hooks/run-hook';
import type { SiteView } from '../site-view';
import { fieldOf, satisfies } from './conditions';
import type { Clause, EntryQuery, Paginated } from './entry-query';
import { termSlugs } from './term-slugs';

type Predicate = (visible: Visible) => boolean;

interface Plan extends Pick<QueryParameters, 'source' | 'collections' | 'language' | 'conditions'> {
  /** Any one of these groups must hold in full, so "and" binds tighter than "or". */
  groups: Predicate[][];
  order: { field: string; direction: 'asc' | 'desc' }[];
  offset: number;
  limit: number;
}

export class SiteQuery implements EntryQuery {
  private constructor(
    private readonly view: SiteView,
    private readonly plan: Plan,
  ) {}

  static over(view: SiteView, collections: string[], source: Plan['source'] = 'query'): SiteQuery {
    const unknown = collections.find((handle) => !view.index.collections.has(handle));
    if (unknown)
      throw new RangeError(
        `There is no collection "${unknown}".${didYouMean(unknown, view.index.collections.keys())}`,
      );
    return new SiteQuery(view, {
      source,
      collections,
      language: null,
      conditions: [],
      groups: [[]],
      order: [],
      offset: 0,
      limit: Infinity,
    });
  }

  where(...clause: Clause): SiteQuery {
    const { groups } = this.plan;
    const { holds, conditions } = this.read(clause);
    return this.with({ conditions, groups: groups.with(-1, [...(groups.at(-1) ?? []), holds]) });
  }

  orWhere(...clause: Clause): SiteQuery {
    const { holds, conditions } = this.read(clause);
    return this.with({
      conditions,
      groups: [...this.plan.groups.filter((group) => group.length > 0), [holds]],
    });
  }

  whereTerm(taxonomy: string, ...terms: string[]): SiteQuery {
    return this.where(taxonomy, 'in', termSlugs(this.view, taxonomy, terms));
  }

  inLanguage(language: string): SiteQuery {
    return this.with({ language });
  }

  orderBy(field: string, direction: 'asc' | 'desc' = 'asc'): SiteQuery {
    return this.with({ order: [...this.plan.order, { field, direction }] });
  }

  offset(count: number): SiteQuery {
    return this.with({ offset: wholeNumber(count, 0) });
  }

  limit(count: number): SiteQuery {
    return this.with({ limit: wholeNumber(count, 0) });
  }

  async get(): Promise<FullEntry[]> {
    return this.present(await this.matches());
  }

  async first(): Promise<FullEntry | null> {
    // One at a time, since a hook may remove the first that is found.
    for (const match of await this.with({ limit: Math.max(this.plan.limit, 1) }).matches()) {
      const [kept] = await this.present([match]);
      if (kept) return kept;
    }
    return null;
  }

  async count(): Promise<number> {
    return hasHook(this.view, 'fetched-entries')
      ? (await this.cards(1)).total
      : (await this.matches()).length;
  }

  paginate(page: number, perPage: number = this.view.settings.blog.per_page): Promise<Paginated<FullEntry>> {
    return this.pageOf(page, perPage, this.inFull);
  }

  cards(page: number, perPage: number = this.view.settings.blog.per_page): Promise<Paginated<EntryCard>> {
    return this.pageOf(page, perPage, (matches) => presentCards(this.view, matches));
  }

  private async pageOf<Item extends EntryCard>(
    page: number,
    perPage: number,
    present: (matches: Visible[]) => Promise<Item[]>,
  ): Promise<Paginated<Item>> {
    const fetching = this.fetching(await this.matches(), present);
    return fetchPage(this.view, fetching, wholeNumber(page, 1), wholeNumber(perPage, 1));
  }

  async find(id: string): Promise<FullEntry | null> {
    const joined = this.view.catalog.joined.get(id);
    return (await this.present(await this.matches(joined ? [joined] : [])))[0] ?? null;
  }

  async findBySlug(slug: string): Promise<FullEntry | null> {
    const named = [...this.view.catalog.joined.values()].filter(({ entry }) => entry.slug === slug);
    return (await this.present((await this.matches(named)).slice(0, 1)))[0] ?? null;
  }

  private with(changes: Partial<Plan>): SiteQuery {
    return new SiteQuery(this.view, { ...this.plan, ...changes });
  }

  /** `conditions` are those so far, with this clause's. */
  private read(clause: Clause): { holds: Predicate; conditions: Plan['conditions'] } {
    if (clause.length === 1) {
      const { holds, plan } = clause[0](SiteQuery.over(this.view, [])) as SiteQuery;
      return { holds, conditions: [...this.plan.conditions, ...plan.conditions] };
    }
    const [field, operator, operand] = clause.length === 2 ? ([clause[0], '=', clause[1]] as const) : clause;
    // An entry's own date is already a time, which the date reader would take for seconds.
    const wanted =
      field === 'date'
        ? [operand].flat().map((item) => (item === null ? null : new Date(item as Date | string).getTime()))
        : operand;
    return {
      holds: (visible) => satisfies(fieldOf(visible, field), operator, wanted, this.view.index.conventions),
      conditions: [...this.plan.conditions, { field, operator, value: operand }],
    };
  }

  private readonly holds: Predicate = (visible) =>
    this.plan.groups.some((group) => group.every((test) => test(visible)));

  private async matches(among?: Joined[]): Promise<Visible[]> {
    const { catalog, viewer, index } = this.view;
    const { collections, language, order, offset, limit } = this.plan;
    const { locale } = this.view.language(language ?? undefined);
    const only = collections.length === 1 ? index.collections.get(collections[0] ?? '') : undefined;
    const candidates = (among ?? [...(viewer.isSystem ? catalog.joined.values() : catalog.listed)])
      .filter(
        ({ entry }) =>
          (collections.length === 0 || collections.includes(entry.collection)) &&
          (language ?? entry.language) === entry.language,
      )
      .sort(newestFirst);
    if (only) candidates.sort(byCollectionOrder(only, locale));
    const matches = (await this.view.visible(candidates)).filter(this.holds);
    for (const { field, direction } of order.toReversed()) {
      const compare = valueOrder(locale, direction);
      const values = new Map<Visible, Value | undefined>(
        matches.map((visible) => [visible, fieldOf(visible, field)]),
      );
      matches.sort((a, b) => compare(values.get(a), values.get(b)));
    }
    return matches.slice(offset, offset + limit);
  }

  private readonly inFull = (matches: Visible[]): Promise<FullEntry[]> =>
    Promise.all(matches.map((visible) => presentEntry(this.view, visible)));

  private present(matches: Visible[]): Promise<FullEntry[]> {
    return fetchAll(this.view, this.fetching(matches, this.inFull));
  }

  private fetching<Item>(
    found: Visible[],
    present: Fetching<Visible, Item>['present'],
  ): Fetching<Visible, Item> {
    const { groups, order, limit, ...asked } = this.plan;
    return {
      found,
      present,
      parameters: { ...asked, sort: order, limit: limit === Infinity ? null : limit },
    };
  }
}

function wholeNumber(number: number, least: number): number {
  if (Number.isInteger(number) && number >= least) return number;
  throw new RangeError(`Expected a whole number from ${least} up, not ${number}.`);
}
