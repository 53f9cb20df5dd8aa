import { log } from '@/lib/config/log';
import { messageOf } from '@/lib/text/problem';
import { nextDueTime, runDueJobs, type OutboxOptions } from './outbox';

/** Finds the jobs that another process has queued. */
const POLL_MS = 5000;

export interface Work extends OutboxOptions {
  /** Looks for work that nothing has queued yet, and says when it next wants to. */
  lookAround: () => Promise<number>;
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
  }

  private async work(): Promise<void> {
    let dueAt = Infinity;
    try {
      while (this.isWanted && !this.isStopped) {
        this.isWanted = false;
        const wantedAt = await this.options.lookAround();
        await runDueJobs(this.options, () => this.isStopped);
        dueAt = Math.min(wantedAt, await nextDueTime(this.options));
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
