import { Worker } from 'node:worker_threads';
import { packagePath } from '@/lib/config/package-dir';
import { errorCode } from '@/lib/config/user-error';
import type { Rendered, RenderOptions } from './rendered';

export interface RenderJob {
  text: string;
  options: RenderOptions;
}

export type RenderResult = { ok: true; rendered: Rendered } | { ok: false; reason: string };
export type WorkerReply = RenderResult | 'ready';

interface Task {
  job: RenderJob;
  seconds: number;
  resolve: (result: RenderResult) => void;
  reject: (error: unknown) => void;
}

interface Slot {
  worker: Worker;
  isReady: boolean;
  task: Task | null;
  busySince: number;
  charactersRendered: number;
  timer?: NodeJS.Timeout;
}

/** One worker does all ordinary work, since each costs memory. Another starts only when all are stuck. */
const STUCK_AFTER = { leastMs: 500, msPerKilobyte: 15, mostMs: 2000 };
const RECHECK_MS = 100;
const MAX_WORKERS = 4;
const SPARE_IDLE_MS = 2000;
/** A worker keeps the memory of its busiest moment, so after this much work a new one takes over in the next lull. */
const RENEW_AFTER_CHARACTERS = 500_000;

/** Renders off the main thread, where a text that takes too long can be stopped and holds nothing else up. */
export class WorkerPool {
  private readonly slots = new Set<Slot>();
  private readonly queue: Task[] = [];
  private recheck: NodeJS.Timeout | undefined;

  /** `eagerWorkers` is how many may start without any being stuck, for a caller that has more work than time. */
  constructor(
    private readonly eagerWorkers = 1,
    private readonly siteDir: string | null = null,
  ) {}

  run(job: RenderJob, seconds: number): Promise<RenderResult> {
    return new Promise((resolve, reject) => {
      // Short texts go first, so that a list is not kept waiting by a feed.
      const before = this.queue.findIndex((task) => task.job.text.length > job.text.length);
      this.queue.splice(before === -1 ? this.queue.length : before, 0, { job, seconds, resolve, reject });
      this.dispatch();
    });
  }

  /** Loads the renderer ahead of the first request. */
  warmUp(): void {
    if (this.slots.size === 0) this.spawn().worker.unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.recheck);
    this.queue.length = 0;
    await Promise.all([...this.slots].map((slot) => this.retire(slot)));
  }

  private dispatch(): void {
    for (const slot of this.slots) {
      const task = slot.isReady && !slot.task ? this.queue.shift() : undefined;
      if (task) this.start(slot, task);
    }
    clearTimeout(this.recheck);
    if (this.queue.length === 0) return;
    const areAllStuck = [...this.slots].every(
      ({ task, busySince }) => task && Date.now() - busySince > patienceMs(task.job),
    );
    const isWanted =
      areAllStuck || (this.slots.size < this.eagerWorkers && this.queue.length > this.slots.size);
    if (isWanted && this.slots.size < MAX_WORKERS) this.spawn();
    this.recheck = setTimeout(() => this.dispatch(), RECHECK_MS);
  }

  private spawn(): Slot {
    const worker = new Worker(packagePath('dist', 'markdown-worker.js'), {
      execArgv: [],
      workerData: this.siteDir,
      // A small nursery saves memory, and costs time.
      resourceLimits: {
        maxOldGenerationSizeMb: 512,
        maxYoungGenerationSizeMb: this.eagerWorkers > 1 ? 96 : 8,
      },
    });
    const slot: Slot = { worker, isReady: false, task: null, busySince: 0, charactersRendered: 0 };
    this.slots.add(slot);
    worker.on('message', (reply: WorkerReply) => {
      // Resting would let the process end while it is still waiting for this worker to stop.
      if (!this.slots.has(slot)) return;
      slot.isReady = true;
      if (reply !== 'ready') slot.task?.resolve(reply);
      this.rest(slot);
    });
    worker.on('error', (error) => {
      if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY')
        slot.task?.resolve({ ok: false, reason: 'it needs too much memory' });
      else for (const task of slot.task ? [slot.task] : this.queue.splice(0)) task.reject(error);
      void this.retire(slot);
    });
    return slot;
  }

  private start(slot: Slot, task: Task): void {
    clearTimeout(slot.timer);
    slot.task = task;
    slot.busySince = Date.now();
    slot.charactersRendered += task.job.text.length;
    slot.timer = setTimeout(() => {
      task.resolve({ ok: false, reason: `it takes more than ${task.seconds} s` });
      void this.retire(slot);
    }, task.seconds * 1000);
    slot.worker.postMessage(task.job);
  }

  private rest(slot: Slot): void {
    clearTimeout(slot.timer);
    slot.task = null;
    slot.worker.unref();
    slot.timer = setTimeout(() => {
      if (this.slots.size <= this.eagerWorkers && slot.charactersRendered < RENEW_AFTER_CHARACTERS) return;
      void this.retire(slot);
      this.warmUp();
    }, SPARE_IDLE_MS).unref();
    this.dispatch();
  }

  private async retire(slot: Slot): Promise<void> {
    clearTimeout(slot.timer);
    this.slots.delete(slot);
    this.dispatch();
    await slot.worker.terminate();
  }
}

function patienceMs({ text }: RenderJob): number {
  return Math.min(STUCK_AFTER.leastMs + (text.length / 1000) * STUCK_AFTER.msPerKilobyte, STUCK_AFTER.mostMs);
}
