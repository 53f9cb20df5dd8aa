import { SYSTEM } from '@/lib/site/access/viewer';
import type { Context } from '@/lib/accounts/context';
import { normaliseLine } from '@/lib/accounts/validation';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { containing } from '@/lib/db/paging';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import type { CommentStatus } from './comment-rules';
import { announceComment, mailParentAuthor } from './notify';
import { authorName, WITH_AUTHORS } from './read-comments';

/** A comment as a moderator sees it. */
export interface QueuedComment {
  id: string;
  author: string;
  isMember: boolean;
  isStaff: boolean;
  /** The author of the comment that it answers. */
  parentAuthor: string | null;
  body: string;
  status: string;
  createdAt: Date;
  /** Null where its entry's file is gone. */
  entry: EntryLink | null;
}

export interface EntryLink {
  title: string;
  url: string | null;
}

export const QUEUE_PAGE_SIZE = 50;

/** Newest first. For staff and the command line only. */
export async function commentQueue(
  { database }: Context,
  view: SiteView,
  status: CommentStatus,
  page = 1,
  search = '',
): Promise<{ comments: QueuedComment[]; total: number }> {
  // What its author erased has nothing left to judge.
  const match = containing(database, search);
  const where = {
    status,
    body: { not: '' },
    ...(search && { OR: [{ body: match }, { guestName: match }, { member: { name: match } }] }),
  };
  const rows = await database.comment.findMany({
    where,
    orderBy: { createdAt: 'desc' },
    take: QUEUE_PAGE_SIZE,
    skip: (page - 1) * QUEUE_PAGE_SIZE,
    include: WITH_AUTHORS,
  });
  const comments = rows.map(async (row): Promise<QueuedComment> => {
    return {
      id: row.id,
      author: authorName(row),
      isMember: row.memberId !== null,
      isStaff: row.staffId !== null,
      parentAuthor: row.parent && authorName(row.parent),
      body: row.body,
      status,
      createdAt: row.createdAt,
      entry: await entryLink(view, row.entryId),
    };
  });
  return { comments: await Promise.all(comments), total: await database.comment.count({ where }) };
}

/** Whatever its status, for staff. Null where its file is gone. */
export async function entryLink(view: SiteView, entryId: string): Promise<EntryLink | null> {
  const admission = await view.as(SYSTEM).admit(entryId);
  if (!('facts' in admission)) return null;
  const { title, url } = admission.facts;
  return { title, url: url && encodePath(url) };
}

/** False where there is no such comment. The text is kept, so that any decision can be undone. */
export function moderateComment(
  context: Context,
  view: SiteView,
  id: string,
  status: CommentStatus,
): Promise<boolean> {
  return context.database.$transaction(async (transaction) => {
    const where = { id: normaliseLine(id), body: { not: '' } };
    if ((await transaction.comment.updateMany({ where, data: { status } })).count === 0) return false;
    const isFirstApproval =
      status === 'approved' &&
      (
        await transaction.comment.updateMany({
          where: { ...where, approvedAt: null },
          data: { approvedAt: new Date() },
        })
      ).count === 1;
    const row = await transaction.comment.findFirstOrThrow({ where, include: WITH_AUTHORS });
    await noteCommentChanges(transaction, [row.entryId]);
    if (isFirstApproval) {
      await mailParentAuthor(transaction, context, view, row);
      await announceComment(transaction, context, view, 'comment.approved', row);
    }
    return true;
  });
}
