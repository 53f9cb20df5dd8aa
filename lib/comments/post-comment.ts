import { randomUUID } from 'node:crypto';
import { clientKey } from '@/lib/site/access/address-ranges';
import type { Context } from '@/lib/accounts/context';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { updateProfile } from '@/lib/accounts/members/own-account';
import type { StaffProfile } from '@/lib/accounts/staff/roles';
import {
  emailFault,
  invalidIfAny,
  nameFault,
  normaliseEmail,
  normaliseLine,
  type Input,
  type Invalid,
} from '@/lib/accounts/validation';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { isUniqueViolation, type Rows } from '@/lib/db/database';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import type { SiteView } from '@/lib/site/site-view';
import { sha256 } from '@/lib/text/hash';
import { asBoolean } from '@/lib/text/values';
import {
  bodyFault,
  discussionOf,
  firstStatus,
  normaliseBody,
  threadKey,
  type Barred,
  type CommentStatus,
} from './comment-rules';
import { announceComment, mailModerators, mailParentAuthor } from './notify';
import { commentUrl, toPublic, WITH_AUTHORS, type CommentRow, type PublicComment } from './read-comments';

export interface Stored {
  outcome: 'stored';
  comment: PublicComment;
  /** Where it shows, or will once it is approved. */
  url: string;
}

export type Posting =
  Stored | Barred | { outcome: 'closed' } | { outcome: 'members-only' } | Invalid | RateLimited;

/** The same text from the same person within this time, or up to twice it, is one comment. */
const REPEAT_MS = 60_000;

/** A comment that has passed its checks. */
interface Draft {
  entry: { id: string; title: string; url: string | null };
  parent: Rows.Comment | null;
  author: Partial<Pick<Rows.Comment, 'memberId' | 'staffId' | 'guestName' | 'guestEmail'>>;
  body: string;
  status: CommentStatus;
  wantsReplyMail: boolean;
}

/** Resolves only once the comment is committed. With `staff` it is theirs, and waits for nobody. */
export async function postComment(
  context: Context,
  view: SiteView,
  input: Input,
  staff: StaffProfile | null = null,
): Promise<Posting> {
  const { database, settings, t } = context;
  const { member } = view.viewer;
  const discussion = await discussionOf(view, input.entry);
  if (discussion.outcome !== 'admitted') return discussion;
  if (!discussion.isOpen) return { outcome: 'closed' };
  if (!member && !staff && !settings.comments.guests) return { outcome: 'members-only' };

  const body = normaliseBody(input.body);
  const guest =
    member || staff
      ? null
      : { guestName: normaliseLine(input.name), guestEmail: normaliseEmail(input.email) };
  const parent = input.parent
    ? await database.comment.findFirst({
        where: { id: normaliseLine(input.parent), entryId: discussion.entry.id, status: 'approved' },
      })
    : null;
  const refusal = invalidIfAny({
    name: guest && nameFault(guest.guestName, t),
    email: guest && emailFault(guest.guestEmail, t),
    body: bodyFault(body, t),
    parent: input.parent && !parent ? t('comment_parent_gone') : null,
  });
  if (refusal) return refusal;
  // Someone who joined with only an address is asked for a name with their first comment.
  if (!staff && member?.name === NAMELESS && normaliseLine(input.name)) {
    const named = await updateProfile(context, member, { name: input.name });
    if (named.outcome === 'invalid') return named;
  }
  return storeComment(context, view, {
    ...{ body, parent, entry: discussion.entry },
    author: staff ? { staffId: staff.id, guestName: staff.name } : (guest ?? { memberId: member?.id }),
    // A robot that fills in the hidden field is told that its comment waits, and learns nothing.
    status: staff ? 'approved' : input.honeypot ? 'spam' : firstStatus(settings, member),
    wantsReplyMail: !staff && asBoolean(input.notify) === true,
  });
}

export async function storeComment(
  context: Context,
  view: SiteView,
  { entry, parent, author, body, status, wantsReplyMail }: Draft,
): Promise<Stored | RateLimited> {
  const { database, settings } = context;
  const createdAt = new Date();
  const window = Math.floor(createdAt.getTime() / REPEAT_MS);
  const fingerprintAt = (time: number): string =>
    sha256(
      author.staffId ?? author.memberId ?? `${author.guestName}\n${author.guestEmail}`,
      entry.id,
      parent?.id ?? '',
      body,
      String(time),
    );
  const findRepeat = (): Promise<CommentRow | null> =>
    database.comment.findFirst({
      where: { fingerprint: { in: [window - 1, window, window + 1].map(fingerprintAt) } },
      include: WITH_AUTHORS,
    });
  const stored = async (row: CommentRow): Promise<Stored> => ({
    outcome: 'stored',
    comment: toPublic(row, view),
    url: await commentUrl(database, view, entry.url, row),
  });

  const repeat = await findRepeat();
  if (repeat) return stored(repeat);
  const limited = author.staffId
    ? null
    : await countAttempt(database, {
        key: ['comment', author.memberId ?? clientKey(context.address)],
        limit: settings.rate_limits.comments,
      });
  if (limited) return limited;

  const id = randomUUID();
  const data = {
    ...{ id, body, status, createdAt, wantsReplyMail, entryId: entry.id, parentId: parent?.id, ...author },
    thread: parent?.thread ?? threadKey({ id, createdAt }),
    approvedAt: status === 'approved' ? createdAt : null,
    fingerprint: fingerprintAt(window),
  };
  try {
    const created = await database.$transaction(async (transaction) => {
      const row = await transaction.comment.create({ data, include: WITH_AUTHORS });
      if (status !== 'spam' && !author.staffId) await mailModerators(transaction, context, entry.title, row);
      if (status !== 'spam') await announceComment(transaction, context, view, 'comment.posted', row);
      if (status === 'approved') {
        await noteCommentChanges(transaction, [entry.id]);
        await announceComment(transaction, context, view, 'comment.approved', row);
        await mailParentAuthor(transaction, context, view, row);
      }
      return row;
    });
    return await stored(created);
  } catch (error) {
    const twin = isUniqueViolation(error) ? await findRepeat() : null;
    if (twin) return stored(twin);
    throw error;
  }
}
