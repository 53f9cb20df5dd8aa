import { noteCommenterChange } from '@/lib/db/comment-changes';
import type { Transaction } from '@/lib/db/database';
import type { Context } from '../context';

/** Removes an account, the text of its comments and any mail to it. Other people's replies stay. */
export async function eraseMember(
  transaction: Transaction,
  { announce }: Context,
  id: string,
): Promise<void> {
  const member = await transaction.member.findUnique({ where: { id } });
  if (!member) return;
  const { email, name } = member;
  await noteCommenterChange(transaction, id);
  await transaction.comment.updateMany({
    where: { memberId: id },
    data: { status: 'deleted', body: '', wantsReplyMail: false },
  });
  await forgetMail(transaction, email);
  await transaction.member.deleteMany({ where: { id } });
  // An account that nobody has proven must not take a subscriber's notes with it.
  if ((await transaction.subscriber.count({ where: { email } })) === 0)
    await transaction.readerNote.deleteMany({ where: { email } });
  await announce(transaction, 'member.deleted', { id, email, name });
}

/** Ends a subscription, and forgets all but the bare address, which stays so that no import subscribes it again. */
export async function eraseSubscriber(
  transaction: Transaction,
  { announce }: Context,
  email: string,
): Promise<void> {
  await forgetMail(transaction, email);
  await transaction.readerNote.deleteMany({ where: { email } });
  const wasSubscribed = (await transaction.subscriber.count({ where: { email, status: 'subscribed' } })) > 0;
  await transaction.subscriber.updateMany({
    where: { email },
    data: { status: 'unsubscribed', name: '', confirmHash: null, joinedFrom: null, erasedAt: new Date() },
  });
  if (wasSubscribed) await announce(transaction, 'subscriber.left', { email });
}

async function forgetMail(transaction: Transaction, email: string): Promise<void> {
  await transaction.outboxJob.deleteMany({ where: { recipient: email } });
  await transaction.memberToken.deleteMany({ where: { email } });
}
