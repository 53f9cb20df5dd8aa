import type { Joined, Visible } from '../access/gate';
import { didYouMean } from '@/lib/text/near-match';
import type { Value } from '@/lib/text/values';
import { byCollectionOrder, newestFirst, valueOrder } from '../catalog/sort-entries';
import { presentCards } from '../present/present-card';
import { presentEntry } from '../present/present-entry';
import type { EntryCard, FullEntry } from '../present/view-models';
import { afterFetching } from '../hooks/run-hook';
import type { SiteView } from '../site-view';
import { fieldOf, satisfies } from './conditions';
import type { Clause, EntryQuery, Paginated } from './entry-query';
import { termSlugs } from './term-slugs';

type Predicate = (visible: Visible) => boolean;

interface Plan {
  collections: string[];
  language: string | null;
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

  static over(view: SiteView, collections: string[]): SiteQuery {
    const unknown = collections.find((handle) => !view.index.collections.has(handle));
    if (unknown)
      throw new RangeError(
        `There is no collection "${unknown}".${didYouMean(unknown, view.index.collections.keys())}`,
      );
    return new SiteQuery(view, {
      collections,
      language: null,
      groups: [[]],
      order: [],
      offset: 0,
      limit: Infinity,
    });
  }

  where(...clause: Clause): SiteQuery {
    const { groups } = this.plan;
    return this.with({ groups: groups.with(-1, [...(groups.at(-1) ?? []), this.predicate(clause)]) });
  }

  orWhere(...clause: Clause): SiteQuery {
    return this.with({
      groups: [...this.plan.groups.filter((group) => group.length > 0), [this.predicate(clause)]],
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
    return (await this.limit(1).get())[0] ?? null;
  }

  async count(): Promise<number> {
    return (await this.matches()).length;
  }

  paginate(page: number, perPage: number = this.view.settings.blog.per_page): Promise<Paginated<FullEntry>> {
    return this.pageOf(page, perPage, (matches) => this.present(matches));
  }

  cards(page: number, perPage: number = this.view.settings.blog.per_page): Promise<Paginated<EntryCard>> {
    return this.pageOf(page, perPage, async (matches) =>
      afterFetching(this.view, await presentCards(this.view, matches)),
    );
  }

  private async pageOf<Item>(
    page: number,
    perPage: number,
    present: (matches: Visible[]) => Promise<Item[]>,
  ): Promise<Paginated<Item>> {
    const matches = await this.matches();
    const start = (wholeNumber(page, 1) - 1) * wholeNumber(perPage, 1);
    const items = await present(matches.slice(start, start + perPage));
    return {
      items,
      total: matches.length,
      page,
      pageCount: Math.max(Math.ceil(matches.length / perPage), 1),
    };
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

  private predicate(clause: Clause): Predicate {
    if (clause.length === 1) return (clause[0](SiteQuery.over(this.view, [])) as SiteQuery).holds;
    const [field, operator, operand] = clause.length === 2 ? ([clause[0], '=', clause[1]] as const) : clause;
    // An entry's own date is already a time, which the date reader would take for seconds.
    const wanted =
      field === 'date'
        ? [operand].flat().map((item) => (item === null ? null : new Date(item as Date | string).getTime()))
        : operand;
    return (visible) => satisfies(fieldOf(visible, field), operator, wanted, this.view.index.conventions);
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

  private async present(matches: Visible[]): Promise<FullEntry[]> {
    return afterFetching(
      this.view,
      await Promise.all(matches.map((visible) => presentEntry(this.view, visible))),
    );
  }
}

function wholeNumber(number: number, least: number): number {
  if (Number.isInteger(number) && number >= least) return number;
  throw new RangeError(`Expected a whole number from ${least} up, not ${number}.`);
}
