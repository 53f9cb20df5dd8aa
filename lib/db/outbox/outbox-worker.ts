import { setTimeout as delay } from 'node:timers/promises';
import { log } from '@/lib/config/log';
import { messageOf } from '@/lib/text/problem';
import { nextDueTime, runDueJobs, type OutboxOptions } from './outbox';

/** Finds the jobs that another process has queued. */
const POLL_MS = 5000;
/** Covers the pause between two waves of a newsletter, but not the wait before a retry. */
const SHORTLY_MS = 4000;

export interface Work extends OutboxOptions {
  /** Does a short stretch of the work that is not in the outbox, and says when it next wants to. */
  lookAround: (shouldStop: () => boolean) => Promise<number>;
  close: () => void;
}

/** One round of everything. Says how many jobs it tried, and when more is due. */
async function workOnce(work: Work, shouldStop: () => boolean): Promise<{ tried: number; dueAt: number }> {
  const wantedAt = await work.lookAround(shouldStop);
  const tried = await runDueJobs(work, shouldStop);
  return { tried, dueAt: Math.min(wantedAt, await nextDueTime(work)) };
}

/** Works until nothing is due shortly or the time is up, for a command or a cron request. Runs may overlap. */
export async function workFor(work: Work, seconds: number): Promise<{ tried: number; isFinished: boolean }> {
  const deadline = Date.now() + seconds * 1000;
  const isLate = (): boolean => Date.now() >= deadline;
  let total = 0;
  try {
    for (;;) {
      const { tried, dueAt } = await workOnce(work, isLate);
      total += tried;
      if (dueAt > Date.now() + SHORTLY_MS) return { tried: total, isFinished: true };
      if (isLate() || dueAt >= deadline) return { tried: total, isFinished: false };
      await delay(Math.max(dueAt - Date.now(), 0));
    }
  } finally {
    work.close();
  }
}

/** Works the outbox in the background for as long as the server runs. */
export class OutboxWorker {
  private timer = setTimeout(() => this.wake(), POLL_MS).unref();
  private running: Promise<void> | null = null;
  private isWanted = false;
  private isStopped = false;
  private lastFault = '';

  constructor(private readonly options: Work) {}

  /** Looks for work now, or as soon as the current round ends. */
  wake(): void {
    this.isWanted = true;
    if (!this.isStopped) this.running ??= this.work().finally(() => (this.running = null));
  }

  /** Waits for the job in hand, and takes no other. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.running;
    clearTimeout(this.timer);
    this.options.close();
  }

  private async work(): Promise<void> {
    let dueAt = Infinity;
    try {
      while (this.isWanted && !this.isStopped) {
        this.isWanted = false;
        ({ dueAt } = await workOnce(this.options, () => this.isStopped));
      }
      this.lastFault = '';
    } catch (error) {
      if (messageOf(error) !== this.lastFault)
        log.warn(`The outbox cannot be read, and is tried again shortly: ${messageOf(error)}`);
      this.lastFault = messageOf(error);
      dueAt = Infinity;
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.wake(), Math.min(Math.max(dueAt - Date.now(), 10), POLL_MS)).unref();
  }
}
