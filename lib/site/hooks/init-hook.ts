import type { Navigation, NavigationBranch } from '@/lib/content/navigations';
import { asList, asMap, asText, type Value, type ValueMap } from '@/lib/text/values';
import type { SiteView } from '../site-view';
import type { HookPayloads } from './pipeline';
import { hasHook, runHook } from './run-hook';

/** The values of a set, a listing, a form or a navigation, as the `init` hooks leave them. */
export async function initialValues(
  view: SiteView,
  kind: HookPayloads['init']['kind'],
  handle: string,
  stored: ValueMap,
): Promise<ValueMap> {
  if (!hasHook(view, 'init')) return stored;
  // With the prefix, a hook for the set "contact" leaves the form of that name alone.
  const set = kind === 'set' ? handle : `${kind}:${handle}`;
  // A copy, since the stored values belong to every request.
  const payload = { kind, handle, set, values: structuredClone(stored) };
  return (await runHook(view, 'init', payload, { kind, handle })).values;
}

/** A hook is given the branches as a tree file has them. */
export async function initialNavigation(
  view: SiteView,
  { handle, title }: Pick<Navigation, 'handle' | 'title'>,
  branches: NavigationBranch[],
): Promise<{ title: string; branches: NavigationBranch[] }> {
  if (!hasHook(view, 'init')) return { title, branches };
  const values = await initialValues(view, 'navigation', handle, { title, tree: branches.map(toStored) });
  return { title: asText(values.title) ?? title, branches: asList(values.tree).map(toBranch) };
}

function toStored({ entryId, url, title, data, children }: NavigationBranch): ValueMap {
  return { entry: entryId, url, title, data, children: children.map(toStored) };
}

function toBranch(value: Value): NavigationBranch {
  const { entry, url, title, data, children } = asMap(value);
  return {
    ...{ entryId: asText(entry), url: asText(url), title: asText(title) },
    data: asMap(data),
    children: asList(children).map(toBranch),
  };
}
