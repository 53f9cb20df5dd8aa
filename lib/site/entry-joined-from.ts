import { pathOfAddress, splitSuffix } from '@/lib/text/url-path';
import type { SiteView } from './site-view';

/**
 * The id of the live entry that someone was reading when they asked to join: the one that their form names, or the
 * one that they go back to, perhaps by way of a page such as /join.
 */
export function entryJoinedFrom(
  { catalog, index }: SiteView,
  named: string | undefined,
  returnTo: string | null,
): string | null {
  const onward = new URLSearchParams(splitSuffix(returnTo ?? '')[1].replace(/#.*/s, '')).get('return');
  const entries = [
    index.byId.get(named ?? ''),
    ...[returnTo, onward].map((address) => (address ? index.byUrl.get(pathOfAddress(address)) : undefined)),
  ];
  return entries.find((entry) => catalog.live(entry))?.id ?? null;
}
