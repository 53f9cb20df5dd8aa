import { LRUCache } from 'lru-cache';
import { accessKey } from '../access/access-key';
import type { SiteView } from '../site-view';
import { destinationOf, type Destination, type Outcome } from './open-route';

/** Of `cache.megabytes`, and on top of it. */
const SHARE_OF_CACHE = 1 / 4;
/** A page may lack an excerpt that ran out of time. */
const KEPT_MS = 60_000;
const OVERHEAD = 1000;

type Kept = LRUCache<string, { outcome: Outcome; until: number }>;

/** The same as `destinationOf`, but what one viewer finds there is kept for all who have the same access. */
export function sharedDestinationOf(asking: SiteView, path: string): Destination {
  const destination = destinationOf(asking, path);
  const open = async (view: SiteView): Promise<Outcome> => {
    const kept = storeOf(view);
    const access = kept && (await accessKey(view));
    if (!kept || !access) return destination.open(view);
    const key = access + path;
    const known = kept.get(key);
    if (known && known.until > Date.now()) {
      view.dependencies.expireAt(known.until);
      return known.outcome;
    }
    const outcome = await destination.open(view);
    const until = Math.min(view.dependencies.until, Date.now() + KEPT_MS);
    const size = sizeOf(outcome);
    if (size !== null) kept.set(key, { outcome, until }, { size: size + key.length + OVERHEAD });
    return outcome;
  };
  return { ...destination, open };
}

/** It goes with its catalog, and so with any change to a file or a row. */
function storeOf({ catalog, settings }: SiteView): Kept | null {
  const maxSize = Math.floor(settings.cache.megabytes * 2 ** 20 * SHARE_OF_CACHE);
  return catalog.memo('outcomes', () => (maxSize > 0 ? new LRUCache({ maxSize }) : null));
}

/** Null for what is not kept. A refusal costs nothing to find again, and made-up addresses must not push pages out. */
function sizeOf(outcome: Outcome): number | null {
  if (outcome.kind !== 'page') return outcome.kind === 'media' ? 0 : null;
  try {
    return JSON.stringify(outcome).length;
  } catch {
    // A loader's data may be anything.
    return null;
  }
}
