import type { EntryFacts } from '@/lib/site/access/gate';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { UserError } from '@/lib/config/user-error';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Rows, Transaction } from '@/lib/db/database';
import type { Audience } from '@/lib/text/audience';
import { addRecipients } from './audience';
import { countSuppressedBy } from './suppressions';

export const DELIVERY_STATUSES = ['pending', 'sending', 'sent', 'unknown', 'failed', 'skipped'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export interface MailingProgress extends Pick<
  Rows.Mailing,
  'entryId' | 'title' | 'status' | 'startedBy' | 'audience' | 'createdAt'
> {
  counts: Record<DeliveryStatus, number>;
}

/** A mailing that is paused, or that waits for the mail server. */
export interface StalledMailing extends Pick<Rows.Mailing, 'entryId' | 'title'> {
  isPaused: boolean;
  /** Null for those who may not see it, since a mail server's reply may repeat a subscriber's address. */
  reason: string | null;
  /** How many of its recipients are suppressed. */
  suppressed: number;
}

/** Fixes the recipients, in one statement. A mailing that was cancelled goes on where it stopped, and any other is left alone. */
export async function startMailing(
  transaction: Transaction,
  { id: entryId, title }: Pick<EntryFacts, 'id' | 'title'>,
  startedBy: string | null,
  audience: Audience = 'all',
): Promise<boolean> {
  await raiseCounter(transaction, 'newsletter');
  if (await transaction.mailing.findUnique({ where: { entryId } }))
    return (
      (
        await transaction.mailing.updateMany({
          where: { entryId, status: 'cancelled' },
          data: { status: 'sending' },
        })
      ).count === 1
    );
  await transaction.mailing.create({
    data: { entryId, title: title.replaceAll('\0', ''), startedBy, audience, status: 'sending' },
  });
  await addRecipients(transaction, entryId, audience);
  return true;
}

export async function sendByHand(
  database: Database,
  facts: EntryFacts,
  startedBy: string,
  audience?: Audience,
): Promise<void> {
  if (facts.status !== 'published')
    throw new UserError('Only a live entry can be emailed. Publish it first.');
  const isStarted = await database.$transaction(async (transaction) => {
    await transaction.entryState.updateMany({ where: { id: facts.id }, data: { newsletter: 'mailed' } });
    return startMailing(transaction, facts, startedBy, audience);
  });
  if (!isStarted) throw new UserError('It has been emailed already, and nobody gets a second copy.');
}

/** Stops a mailing, or keeps one from beginning when its entry goes live. */
export async function cancelMailing(database: Database, entryId: string): Promise<void> {
  await database.entryState.updateMany({
    where: { id: entryId, newsletter: null },
    data: { newsletter: 'cancelled' },
  });
  await database.mailing.updateMany({
    where: { entryId, status: { in: ['sending', 'paused'] } },
    data: { status: 'cancelled', pausedFor: null },
  });
}

/** A person's decision on the messages whose fate is unknown, or that failed: all of them, or the one to `email`. */
export function decideDeliveries(
  database: Database,
  where: { entryId: string; status: 'unknown' | 'failed'; email?: string },
  decision: 'resend' | 'arrived',
): Promise<number> {
  return database.$transaction(async (transaction) => {
    await raiseCounter(transaction, 'newsletter');
    const data =
      decision === 'resend'
        ? { status: 'pending', attempts: 0, dueAt: 0, note: null }
        : { status: 'sent', note: 'Taken as sent by staff.' };
    const { count } = await transaction.delivery.updateMany({ where, data });
    if (decision === 'resend')
      await transaction.mailing.updateMany({
        where: { entryId: where.entryId, status: 'done' },
        data: { status: 'sending' },
      });
    return count;
  });
}

export async function withProgress(database: Database, mailings: Rows.Mailing[]): Promise<MailingProgress[]> {
  const counted = await database.delivery.groupBy({
    by: ['entryId', 'status'],
    where: { entryId: { in: mailings.map(({ entryId }) => entryId) } },
    _count: true,
  });
  return mailings.map(({ pacedUntil, pausedFor, ...mailing }) => {
    const counts = DELIVERY_STATUSES.map((status) => [
      status,
      counted.find((row) => row.entryId === mailing.entryId && row.status === status)?._count ?? 0,
    ]);
    return { ...mailing, counts: Object.fromEntries(counts) };
  });
}

export async function stalledMailings(
  database: Database,
  staff: Pick<StaffProfile, 'role'>,
): Promise<StalledMailing[]> {
  const mailings = await database.mailing.findMany({
    where: { status: { in: ['paused', 'sending'] }, pausedFor: { not: null } },
    orderBy: { createdAt: 'asc' },
  });
  return Promise.all(
    mailings.map(async ({ entryId, title, status, pausedFor }) => ({
      entryId,
      title,
      isPaused: status === 'paused',
      reason: can(staff, 'manage') ? pausedFor : null,
      suppressed: await countSuppressedBy(database, entryId),
    })),
  );
}
