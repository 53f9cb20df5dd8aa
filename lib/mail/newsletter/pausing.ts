import { log } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Transaction } from '@/lib/db/database';
import { queueMail, type Sender } from '../queue-mail';

/** So many refusals with no message taken in between are no coincidence of dead addresses. */
const MOST_REFUSALS_IN_A_ROW = 10;

export interface WaveResult {
  sent: number;
  /** The replies that were final, or that blamed the sender. */
  refusals: { reason: string; isMailboxDead: boolean }[];
}

const streakOf = (entryId: string): { name: string } => ({ name: `refusals/${entryId}` });

/** Pauses a mailing that fails throughout, and tells the admins. The caller holds the newsletter's lock. */
export async function pauseIfFailing(
  transaction: Transaction,
  sender: Sender,
  entryId: string,
  { sent, refusals }: WaveResult,
): Promise<void> {
  const where = streakOf(entryId);
  if (sent > 0) return void (await transaction.counter.deleteMany({ where }));
  const telling = refusals.find(({ isMailboxDead }) => !isMailboxDead) ?? refusals[0];
  if (!telling) return;
  const { value: streak } = await transaction.counter.upsert({
    where,
    create: { ...where, value: refusals.length },
    update: { value: { increment: refusals.length } },
  });
  const isFailing =
    streak >= MOST_REFUSALS_IN_A_ROW ||
    (!telling.isMailboxDead && (await hasFailedForAll(transaction, entryId)));
  if (!isFailing) return;
  const { count } = await transaction.mailing.updateMany({
    where: { entryId, status: 'sending' },
    data: { status: 'paused', pausedFor: telling.reason },
  });
  if (count === 1) await tellAdmins(transaction, sender, entryId, telling.reason);
}

/** Goes on at once, with everyone who is subscribed and whose message was certainly not taken. */
export function resumeMailing(database: Database, entryId: string): Promise<void> {
  return database.$transaction(async (transaction) => {
    await raiseCounter(transaction, 'newsletter');
    const { count } = await transaction.mailing.updateMany({
      where: { entryId, status: { in: ['paused', 'sending'] } },
      data: { status: 'sending', pausedFor: null, pacedUntil: 0 },
    });
    if (count === 0)
      throw new UserError('This mailing is not paused. It may be done, or have been cancelled.');
    await transaction.counter.deleteMany({ where: streakOf(entryId) });
    await transaction.$executeRaw`UPDATE "Delivery" SET "status" = 'pending', "attempts" = 0, "dueAt" = 0, "note" = NULL WHERE "entryId" = ${entryId} AND "status" IN ('pending', 'failed') AND "email" IN (SELECT "email" FROM "Subscriber" WHERE "status" = 'subscribed')`;
  });
}

/** A short list never reaches a long streak. */
async function hasFailedForAll(transaction: Transaction, entryId: string): Promise<boolean> {
  const hope = await transaction.delivery.findFirst({
    where: {
      entryId,
      OR: [{ status: { in: ['sent', 'sending', 'unknown'] } }, { status: 'pending', attempts: 0 }],
    },
    select: { email: true },
  });
  return hope === null;
}

/** The notice goes through the same server, so it may arrive only once the fault is fixed. */
async function tellAdmins(
  transaction: Transaction,
  sender: Sender,
  entryId: string,
  reason: string,
): Promise<void> {
  const { title } = await transaction.mailing.findUniqueOrThrow({ where: { entryId } });
  log.warn(
    `The mailing of "${title}" is paused until an admin resumes it on the dashboard. Its messages kept failing: ${reason}`,
  );
  for (const { email } of await transaction.staff.findMany({ where: { role: 'admin' } }))
    await queueMail(transaction, sender, {
      to: email,
      subject: `The mailing of "${title}" is paused`,
      paragraphs: [
        'Its messages kept failing, so the rest are held back. Fix the cause, then resume it. The mail server said:',
      ],
      quote: reason,
      action: { label: 'Open the dashboard', url: `${sender.origin}/admin` },
    });
}
