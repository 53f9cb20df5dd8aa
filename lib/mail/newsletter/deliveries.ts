import type { Settings } from '@/lib/config/settings';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Transaction } from '@/lib/db/database';
import type { Fate } from '../mailer';

/** A worker that has said nothing of a message for this long is taken for dead. If it does answer, its word counts. */
const LEASE_MS = 60_000;
const RETRY_MINUTES = [1, 5, 20, 60, 180, 360, 720];
const PAUSE_WHEN_DOWN_MS = 30_000;

export interface Claimed {
  email: string;
  attempts: number;
}

export type Settled = Claimed & { fate: Fate | { outcome: 'skipped'; reason: string } };

/** A few deliveries that are now this worker's alone, or else when to ask again. */
export type Wave = { entryId: string; claimed: Claimed[] } | { dueAt: number };

/** The claim is committed before anything is sent, so that a crash can lose a message but never double one. */
export async function claimWave(
  database: Database,
  { per_minute: perMinute, connections }: Settings['newsletter'],
): Promise<Wave> {
  if (!(await database.mailing.findFirst({ where: { status: 'sending' }, select: { entryId: true } })))
    return { dueAt: Infinity };
  return database.$transaction(async (transaction) => {
    await raiseCounter(transaction, 'newsletter');
    const now = Date.now();
    const mailings = await transaction.mailing.findMany({
      where: { status: 'sending' },
      orderBy: { createdAt: 'asc' },
    });
    const pacedUntil = Math.max(...mailings.map((mailing) => mailing.pacedUntil));
    if (pacedUntil > now) return { dueAt: pacedUntil };
    let dueAt = Infinity;
    for (const { entryId } of mailings) {
      const take = Math.min(connections * 4, Math.ceil(perMinute / 60));
      const claimed = await transaction.delivery.findMany({
        where: { entryId, status: 'pending', dueAt: { lte: now } },
        orderBy: { dueAt: 'asc' },
        take,
        select: { email: true, attempts: true },
      });
      if (claimed.length > 0) {
        await transaction.delivery.updateMany({
          where: { entryId, email: { in: claimed.map(({ email }) => email) } },
          data: { status: 'sending', dueAt: now + LEASE_MS },
        });
        await transaction.mailing.updateMany({
          where: { entryId },
          data: { pacedUntil: now + (claimed.length * 60_000) / perMinute },
        });
        return { entryId, claimed };
      }
      dueAt = Math.min(dueAt, await closeIfDone(transaction, entryId, now));
    }
    return { dueAt };
  });
}

export function settleWave(database: Database, entryId: string, settled: Settled[]): Promise<void> {
  return database.$transaction(async (transaction) => {
    const sent = settled.filter(({ fate }) => fate.outcome === 'sent').map(({ email }) => email);
    await transaction.delivery.updateMany({
      where: { entryId, email: { in: sent } },
      data: { status: 'sent', note: null },
    });
    for (const { email, attempts, fate } of settled) {
      if (fate.outcome === 'sent') continue;
      const wait = fate.outcome === 'later' ? RETRY_MINUTES[attempts] : undefined;
      const status = wait
        ? 'pending'
        : fate.outcome === 'unknown' || fate.outcome === 'skipped'
          ? fate.outcome
          : 'failed';
      const data = {
        status,
        attempts: attempts + 1,
        dueAt: Date.now() + (wait ?? 0) * 60_000,
        note: fate.reason.replaceAll('\0', '').slice(0, 300),
      };
      await transaction.delivery.updateMany({
        where: { entryId, email, status: { in: ['sending', 'unknown'] } },
        data,
      });
      if (wait)
        await transaction.mailing.updateMany({
          where: { entryId, status: 'done' },
          data: { status: 'sending' },
        });
      if (fate.outcome === 'no-mailbox')
        await transaction.subscriber.updateMany({
          where: { email, status: 'subscribed' },
          data: { status: 'suppressed' },
        });
    }
    if (settled.length > 1 && settled.every(({ fate }) => fate.outcome === 'later'))
      await transaction.mailing.updateMany({
        where: { entryId },
        data: { pacedUntil: Date.now() + PAUSE_WHEN_DOWN_MS },
      });
  });
}

/** Says when the mailing next needs a look. */
async function closeIfDone(transaction: Transaction, entryId: string, now: number): Promise<number> {
  const data = { status: 'unknown', note: 'The server stopped while this was being sent.' };
  await transaction.delivery.updateMany({ where: { entryId, status: 'sending', dueAt: { lte: now } }, data });
  const next = await transaction.delivery.findFirst({
    where: { entryId, status: { in: ['pending', 'sending'] } },
    orderBy: { dueAt: 'asc' },
  });
  if (!next)
    await transaction.mailing.updateMany({ where: { entryId, status: 'sending' }, data: { status: 'done' } });
  return next?.dueAt ?? Infinity;
}
