import type { Transaction } from '@/lib/db/database';

/** For how many days after a message was sent each is put down to it. Servers give up on a message within three. */
const DAYS = { bounced: 4, complained: 30, left: 30 };

export type Feedback = keyof typeof DAYS;

/** Marks the last mailing that went to this address. Providers replace a message's id, so that cannot say which it was. */
export async function noteFeedback(
  transaction: Transaction,
  email: string,
  feedback: Feedback,
): Promise<void> {
  const last = await transaction.delivery.findFirst({
    where: {
      email,
      status: { in: ['sending', 'sent', 'unknown'] },
      dueAt: { gt: Date.now() - DAYS[feedback] * 86_400_000 },
    },
    orderBy: { dueAt: 'desc' },
  });
  if (last)
    await transaction.delivery.updateMany({
      where: { entryId: last.entryId, email, feedback: null },
      data: { feedback },
    });
}
