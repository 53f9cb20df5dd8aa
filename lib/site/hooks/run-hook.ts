import { inTime } from '../access/decide';
import { runPipeline, type HookContext, type HookPayloads } from './pipeline';
import type { EntryCard } from '../present/view-models';
import type { SiteView } from '../site-view';

const HOOK_SECONDS = 10;

/** Takes a payload through the site's hooks. One that throws or hangs costs the page that it was for. */
export async function runHook<Name extends keyof HookPayloads, Payload extends HookPayloads[Name]>(
  view: SiteView,
  name: Name,
  payload: Payload,
): Promise<Payload> {
  const { hooks } = view.code;
  if (!hooks?.[name] || view.viewer.skipsHooks) return payload;
  const inner = view.as({ ...view.viewer, skipsHooks: true });
  const context: HookContext = {
    member: view.viewer.member,
    query: (...collections) => inner.query(...collections),
    run: (own, given) => runPipeline(hooks, own, given, context),
    expireAfter: (seconds) => view.dependencies.expireAt(Date.now() + seconds * 1000),
  };
  return inTime(runPipeline(hooks, name, payload, context), HOOK_SECONDS);
}

export async function afterFetching<Card extends EntryCard>(
  view: SiteView,
  entries: Card[],
): Promise<Card[]> {
  return (await runHook(view, 'fetched-entries', { entries })).entries;
}
