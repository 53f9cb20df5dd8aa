import type { Settings } from '@/lib/config/settings';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Transaction } from '@/lib/db/database';
import type { Fate } from '../mailer';
import type { Sender } from '../queue-mail';
import type { DeliveryStatus } from './mailings';
import { pauseIfFailing, type WaveResult } from './pausing';
import { suppress } from './suppressions';

/** A worker that has said nothing of a message for this long is taken for dead. If it does answer, its word counts. */
const LEASE_MS = 60_000;
const RETRY_MINUTES = [1, 5, 20, 60, 180, 360, 720];
const PAUSE_WHEN_DOWN_MS = 30_000;
/** A limit is no fault of one message, so the whole mailing waits, for as long as it takes. */
const LIMIT_WAIT_MS: Partial<Record<Settled['fate']['outcome'], number>> = {
  'daily-limit': 3_600_000,
  'rate-limit': 60_000,
};

export interface Claimed {
  email: string;
  attempts: number;
}

export type Settled = Claimed & { fate: Fate | { outcome: 'skipped'; reason: string } };

type Unsent = Exclude<Settled['fate'], { outcome: 'sent' }>;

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
          data: { status: 'sending', dueAt: now + LEASE_MS, feedback: null },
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

export function settleWave(
  database: Database,
  sender: Sender,
  entryId: string,
  settled: Settled[],
): Promise<void> {
  return database.$transaction(async (transaction) => {
    await raiseCounter(transaction, 'newsletter');
    const sent = settled.filter(({ fate }) => fate.outcome === 'sent').map(({ email }) => email);
    await transaction.delivery.updateMany({
      where: { entryId, email: { in: sent } },
      data: { status: 'sent', note: null },
    });
    const refusals: WaveResult['refusals'] = [];
    for (const { fate, ...delivery } of settled) {
      if (fate.outcome === 'sent') continue;
      const status = await settleUnsent(transaction, entryId, delivery, fate);
      if (status === 'failed' || fate.outcome === 'sender')
        refusals.push({ reason: noteOf(fate), isMailboxDead: fate.outcome === 'no-mailbox' });
    }
    await waitForServer(transaction, entryId, settled);
    await pauseIfFailing(transaction, sender, entryId, { sent: sent.length, refusals });
  });
}

async function settleUnsent(
  transaction: Transaction,
  entryId: string,
  { email, attempts }: Claimed,
  fate: Unsent,
): Promise<DeliveryStatus> {
  const { outcome } = fate;
  const isLimit = outcome in LIMIT_WAIT_MS;
  const minutes = isLimit
    ? 0
    : outcome === 'later' || outcome === 'sender'
      ? RETRY_MINUTES[attempts]
      : undefined;
  const status =
    minutes !== undefined ? 'pending' : outcome === 'unknown' || outcome === 'skipped' ? outcome : 'failed';
  await transaction.delivery.updateMany({
    where: { entryId, email, status: { in: ['sending', 'unknown'] } },
    data: {
      status,
      attempts: attempts + (isLimit ? 0 : 1),
      dueAt: Date.now() + (minutes ?? 0) * 60_000,
      note: noteOf(fate),
      feedback: outcome === 'no-mailbox' ? 'bounced' : null,
    },
  });
  if (status === 'pending')
    await transaction.mailing.updateMany({ where: { entryId, status: 'done' }, data: { status: 'sending' } });
  if (outcome === 'no-mailbox') await suppress(transaction, email, noteOf(fate));
  return status;
}

/** Holds the whole mailing back while the server is away or at its limit, and keeps the reason for the dashboard. */
async function waitForServer(transaction: Transaction, entryId: string, settled: Settled[]): Promise<void> {
  const unsent = settled.flatMap(({ fate }) => (fate.outcome === 'sent' ? [] : [fate]));
  const isDown = settled.length > 1 && settled.every(({ fate }) => fate.outcome === 'later');
  const cause = unsent.find(({ outcome }) => outcome in LIMIT_WAIT_MS) ?? (isDown ? unsent[0] : undefined);
  await transaction.mailing.updateMany({
    where: { entryId, status: 'sending' },
    data: cause
      ? {
          pausedFor: noteOf(cause),
          pacedUntil: Date.now() + (LIMIT_WAIT_MS[cause.outcome] ?? PAUSE_WHEN_DOWN_MS),
        }
      : { pausedFor: null },
  });
}

function noteOf({ reason }: Unsent): string {
  return reason.replaceAll('\0', '').slice(0, 300);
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
