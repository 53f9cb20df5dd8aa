import { LRUCache } from 'lru-cache';
import { inTime } from './access/decide';
import { log } from '@/lib/config/log';
import { messageOf } from '@/lib/text/problem';
import type { SiteView } from './site-view';

const MOST_ANSWERS = 500;
/** A source that has failed is left alone for this long, so that every page does not wait for it. */
const REST_MS = 10_000;

export interface Source {
  /** For the log. */
  name: string;
  /** The site's own object, which the answers are kept with. */
  owner: { cacheSeconds?: number; timeoutSeconds?: number };
}

interface Answer {
  /** Undefined where the source has never answered. */
  data: unknown;
  until: number;
}

const answers = new WeakMap<object, LRUCache<string, Promise<Answer>>>();

/** Asks a source once in its cache time. Where it fails or is slow, this is its last good answer, or else undefined. */
export async function outsideData<Data>(
  view: SiteView,
  { name, owner }: Source,
  question: unknown,
  ask: (signal: AbortSignal) => Data | Promise<Data>,
): Promise<Data | undefined> {
  const { cacheSeconds = 300, timeoutSeconds = 3 } = owner;
  const kept = answers.get(owner) ?? new LRUCache<string, Promise<Answer>>({ max: MOST_ANSWERS });
  answers.set(owner, kept);
  const key = JSON.stringify(question);
  const asked = kept.get(key);
  let answer = await asked;
  if (!answer || answer.until <= Date.now()) {
    const last = answer?.data;
    const askAgain = async (): Promise<Answer> => {
      try {
        return {
          data: await inTime(ask(AbortSignal.timeout(timeoutSeconds * 1000)), timeoutSeconds),
          until: Date.now() + cacheSeconds * 1000,
        };
      } catch (error) {
        log.warn(`${name} failed: ${messageOf(error)}`);
        return { data: last, until: Date.now() + Math.min(REST_MS, cacheSeconds * 1000) };
      }
    };
    // Another request may have asked while this one waited.
    const next = (kept.get(key) !== asked && kept.get(key)) || askAgain();
    kept.set(key, next);
    answer = await next;
  }
  view.dependencies.expireAt(answer.until);
  return answer.data as Data | undefined;
}
