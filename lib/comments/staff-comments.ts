import type { Context } from '@/lib/accounts/context';
import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { invalidIfAny, normaliseLine } from '@/lib/accounts/validation';
import { UserError } from '@/lib/config/user-error';
import type { SiteView } from '@/lib/site/site-view';
import { english } from '@/lib/text/translate';
import { pathOfAddress } from '@/lib/text/url-path';
import { bodyFault, normaliseBody } from './comment-rules';
import { entryLink, moderateComment } from './moderate';
import { storeComment, type Posting } from './post-comment';

/** Answers a comment from moderation, even where comments are closed. One that waits is approved first. */
export async function replyAsStaff(
  context: Context,
  view: SiteView,
  staff: StaffProfile,
  id: string,
  typedBody: string,
): Promise<Posting> {
  const body = normaliseBody(typedBody);
  const refusal = invalidIfAny({ body: bodyFault(body, english) });
  if (refusal) return refusal;
  const parent = await context.database.comment.findFirst({
    where: { id: normaliseLine(id), status: { in: ['pending', 'approved'] } },
  });
  if (!parent)
    throw new UserError('That comment is gone, or is marked as spam. Approve it before you reply.');
  const entry = await entryLink(view, parent.entryId);
  if (!entry) throw new UserError('The entry of that comment is gone, so nobody would see a reply.');
  if (parent.status === 'pending') await moderateComment(context, view, parent.id, 'approved');
  return storeComment(context, view, {
    ...{ body, parent, status: 'approved', wantsReplyMail: false },
    entry: { id: parent.entryId, title: entry.title, url: entry.url && pathOfAddress(entry.url) },
    author: { staffId: staff.id, guestName: staff.name },
  });
}
