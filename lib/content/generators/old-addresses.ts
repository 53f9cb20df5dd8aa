import { asText } from '@/lib/text/values';
import { escapeRegExp, toAddress } from './paths';
import type { OldAddress, Plan, Source } from './project';

const CAPTURES: Record<string, string> = {
  page: '(?<page>[1-9]\\d{0,8})',
  term: '(?<term>[^/]+?)',
  year: '(?<year>\\d{4})',
  month: '(?<month>\\d\\d?)',
};

/** `pattern` is an address, which may hold `:page`, `:term`, `:year` and `:month`. */
export function oldAddress(pattern: string, to: OldAddress['to']): OldAddress {
  const unused = new Set(Object.keys(CAPTURES));
  const source = escapeRegExp(toAddress(pattern).replace(/\.html$/, '')).replace(
    /:(page|term|year|month)/g,
    (whole, name: string) => (unused.delete(name) ? (CAPTURES[name] ?? whole) : whole),
  );
  return { from: new RegExp(`^${source}(?:(?:/index)?\\.html)?$`, 'i'), to };
}

/** A list of posts, with its further pages. */
export function oldList(address: string, to: OldAddress['to'], paging = 'page/:page'): OldAddress[] {
  return [oldAddress(`${address}/${paging}`, to), oldAddress(address, to)];
}

const LIST_LAYOUTS: [layout: RegExp, address: string][] = [
  [/^(archives?|posts|blog)$/i, '/blog'],
  [/^tags$/i, '/tags'],
  [/^categories$/i, '/categories'],
  [/^search$/i, '/search'],
];

/** A page with no text, whose layout rendered a list or the search, leads to ours. Null where ours is at its address. */
export function standingIn(plan: Plan, { data, body }: Source, home = '/'): Plan | null {
  const layout = asText(data.layout ?? plan.defaults?.layout) ?? '';
  const ours = body ? undefined : LIST_LAYOUTS.find(([name]) => name.test(layout))?.[1];
  if (!ours || plan.address === home) return plan;
  const redirect = toAddress(ours === '/search' ? '' : home, ours);
  return plan.address === redirect ? null : { ...plan, keys: { ...plan.keys, redirect } };
}
