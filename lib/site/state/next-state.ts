import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { identityOf, reconcile, standingAt, type PublishState, type Standing } from './publish-state';
import type { Collection } from '@/lib/content/collections';
import { lostRestrictions, restrictionsOf, serialiseRestrictions } from './restrictions';

/** The row that an entry should have. While it is held, only what its file is known by follows the file. */
export function nextState(
  entry: Entry,
  row: PublishState | undefined,
  index: ContentIndex,
  now: number,
): PublishState {
  const collection = index.collections.get(entry.collection);
  if (row && collection && lostRestrictions(entry, row, collection, now).length > 0) {
    const { published, publishAt, publishAtPinned, expiresAt, expiresAtPinned } = row;
    const { filePublished, fileDate, fileExpiry, restrictions, unpublishedOver } = row;
    return {
      ...identityOf(entry),
      ...{ published, publishAt, publishAtPinned, expiresAt, expiresAtPinned },
      ...{ filePublished, fileDate, fileExpiry, restrictions, unpublishedOver },
    };
  }
  return withRestrictions(entry, reconcile(entry, row), index, now);
}

/**
 * The row as a process that has just started should take it. The panel writes an unpublishing into the file, and a
 * deploy or a restore may bring the file back as it was, which is nobody's decision.
 */
export function atStart(entry: Entry, row: PublishState): PublishState {
  const { published } = entry.publishKeys;
  return row.unpublishedOver === String(published) ? { ...row, filePublished: published } : row;
}

/** A row that remembers what closes its entry now, and nothing from before. */
export function withRestrictions(
  entry: Entry,
  state: PublishState,
  index: ContentIndex,
  now: number,
): PublishState {
  const collection = index.collections.get(entry.collection);
  const copies = index.copies.get(entry.id);
  const restrictions = collection ? restrictionsOf(entry, state, { collection, copies, now }) : [];
  return { ...state, restrictions: serialiseRestrictions(restrictions) };
}

/** Like `standingAt`, and `held` where a file that closed the entry is lost. */
export function standingOf(now: number, state: PublishState, entry: Entry, collection: Collection): Standing {
  const standing = standingAt(now, state, entry, collection);
  return lostRestrictions(entry, state, collection, now).length > 0
    ? { ...standing, status: 'held' }
    : standing;
}
