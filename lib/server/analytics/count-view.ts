import { isbot } from 'isbot';
import { LRUCache } from 'lru-cache';
import { referrerName } from '@/lib/analytics/referrers';
import { STAFF_COOKIE } from '../http/cookie-names';
import type { Runtime } from '../runtime';

export const VIEW_PATH = '/api/analytics/view';
const MOST_ID_LENGTH = 500;
const MOST_AGENT_LENGTH = 500;

/** All that is looked at of whoever asks. None of it is kept, and their address is not among it. */
export interface Asker {
  'user-agent'?: string;
  'sec-fetch-site'?: string;
  cookie?: string;
}

const verdicts = new LRUCache<string, boolean>({ max: 500, memoMethod: (agent) => isbot(agent) });

/** Whether it is a reader's browser, on a site that counts. */
export function isCounted({ site }: Runtime, { 'user-agent': agent = '', cookie }: Asker): boolean {
  return (
    site.index.settings.analytics.enabled &&
    !site.environment.isPreview &&
    agent.length > 0 &&
    agent.length <= MOST_AGENT_LENGTH &&
    !verdicts.memo(agent) &&
    !cookie?.includes(`${STAFF_COOKIE}=`)
  );
}

/** Says whether it was counted, which the answer must not: that would tell which ids exist. */
export function countView(runtime: Runtime, query: URLSearchParams, asker: Asker): boolean {
  const entryId = query.get('entry');
  const isFromOurPage = (asker['sec-fetch-site'] ?? 'same-origin') === 'same-origin';
  if (entryId === null || entryId.length > MOST_ID_LENGTH || !isFromOurPage || !isCounted(runtime, asker))
    return false;
  runtime.views.add(entryId, referrerName(query.get('from') ?? ''));
  return true;
}
