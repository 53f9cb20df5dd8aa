import type { EntryCard, FullEntry } from '../present/view-models';
import type { Operand, Operator } from './conditions';

export type Clause =
  | [field: string, value: Operand]
  | [field: string, operator: Operator, value: Operand]
  | [group: (query: EntryQuery) => EntryQuery];

export interface Paginated<Item> {
  items: Item[];
  total: number;
  page: number;
  pageCount: number;
}

/** Finds entries for one viewer. Each method returns a new query, and every result has been through the gate. */
export interface EntryQuery {
  /** `where('title', 'Hello')`, `where('price', '<', 20)`, or a function that builds a group in brackets. */
  where(...clause: Clause): EntryQuery;
  orWhere(...clause: Clause): EntryQuery;
  /** Entries with any of these terms, named by slug or title. */
  whereTerm(taxonomy: string, ...terms: string[]): EntryQuery;
  /** Without this, a query covers all languages. */
  inLanguage(language: string): EntryQuery;
  /** Without this, one collection is in its own order and several are newest first. */
  orderBy(field: string, direction?: 'asc' | 'desc'): EntryQuery;
  offset(count: number): EntryQuery;
  limit(count: number): EntryQuery;
  get(): Promise<FullEntry[]>;
  first(): Promise<FullEntry | null>;
  count(): Promise<number>;
  paginate(page: number, perPage?: number): Promise<Paginated<FullEntry>>;
  /** Like `paginate`, with only what a list shows, which is far quicker. */
  cards(page: number, perPage?: number): Promise<Paginated<EntryCard>>;
  /** Like `findBySlug`, it also finds an entry that is left out of lists, if the viewer may read it. */
  find(id: string): Promise<FullEntry | null>;
  findBySlug(slug: string): Promise<FullEntry | null>;
}
