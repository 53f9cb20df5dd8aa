import type { Fields } from '@/lib/content/blueprints/field-value';
import type { EntryCard, FullEntry } from '../present/view-models';
import type { Operand, Operator } from '../query/conditions';
import type { EntryQuery } from '../query/entry-query';
import { own, type ValueMap } from '@/lib/text/values';
import type { MemberProfile } from '@/lib/accounts/members/member';

export interface HookContext {
  /** Null for a guest, whose page is then cached for all guests. */
  member: MemberProfile | null;
  /** Finds what this visitor may see. It runs no hooks itself. */
  query(...collections: string[]): EntryQuery;
  /** Runs a pipeline of your own. */
  run<Payload>(name: string, payload: Payload): Promise<Payload>;
  /** For a result that rests on more than the site's files: the page is cached no longer than this. */
  expireAfter(seconds: number): void;
}

/** What was asked for. */
export interface QueryParameters {
  /** A list at an address of its own, the home page's newest posts, a `filter` field, or any other query. */
  source: 'list' | 'home' | 'listing' | 'query';
  /** None stands for all. */
  collections: string[];
  language: string | null;
  /** Every test, however they are grouped. */
  conditions: { field: string; operator: Operator; value: Operand }[];
  sort: { field: string; direction: 'asc' | 'desc' }[];
  offset: number;
  limit: number | null;
}

/** The counts are from before any hook. */
export interface Paging {
  page: number;
  perPage: number;
  total: number;
  pageCount: number;
}

/** A hook need not hand on what only says why it runs. */
type Handed<Payload> = Payload extends { paging: Paging }
  ? Omit<Payload, 'parameters' | 'paging'> & Partial<Payload>
  : Payload extends { kind: string; handle: string; set: string }
    ? Omit<Payload, 'kind' | 'handle'> & Partial<Payload>
    : Payload;

/** What comes before `next` acts before the later hooks, and what follows acts after them. Not calling it skips them. */
export type Hook<Payload> = (
  payload: Payload,
  next: (payload: Handed<Payload>) => Promise<Payload>,
  context: HookContext,
) => Handed<Payload> | Promise<Handed<Payload>>;

export interface HookPayloads {
  /** Before the values of one of these are read. `set` is the handle of a set, and else as `form:contact`. */
  init: { kind: 'set' | 'listing' | 'form' | 'navigation'; handle: string; set: string; values: ValueMap };
  /** One page of what a list, a listing or a query has found. */
  'fetched-entries': { entries: EntryCard[]; parameters: QueryParameters; paging: Paging };
  /** An entry or a term, once its fields are resolved. */
  augmented:
    | { kind: 'entry'; entry: FullEntry }
    | { kind: 'term'; term: { taxonomy: string; slug: string; title: string; fields: Fields } };
  /** A text, before it is rendered. */
  markdown: { text: string };
}

export type OneOrMore<Item> = Item | Item[];

/** A pipeline of your own has a colon in its name, such as `shop:price`. */
export type Hooks = { [Name in keyof HookPayloads]?: OneOrMore<Hook<HookPayloads[Name]>> } & {
  [name: `${string}:${string}`]: OneOrMore<(payload: never, next: never, context: HookContext) => unknown>;
};

type Step<Payload> = (
  payload: Payload,
  next: (payload?: Payload) => Promise<Payload>,
  context: HookContext,
) => Payload | Promise<Payload>;

export const HOOK_NAMES = ['init', 'fetched-entries', 'augmented', 'markdown'];

/** Every hook is given `about`, whatever the one before it handed on. */
export function runPipeline<Payload>(
  hooks: Hooks | undefined,
  name: string,
  payload: Payload,
  context: HookContext,
  about?: Partial<Payload>,
): Promise<Payload> {
  const chain = [own<unknown>(hooks ?? {}, name) ?? []].flat() as Step<Payload>[];
  const whole = (handed: Payload): Payload => (about ? { ...handed, ...about } : handed);
  const from = async (rank: number, given: Payload): Promise<Payload> => {
    const hook = chain[rank];
    const next = (passed = given): Promise<Payload> => from(rank + 1, whole(passed));
    const result = hook ? await hook(given, next, context) : given;
    if (result === undefined)
      throw new TypeError(`A "${name}" hook returned nothing. Return the payload, or next(payload).`);
    return whole(result);
  };
  return from(0, payload);
}
