import type { Joined, Visible } from '@/lib/access/gate';
import { didYouMean } from '@/lib/text/near-match';
import { termSlug } from '@/lib/text/slug';
import type { Value } from '@/lib/text/values';
import { byCollectionOrder, newestFirst, valueOrder } from '../catalog/sort-entries';
import { presentCards } from '../present/present-card';
import { presentEntry } from '../present/present-entry';
import type { EntryCard, FullEntry } from '../present/view-models';
import { afterFetching } from '../run-hook';
import type { SiteView } from '../site-view';
import { fieldOf, satisfies, type Operand, type Operator } from './conditions';

type Predicate = (visible: Visible) => boolean;
type Clause =
  | [field: string, value: Operand]
  | [field: string, operator: Operator, value: Operand]
  | [group: (query: EntryQuery) => EntryQuery];

interface Plan {
  collections: string[];
  language: string | null;
  /** Any one of these groups must hold in full, so "and" binds tighter than "or". */
  groups: Predicate[][];
  order: { field: string; direction: 'asc' | 'desc' }[];
  offset: number;
  limit: number;
}

export interface Paginated<Item> {
  items: Item[];
  total: number;
  page: number;
  pageCount: number;
}

/** Finds entries for one viewer. Each method returns a new query, and every result has been through the gate. */
export class EntryQuery {
  private constructor(
    private readonly view: SiteView,
    private readonly plan: Plan,
  ) {}

  /** @internal */
  static over(view: SiteView, collections: string[]): EntryQuery {
    const unknown = collections.find((handle) => !view.index.collections.has(handle));
    if (unknown)
      throw new RangeError(
        `There is no collection "${unknown}".${didYouMean(unknown, view.index.collections.keys())}`,
      );
    return new EntryQuery(view, {
      collections,
      language: null,
      groups: [[]],
      order: [],
      offset: 0,
      limit: Infinity,
    });
  }

  /** `where('title', 'Hello')`, `where('price', '<', 20)`, or a function that builds a group in brackets. */
  where(...clause: Clause): EntryQuery {
    const { groups } = this.plan;
    return this.with({ groups: groups.with(-1, [...(groups.at(-1) ?? []), this.predicate(clause)]) });
  }

  orWhere(...clause: Clause): EntryQuery {
    return this.with({
      groups: [...this.plan.groups.filter((group) => group.length > 0), [this.predicate(clause)]],
    });
  }

  /** Entries with any of these terms, named by slug or title. */
  whereTerm(taxonomy: string, ...terms: string[]): EntryQuery {
    return this.where(taxonomy, 'in', this.termKeys(taxonomy, terms));
  }

  /** @internal The slugs by which entries name these terms. */
  termKeys(taxonomy: string, terms: string[]): string[] {
    const { catalog, index } = this.view;
    const keys = index.languages.flatMap(({ handle }) =>
      terms.map(
        (term) =>
          catalog.terms(handle).find(taxonomy, term)?.key ??
          termSlug(term, { romanise: index.layout === 'structured' }),
      ),
    );
    return [...new Set(keys)];
  }

  /** Without this, a query covers all languages. */
  inLanguage(language: string): EntryQuery {
    return this.with({ language });
  }

  /** Without this, one collection is in its own order and several are newest first. */
  orderBy(field: string, direction: 'asc' | 'desc' = 'asc'): EntryQuery {
    return this.with({ order: [...this.plan.order, { field, direction }] });
  }

  offset(count: number): EntryQuery {
    return this.with({ offset: wholeNumber(count, 0) });
  }

  limit(count: number): EntryQuery {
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

  /** Like `paginate`, with only what a list shows, which is far quicker. */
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

  /** Like `findBySlug`, it also finds an entry that is left out of lists, if the viewer may read it. */
  async find(id: string): Promise<FullEntry | null> {
    const joined = this.view.catalog.joined.get(id);
    return (await this.present(await this.matches(joined ? [joined] : [])))[0] ?? null;
  }

  async findBySlug(slug: string): Promise<FullEntry | null> {
    const named = [...this.view.catalog.joined.values()].filter(({ entry }) => entry.slug === slug);
    return (await this.present((await this.matches(named)).slice(0, 1)))[0] ?? null;
  }

  private with(changes: Partial<Plan>): EntryQuery {
    return new EntryQuery(this.view, { ...this.plan, ...changes });
  }

  private predicate(clause: Clause): Predicate {
    if (clause.length === 1) return clause[0](EntryQuery.over(this.view, [])).holds;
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
