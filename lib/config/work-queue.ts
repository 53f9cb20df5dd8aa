import { log } from './log';

export interface QueueLimits {
  atOnce: number;
  /** Past this many, a job is refused. */
  waiting: number;
  /**
   * A job then holds its place for this many turns of the event loop, however long it takes. Idle turns take
   * microseconds, so this holds work back only while the main thread is busy, and never for a slow network.
   */
  holdTurns?: number;
}

export const RETRY_AFTER_SECONDS = 5;
const WARN_EVERY_MS = 60_000;

// Each bundle has its own copy of this module, and a limit holds for the process.
const shared = globalThis as { looseleafQueues?: Map<string, WorkQueue>; looseleafWarnedAt?: number };

/** The error for work that is refused because too much is waiting. It is answered with 503. */
export function overloaded(what: string): Error {
  const message = `Too many ${what} are waiting, so some requests are answered with 503.`;
  if (Date.now() - (shared.looseleafWarnedAt ?? 0) > WARN_EVERY_MS) {
    shared.looseleafWarnedAt = Date.now();
    log.warn(message);
  }
  return Object.assign(new Error(message), { name: 'Overloaded' });
}

export function isOverloaded(error: unknown): boolean {
  return error instanceof Error && error.name === 'Overloaded';
}

/** The process's one queue for this kind of work, named in the plural. */
export function workQueue(what: string, limits: QueueLimits): WorkQueue {
  const queues = (shared.looseleafQueues ??= new Map<string, WorkQueue>());
  const queue = queues.get(what) ?? new WorkQueue(what, limits);
  queues.set(what, queue);
  return queue;
}

/** Runs costly work a little at a time, in order, and lets the server answer others in between. */
export class WorkQueue {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly what: string,
    private readonly limits: QueueLimits,
  ) {}

  async run<Result>(job: () => Promise<Result>): Promise<Result> {
    const { atOnce, waiting, holdTurns } = this.limits;
    if (this.running < atOnce) this.running++;
    else if (this.waiting.length < waiting) await new Promise<void>((start) => this.waiting.push(start));
    else throw overloaded(this.what);

    if (holdTurns) this.leaveAfter(holdTurns);
    try {
      return await job();
    } finally {
      // A turn later, since jobs that never wait for anything would otherwise run as one.
      if (!holdTurns) this.leaveAfter(1);
    }
  }

  private leaveAfter(turns: number): void {
    if (turns > 0) return void setImmediate(() => this.leaveAfter(turns - 1));
    const next = this.waiting.shift();
    if (next) next();
    else this.running--;
  }
}
