import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { isDetourAddress } from '@/lib/config/settings';
import { inventory } from '@/lib/site/inventory';
import { answersAt } from '@/lib/site/routes/answers-at';
import { findRedirect } from '@/lib/site/routes/find-redirect';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { withScheme } from '@/lib/text/typed-address';
import { pathOfAddress } from '@/lib/text/url-path';
import { asMap, type ValueMap } from '@/lib/text/values';
import { withValues } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import { openSettings, saveSettings } from './site-settings';

const MOST_HOPS = 10;

export interface Redirect {
  from: string;
  to: string;
  /** Set where it is an old address that an entry keeps for itself. */
  entry: { id: string; title: string } | null;
  /** Whether a page has since taken the address, which then wins. */
  isOverruled: boolean;
}

type Invalid = { outcome: 'invalid'; errors: Record<string, string> };

/** Those of the settings, newest first, and then the aliases of entries. */
export function listRedirects(view: SiteView): Redirect[] {
  const written = Object.entries(view.settings.redirects).map(([from, to]) => ({
    ...{ from, to, entry: null },
    isOverruled: !from.endsWith('*') && answersAt(view, pathOfAddress(from)),
  }));
  const aliases = inventory(view).flatMap(({ id, title, url, aliases: old }) =>
    url === null ? [] : old.map((from) => ({ from, to: url, entry: { id, title }, isOverruled: false })),
  );
  return [...written.reverse(), ...aliases];
}

/** Adds a redirect, or puts it in the place of the one from `replaces`. Either address may be pasted whole. */
export async function saveRedirect(
  site: Site,
  view: SiteView,
  typed: { from: string; to: string; replaces?: string },
  actor: Actor,
): Promise<{ outcome: 'saved' } | Invalid> {
  const invalid = (key: string, message: string): Invalid => ({
    outcome: 'invalid',
    errors: { [key]: message },
  });
  const path = withScheme(typed.from).replace(/^https?:\/\/[^/]+/i, '');
  const from = path.endsWith('*') ? path.replace(/^\/*/, '/') : pathOfAddress(path);
  const to = withScheme(typed.to).replace(/^(?![a-z][a-z\d+.-]*:|\/)/i, '/');
  if (!typed.from || /[?#]|\*./.test(path))
    return invalid('from', 'Give a path such as /old-page, with no ? or #. A * may stand only at its end.');
  if (!typed.to || !isDetourAddress(to))
    return invalid('to', 'Give a path such as /new-page, or an address that starts with https://.');
  if (isReservedPath(from, view.settings) || (from !== typed.replaces && answersAt(view, from)))
    return invalid('from', 'There is a page at this address, and a page always wins. Unpublish it first.');

  const { [typed.replaces ?? '']: replaced, ...others } = view.settings.redirects;
  if (Object.keys(others).some((other) => other.toLowerCase() === from.toLowerCase()))
    return invalid('from', 'This address has a redirect already. Change that one.');
  if (pathOfAddress(to).toLowerCase() === from.toLowerCase() && to.startsWith('/'))
    return invalid('to', 'This is the old address again. Give another.');
  if (goesRound(view, { ...others, [from]: to }, from.replace('*', 'any')))
    return invalid('to', 'This leads back to the old address, round and round. Give another.');
  await changeRedirects(site, actor, (all) => ({
    ...(from === typed.replaces ? all : withValues(all, { [typed.replaces ?? '']: undefined })),
    [from]: to,
  }));
  return { outcome: 'saved' };
}

export function deleteRedirect(site: Site, from: string, actor: Actor): Promise<unknown> {
  return changeRedirects(site, actor, (all) => withValues(all, { [from]: undefined }));
}

function goesRound(view: SiteView, redirects: Record<string, string>, start: string): boolean {
  let address: string | null = start;
  for (let hop = 0; hop < MOST_HOPS; hop++) {
    address = findRedirect(redirects, pathOfAddress(address));
    if (!address?.startsWith('/') || answersAt(view, pathOfAddress(address))) return false;
  }
  return true;
}

function changeRedirects(site: Site, actor: Actor, change: (all: ValueMap) => ValueMap): Promise<unknown> {
  return recordChange(site, { actor, commitAs: 'Update the redirects' }, async () => {
    const { values, version } = await openSettings(site);
    const all = change(asMap(values.redirects));
    const redirects = Object.keys(all).length > 0 ? all : undefined;
    await saveSettings(site, version, { values: withValues(values, { redirects }) }, actor);
    return { outcome: 'saved' };
  });
}
