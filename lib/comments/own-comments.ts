import type { Context } from '@/lib/accounts/context';
import { invalidIfAny, normaliseLine, type Invalid } from '@/lib/accounts/validation';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import { bodyFault, discussionOf, firstStatus, normaliseBody, type Barred } from './comment-rules';
import { mailModerators } from './notify';
import type { Stored } from './post-comment';
import { commentUrl, toPublic, WITH_AUTHORS, type CommentRow } from './read-comments';

/** Someone else's comment is, to this viewer, not there. */
type NotOwn = { outcome: 'no-comment' };

/** An edit that would have been held as a new comment is held again. */
export async function editOwnComment(
  context: Context,
  view: SiteView,
  id: string,
  typedBody: string | undefined,
): Promise<Stored | NotOwn | Barred | { outcome: 'closed' } | Invalid | RateLimited> {
  const { database, settings } = context;
  const own = await findOwn(context, view, id);
  if (!own) return { outcome: 'no-comment' };
  const discussion = await discussionOf(view, own.entryId);
  if (discussion.outcome !== 'admitted') return discussion;
  if (!discussion.isOpen) return { outcome: 'closed' };
  const body = normaliseBody(typedBody);
  const refusal =
    invalidIfAny({ body: bodyFault(body, context.t) }) ??
    (await countAttempt(database, {
      key: ['comment', own.memberId ?? ''],
      limit: settings.rate_limits.comments,
    }));
  if (refusal) return refusal;

  const isHeld = firstStatus(settings, view.viewer.member) === 'pending';
  const row = await database.$transaction(async (transaction) => {
    // The condition keeps an edit from undoing what a moderator has just decided.
    const data = { body, editedAt: new Date(), fingerprint: own.id, ...(isHeld && { status: 'pending' }) };
    const { count } = await transaction.comment.updateMany({
      where: { id: own.id, status: own.status },
      data,
    });
    const edited = count === 1 ? { ...own, ...data } : null;
    await noteCommentChanges(transaction, [own.entryId]);
    if (edited && isHeld && own.status === 'approved')
      await mailModerators(transaction, context, discussion.entry.title, edited);
    return edited;
  });
  if (!row) return { outcome: 'no-comment' };
  return {
    outcome: 'stored',
    comment: toPublic(row, view),
    url: await commentUrl(database, view, discussion.entry.url, row),
  };
}

/** Erases the text. It needs no access to the entry: what someone wrote stays theirs to take back. */
export async function deleteOwnComment(
  context: Context,
  view: SiteView,
  id: string,
): Promise<{ outcome: 'deleted'; url: string } | NotOwn> {
  const own = await findOwn(context, view, id);
  if (!own) return { outcome: 'no-comment' };
  await context.database.$transaction(async (transaction) => {
    await transaction.comment.update({
      where: { id: own.id },
      data: { status: 'deleted', body: '', wantsReplyMail: false, fingerprint: own.id },
    });
    await noteCommentChanges(transaction, [own.entryId]);
  });
  const discussion = await discussionOf(view, own.entryId);
  return {
    outcome: 'deleted',
    url: discussion.outcome === 'admitted' ? `${encodePath(discussion.entry.url ?? '/')}#comments` : '/',
  };
}

async function findOwn(
  { database }: Context,
  { viewer: { member } }: SiteView,
  id: string,
): Promise<CommentRow | null> {
  if (!member) return null;
  return database.comment.findFirst({
    where: { id: normaliseLine(id), memberId: member.id, status: { in: ['approved', 'pending'] } },
    include: WITH_AUTHORS,
  });
}
