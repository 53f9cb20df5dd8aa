import type { Database, Rows } from '@/lib/db/database';
import type { SiteView } from '@/lib/site/site-view';
import { encodePath } from '@/lib/text/url-path';
import { renderComment } from './comment-markdown';
import type { Discussion } from './comment-rules';
import { countApproved } from './count-approved';

/** A comment as anyone may see it. It has no place for an email address. */
export interface PublicComment {
  id: string;
  parent: string | null;
  /** The author of the comment that it answers, while that one is public. */
  parentAuthor: string | null;
  author: string;
  isMember: boolean;
  isStaff: boolean;
  isOwn: boolean;
  body: string;
  html: string;
  /** `pending` only on the viewer's own. */
  status: 'approved' | 'pending';
  createdAt: Date;
  editedAt: Date | null;
}

export interface CommentPage {
  /** Oldest thread first, each followed by its replies. */
  comments: PublicComment[];
  total: number;
  page: number;
  pageCount: number;
}

const AUTHOR = { member: { select: { name: true } } } as const;
export const WITH_AUTHORS = {
  ...AUTHOR,
  parent: { select: { status: true, guestName: true, ...AUTHOR } },
} as const;
export type CommentRow = Rows.Prisma.CommentGetPayload<{ include: typeof WITH_AUTHORS }>;

export function authorName({ member, guestName }: Pick<CommentRow, 'member' | 'guestName'>): string {
  return member?.name ?? guestName ?? '';
}

export function toPublic(row: CommentRow, { viewer }: SiteView): PublicComment {
  const { id, parentId, parent, memberId, body, status, createdAt, editedAt } = row;
  return {
    ...{ id, body, createdAt, editedAt, parent: parentId },
    parentAuthor: parent?.status === 'approved' ? authorName(parent) : null,
    author: authorName(row),
    isMember: memberId !== null,
    isStaff: row.staffId !== null,
    isOwn: memberId !== null && memberId === viewer.member?.id,
    html: renderComment(body),
    status: status === 'approved' ? 'approved' : 'pending',
  };
}

function visibleTo({ viewer: { member } }: SiteView, entryId: string): Rows.Prisma.CommentWhereInput {
  return member
    ? { entryId, OR: [{ status: 'approved' }, { status: 'pending', memberId: member.id }] }
    : { entryId, status: 'approved' };
}

const COUNT_FOR_MEMBER = `SELECT count(*) AS "total" FROM "Comment"
  WHERE "entryId" = ? AND ("status" = 'approved' OR ("status" = 'pending' AND "memberId" = ?))`;

/** How many `visibleTo` finds. */
async function countVisible(database: Database, { viewer }: SiteView, entryId: string): Promise<number> {
  if (!viewer.member) return (await countApproved(database, [entryId]))[entryId] ?? 0;
  const [row] = await database.select<{ total: number | string }>(
    COUNT_FOR_MEMBER,
    entryId,
    viewer.member.id,
  );
  return Number(row?.total);
}

/** Takes a Discussion, which only the gate hands out. A page past the end gives the last one. */
export async function readComments(
  database: Database,
  view: SiteView,
  { entry }: Discussion,
  wantedPage: number | 'all',
): Promise<CommentPage> {
  const where = visibleTo(view, entry.id);
  const total = await countVisible(database, view, entry.id);
  const take = wantedPage === 'all' ? Math.max(total, 1) : view.settings.comments.per_page;
  const pageCount = Math.max(Math.ceil(total / take), 1);
  const page = Math.min(Math.max(Math.trunc(Number(wantedPage)) || 1, 1), pageCount);
  const orderBy = [{ thread: 'asc' }, { createdAt: 'asc' }, { id: 'asc' }] as const;
  const rows =
    total === 0
      ? []
      : await database.comment.findMany({
          where,
          orderBy: [...orderBy],
          take,
          skip: (page - 1) * take,
          include: WITH_AUTHORS,
        });
  return { comments: rows.map((row) => toPublic(row, view)), total, page, pageCount };
}

/** The address of the page of comments that this one is on. */
export async function commentUrl(
  database: Pick<Database, 'comment'>,
  view: SiteView,
  path: string | null,
  { id, entryId, thread, createdAt }: Rows.Comment,
): Promise<string> {
  const isEarlier = {
    OR: [
      { thread: { lt: thread } },
      { thread, createdAt: { lt: createdAt } },
      { thread, createdAt, id: { lt: id } },
    ],
  };
  const earlier = await database.comment.count({ where: { AND: [visibleTo(view, entryId), isEarlier] } });
  const page = Math.floor(earlier / view.settings.comments.per_page) + 1;
  return `${encodePath(path ?? '/')}${page > 1 ? `?comments=${page}` : ''}#comment-${id}`;
}

/** The number of public comments on each of these cards that its viewer can open. */
export async function countComments(
  database: Database,
  cards: { id: string; lock: unknown }[],
): Promise<Record<string, number>> {
  const ids = cards.filter(({ lock }) => lock === null).map(({ id }) => id);
  return countApproved(database, ids);
}
