import { inTime } from '../access/decide';
import { runPipeline, type HookContext, type HookPayloads } from './pipeline';
import type { SiteView } from '../site-view';

const HOOK_SECONDS = 10;

/** Takes a payload through the site's hooks. One that throws or hangs costs the page that it was for. */
export async function runHook<Name extends keyof HookPayloads, Payload extends HookPayloads[Name]>(
  view: SiteView,
  name: Name,
  payload: Payload,
  about?: NoInfer<Partial<Payload>>,
): Promise<Payload> {
  const { hooks } = view.code;
  if (!hasHook(view, name)) return payload;
  const inner = view.as({ ...view.viewer, skipsHooks: true });
  const context: HookContext = {
    member: view.viewer.member,
    query: (...collections) => inner.query(...collections),
    run: (own, given) => runPipeline(hooks, own, given, context),
    expireAfter: (seconds) => view.dependencies.expireAt(Date.now() + seconds * 1000),
  };
  return inTime(runPipeline(hooks, name, payload, context, about), HOOK_SECONDS);
}

export function hasHook({ code, viewer }: SiteView, name: keyof HookPayloads): boolean {
  return code.hooks?.[name] !== undefined && !viewer.skipsHooks;
}
