import { ANONYMOUS, asMember, SYSTEM } from '@/lib/site/access/viewer';
import type { Context } from '@/lib/accounts/context';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { issueToken } from '@/lib/accounts/members/tokens';
import type { Transaction } from '@/lib/db/database';
import { queueMail } from '@/lib/mail/queue-mail';
import type { SiteView } from '@/lib/site/site-view';
import { authorName, commentUrl, type CommentRow } from './read-comments';

/** To the addresses in the settings, or with none there to the staff's admins and moderators. */
export async function mailModerators(
  transaction: Transaction,
  { settings, sender }: Context,
  entryTitle: string,
  comment: CommentRow,
): Promise<void> {
  const listed = settings.comments.moderators;
  const staff =
    listed.length > 0
      ? []
      : await transaction.staff.findMany({
          where: { role: { in: ['admin', 'moderator'] } },
          select: { email: true },
        });
  const isWaiting = comment.status === 'pending';
  for (const to of new Set([...listed, ...staff.map(({ email }) => email)])) {
    await queueMail(transaction, sender, {
      to,
      subject: `${isWaiting ? 'A comment waits for approval' : 'New comment'} on "${entryTitle}"`,
      paragraphs: [`${authorName(comment)} wrote:`],
      quote: comment.body,
      action: {
        label: 'Moderate comments',
        url: `${sender.origin}${settings.admin.path}/comments${isWaiting ? '' : '?status=approved'}`,
      },
    });
  }
}

/** Tells someone who asked that their comment has a reply. Its text is sent only if the gate would show it to them. */
export async function mailParentAuthor(
  transaction: Transaction,
  { sender, t }: Context,
  view: SiteView,
  reply: CommentRow,
): Promise<void> {
  const parent = reply.parentId
    ? await transaction.comment.findFirst({
        where: { id: reply.parentId, wantsReplyMail: true, status: 'approved' },
        include: { member: true },
      })
    : null;
  const to = parent?.member ? parent.member.email : parent?.guestEmail;
  const isOwnReply = parent?.member ? parent.memberId === reply.memberId : to === reply.guestEmail;
  if (!parent || !to || isOwnReply || parent.member?.suspendedAt) return;

  const theirView = view.as(parent.member ? asMember(toProfile(parent.member)) : ANONYMOUS);
  const admission = await theirView.admit(reply.entryId);
  const forSystem = await view.as(SYSTEM).admit(reply.entryId);
  const path = 'facts' in forSystem ? forSystem.facts.url : null;
  if (admission.access === 'absent' || !path) return;
  const token = await issueToken(transaction, {
    purpose: 'stop-replies',
    email: to,
    details: { commentId: parent.id },
  });
  await queueMail(transaction, sender, {
    to,
    subject: t('mail_reply_subject', { site: sender.siteTitle }),
    ...(admission.access === 'open'
      ? {
          paragraphs: [
            t(reply.staffId ? 'mail_reply_staff_text' : 'mail_reply_text', {
              name: authorName(reply),
              site: sender.siteTitle,
              title: admission.facts.title,
            }),
          ],
          quote: reply.body,
        }
      : { paragraphs: [t('mail_reply_protected')] }),
    action: {
      label: t('mail_reply_button'),
      url: sender.origin + (await commentUrl(transaction, theirView, path, reply)),
    },
    footnote: {
      text: t('mail_reply_stop'),
      url: `${sender.origin}/account/confirm?token=${token}`,
    },
  });
}

/** An event leaves the site, so it has the comment's words only where a guest could read its page. */
export async function announceComment(
  transaction: Transaction,
  { announce }: Context,
  view: SiteView,
  name: 'comment.posted' | 'comment.approved',
  row: CommentRow,
): Promise<void> {
  const { id, entryId, status, body } = row;
  const isPublic = (await view.as(ANONYMOUS).admit(entryId)).access === 'open';
  await announce(transaction, name, {
    id,
    entryId,
    status,
    author: isPublic ? authorName(row) : null,
    body: isPublic ? body : null,
  });
}
