import type { Collection } from '@/lib/content/collections';
import type { Entry } from '@/lib/content/entries/entry';
import { standingAt, type PublishState } from './publish-state';

export type StateChange =
  | { action: 'publish' | 'unpublish' }
  | { action: 'never-expire' }
  | { action: 'schedule'; at: Date | null; until: Date | null };

/** The row after a person's decision. The file is never touched. */
export function applyChange(
  change: StateChange,
  state: PublishState,
  entry: Entry,
  collection: Collection,
  now: number,
): PublishState {
  if (change.action === 'unpublish')
    return state.published
      ? { ...state, published: false, unpublishedOver: String(state.filePublished) }
      : state;
  if (change.action === 'never-expire') return { ...state, expiresAt: null, expiresAtPinned: true };
  const next = { ...state, published: true, unpublishedOver: null };
  if (change.action === 'schedule') {
    if (change.at) Object.assign(next, { publishAt: change.at, publishAtPinned: true });
    if (change.until) Object.assign(next, { expiresAt: change.until, expiresAtPinned: true });
  } else if (standingAt(now, next, entry, collection).status === 'scheduled') {
    Object.assign(next, { publishAt: new Date(now), publishAtPinned: true });
  }
  // An expiry that has passed by then would undo the very decision being made.
  const liveFrom = Math.max(now, next.publishAt?.getTime() ?? 0);
  const isOwnExpiry = change.action === 'schedule' && change.until !== null;
  if (!isOwnExpiry && standingAt(liveFrom, next, entry, collection).status === 'expired') {
    Object.assign(next, { expiresAt: null, expiresAtPinned: true });
  }
  return next;
}
