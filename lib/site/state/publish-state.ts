import type { Status } from '../access/gate';
import type { Collection } from '@/lib/content/collections';
import type { Entry } from '@/lib/content/entries/entry';
import type { Rows } from '@/lib/db/database';

/** The columns of an entry's row that say whether and when it is live, and what its file is known by. */
export type PublishState = Omit<
  Rows.EntryState,
  'firstSeenAt' | 'revision' | 'sighted' | 'newsletter' | 'guardedMedia' | 'draftMedia'
>;

/** A row as it is mirrored in memory. */
export type StateRow = PublishState &
  Partial<Pick<Rows.EntryState, 'sighted' | 'newsletter' | 'guardedMedia' | 'draftMedia'>>;

/** What `sighted` holds. A scheduled entry's time is part of it, so that its arrival can be told from back-dating. */
export function statusKey(status: Status, date: number | null): string {
  return status === 'scheduled' ? `scheduled@${date}` : status;
}

const toDate = (time: number | null): Date | null => (time === null ? null : new Date(time));

type Identity = Pick<
  PublishState,
  'id' | 'file' | 'url' | 'title' | 'contentHash' | 'bodyHash' | 'missingSince'
>;

export function identityOf({ id, file, url, title, fingerprint }: Entry): Identity {
  // PostgreSQL's text cannot hold a NUL or half a character.
  return {
    id,
    file,
    url,
    title: title.replace(/[\0\p{Cs}]/gu, ''),
    ...fingerprint,
    missingSince: null,
  };
}

/**
 * Whether and when an entry is live. A new file seeds it. After that the latest change wins: a key that
 * differs from what the file last said overwrites its part of the row, and the rest of the row is left alone.
 */
export function reconcile(entry: Entry, row?: PublishState): PublishState {
  const { published, date, expiry } = entry.publishKeys;
  // A date that the file does not state is a guess from its modification time, which every save would move.
  const keepsDate =
    row?.fileDate === date &&
    (row.publishAtPinned || (date === null && row.publishAt !== null && entry.date !== null));
  const keepsExpiry = row?.fileExpiry === expiry && row.expiresAtPinned;
  // Taking `published: true` out of a file asks for nothing.
  const keepsPublished =
    row?.filePublished === published || (row?.filePublished === true && published === null);
  const isPublished = keepsPublished ? row.published : (published ?? true);
  return {
    ...identityOf(entry),
    published: isPublished,
    unpublishedOver: isPublished ? null : (row?.unpublishedOver ?? null),
    publishAt: keepsDate ? row.publishAt : toDate(entry.date),
    publishAtPinned: keepsDate && row.publishAtPinned,
    expiresAt: keepsExpiry ? row.expiresAt : toDate(entry.expiresAt),
    expiresAtPinned: keepsExpiry,
    filePublished: published,
    fileDate: date,
    fileExpiry: expiry,
    restrictions: null,
  };
}

export function isSameState(wanted: PublishState, row: PublishState): boolean {
  return Object.entries(wanted).every(
    ([column, value]) => value?.valueOf() === row[column as keyof PublishState]?.valueOf(),
  );
}

export interface Standing {
  status: Status;
  /** False for a live entry that `date_behavior` keeps out of lists. */
  isListed: boolean;
  /** When the clock alone will next change either of these. */
  changesAt: number;
}

/** Worked out from the clock on every use, so that nothing has to run for a post to appear or to go. */
export function standingAt(
  now: number,
  state: PublishState,
  entry: Entry,
  { isDated, dateBehavior }: Collection,
): Standing {
  const [publishAt, expiresAt] = [state.publishAt?.getTime() ?? null, state.expiresAt?.getTime() ?? null];
  const eventAt = state.publishAtPinned ? entry.date : publishAt;
  const future = state.publishAtPinned || !isDated ? 'private' : dateBehavior.future;
  const past = state.expiresAtPinned || !isDated ? 'public' : dateBehavior.past;
  const early = publishAt !== null && now < publishAt ? future : 'public';
  const late = eventAt !== null && now >= eventAt ? past : 'public';

  let status: Status = 'published';
  if (!state.published) status = 'draft';
  else if (early === 'private') status = 'scheduled';
  else if (late === 'private' || (expiresAt !== null && now >= expiresAt)) status = 'expired';
  const upcoming = [publishAt, expiresAt, eventAt].map((time) =>
    time !== null && time > now ? time : Infinity,
  );
  return { status, isListed: early === 'public' && late === 'public', changesAt: Math.min(...upcoming) };
}
