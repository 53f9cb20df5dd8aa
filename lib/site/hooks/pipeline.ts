import type { Fields } from '@/lib/content/blueprints/field-value';
import type { EntryCard, FullEntry } from '../present/view-models';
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

/** What comes before `next` acts before the later hooks, and what follows acts after them. Not calling it skips them. */
export type Hook<Payload> = (
  payload: Payload,
  next: (payload: Payload) => Promise<Payload>,
  context: HookContext,
) => Payload | Promise<Payload>;

export interface HookPayloads {
  /** A set of the page builder, before its values are read. */
  init: { set: string; values: ValueMap };
  /** What a list, a listing or a query has found. */
  'fetched-entries': { entries: EntryCard[] };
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

export const HOOK_NAMES = ['init', 'fetched-entries', 'augmented', 'markdown'];

export function runPipeline<Payload>(
  hooks: Hooks | undefined,
  name: string,
  payload: Payload,
  context: HookContext,
): Promise<Payload> {
  const chain = [own<unknown>(hooks ?? {}, name) ?? []].flat() as Hook<Payload>[];
  const from = async (rank: number, given: Payload): Promise<Payload> => {
    const hook = chain[rank];
    const result = hook ? await hook(given, (passed = given) => from(rank + 1, passed), context) : given;
    if (result === undefined)
      throw new TypeError(`A "${name}" hook returned nothing. Return the payload, or next(payload).`);
    return result;
  };
  return from(0, payload);
}
