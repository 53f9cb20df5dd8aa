import { log } from '@/lib/config/log';
import { messageOf } from '@/lib/text/problem';
import { runDueJobs, type OutboxOptions } from './outbox';

/** Finds retries that have fallen due, and jobs that another process queued. */
const POLL_MS = 5000;

/** Works the outbox in the background for as long as the server runs. */
export class OutboxWorker {
  private readonly timer = setInterval(() => this.wake(), POLL_MS).unref();
  private running: Promise<void> | null = null;
  private isWanted = false;
  private isStopped = false;
  private lastFault = '';

  constructor(private readonly options: OutboxOptions) {}

  /** Looks for work now, or as soon as the current round ends. */
  wake(): void {
    this.isWanted = true;
    if (!this.isStopped) this.running ??= this.work().finally(() => (this.running = null));
  }

  /** Waits for the job in hand, and takes no other. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async work(): Promise<void> {
    try {
      while (this.isWanted && !this.isStopped) {
        this.isWanted = false;
        await runDueJobs(this.options, () => this.isStopped);
      }
      this.lastFault = '';
    } catch (error) {
      if (messageOf(error) !== this.lastFault)
        log.warn(`The outbox cannot be read, and is tried again shortly: ${messageOf(error)}`);
      this.lastFault = messageOf(error);
    }
  }
}
