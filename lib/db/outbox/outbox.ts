import type { Database, Rows, Transaction } from '../database';
import { messageOf } from '@/lib/text/problem';
import { decrypt, encrypt } from '@/lib/text/secrets';

export interface NewJob {
  kind: string;
  recipient: string;
  /** What a person sees in the list of jobs. */
  summary: string;
  payload: unknown;
  /** At once, unless this says when. */
  runAt?: Date;
}

/** Does one kind of job. Throwing means "try again later", unless it throws a PermanentFailure. */
export type JobHandler = (payload: unknown, job: Pick<Rows.OutboxJob, 'id' | 'createdAt'>) => Promise<void>;

export class PermanentFailure extends Error {
  override readonly name = 'PermanentFailure';
}

export interface OutboxOptions {
  database: Database;
  secret: string;
  handlers: Record<string, JobHandler>;
  /** The wait after each failed attempt. When they run out, the job is kept as failed. */
  retrySeconds?: number[];
  onFailure?: (job: Rows.OutboxJob, reason: string, willRetry: boolean) => void;
}

const RETRY_SECONDS = [5, 30, 120, 600, 3600, 6 * 3600, 24 * 3600];
/** Longer than any attempt may take. If its worker dies, a job falls due again after this. */
const CLAIM_MS = 5 * 60_000;
const KEEP_DONE_MS = 30 * 86_400_000;

/** Jobs that have failed at least once and are not done. */
export const IN_TROUBLE = { status: { not: 'done' }, lastError: { not: null } };

export async function nextDueTime({ database, handlers }: OutboxOptions): Promise<number> {
  const next = await database.outboxJob.findFirst({
    where: { status: 'pending', kind: { in: Object.keys(handlers) } },
    orderBy: { runAt: 'asc' },
    select: { runAt: true },
  });
  return next?.runAt.getTime() ?? Infinity;
}

/** Takes the transaction of whatever causes the job, so that both are stored or neither is. */
export async function queueJob(
  transaction: Transaction,
  secret: string,
  { payload, ...job }: NewJob,
): Promise<void> {
  await transaction.outboxJob.create({
    data: { ...job, payload: encrypt(secret, 'outbox', JSON.stringify(payload)) },
  });
}

/** Does the jobs that are due, and says how many it tried. Any number of workers may run at once. */
export async function runDueJobs(
  options: OutboxOptions,
  shouldStop: () => boolean = () => false,
): Promise<number> {
  const { database, handlers } = options;
  let tried = 0;
  for (;;) {
    const due = await database.outboxJob.findMany({
      where: { status: 'pending', runAt: { lte: new Date() }, kind: { in: Object.keys(handlers) } },
      orderBy: { runAt: 'asc' },
      take: 20,
    });
    for (const job of due) {
      if (shouldStop()) return tried;
      if (!(await claim(database, job))) continue;
      await attempt(job, options);
      tried++;
    }
    if (due.length === 0) break;
  }
  if (tried > 0)
    await database.outboxJob.deleteMany({
      where: { status: 'done', runAt: { lt: new Date(Date.now() - KEEP_DONE_MS) } },
    });
  return tried;
}

export function failedJobs(
  database: Database,
): Promise<Pick<Rows.OutboxJob, 'id' | 'recipient' | 'summary' | 'lastError'>[]> {
  const select = { id: true, recipient: true, summary: true, lastError: true };
  return database.outboxJob.findMany({
    where: { status: 'failed' },
    orderBy: { createdAt: 'desc' },
    take: 100,
    select,
  });
}

/** Gives every failed job a fresh round of attempts, or only the one that is named, which may still be waiting. */
export async function retryFailedJobs(database: Database, id?: string): Promise<number> {
  const where = id === undefined ? { status: 'failed' } : { id, ...IN_TROUBLE };
  const data = { status: 'pending', attempts: 0, runAt: new Date() };
  return (await database.outboxJob.updateMany({ where, data })).count;
}

/** Of two workers that read the same count of attempts, only one can raise it. */
async function claim(database: Database, { id, attempts }: Rows.OutboxJob): Promise<boolean> {
  const { count } = await database.outboxJob.updateMany({
    where: { id, attempts, status: 'pending' },
    data: { attempts: attempts + 1, runAt: new Date(Date.now() + CLAIM_MS) },
  });
  return count === 1;
}

async function attempt(
  job: Rows.OutboxJob,
  { database, secret, handlers, retrySeconds = RETRY_SECONDS, onFailure }: OutboxOptions,
): Promise<void> {
  let outcome: Partial<Rows.OutboxJob> = { status: 'done', payload: null, lastError: null };
  try {
    const payload = decrypt(secret, 'outbox', job.payload ?? '');
    if (payload === null) throw new PermanentFailure('It was queued under another AUTH_SECRET.');
    await handlers[job.kind]?.(JSON.parse(payload), job);
  } catch (error) {
    const wait =
      error instanceof Error && error.name === 'PermanentFailure' ? undefined : retrySeconds[job.attempts];
    const lastError = messageOf(error).replaceAll('\0', '').slice(0, 500);
    outcome =
      wait === undefined
        ? { status: 'failed', lastError }
        : { runAt: new Date(Date.now() + wait * 1000), lastError };
    onFailure?.(job, lastError, wait !== undefined);
  }
  await database.outboxJob.updateMany({ where: { id: job.id }, data: outcome });
}
