import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from '@/lib/config/package-dir';
import { errorCode } from '@/lib/config/user-error';
import type { Answers } from './dialects/dialect';
import type { Rendered, RenderOptions } from './rendered';

export interface RenderJob {
  text: string;
  options: RenderOptions;
  answers?: Answers;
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
  /** What it has been sent, in order. It is working on the first. */
  tasks: Task[];
  busySince: number;
  charactersRendered: number;
  timer?: NodeJS.Timeout;
}

interface Pace {
  /** How many may start without any being stuck. */
  workers: number;
  tasksEach: number;
  nurseryMb: number;
}

const PACES: Record<'serving' | 'bulk', Pace> = {
  // Each worker costs memory, and so does a large nursery.
  serving: { workers: 1, tasksEach: 1, nurseryMb: 8 },
  // The main thread has a core's worth of work too, so a worker must not wait for it between two texts.
  bulk: { workers: Math.max(os.availableParallelism() - 1, 1), tasksEach: 64, nurseryMb: 96 },
};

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

  private readonly pace: Pace;

  constructor(
    private readonly siteDir: string | null = null,
    use: keyof typeof PACES = 'serving',
  ) {
    this.pace = PACES[use];
  }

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
    for (const slot of this.slots) slot.tasks = [];
    await Promise.all([...this.slots].map((slot) => this.retire(slot)));
  }

  private dispatch(): void {
    for (let slot = this.leastBusy(); slot; slot = this.leastBusy()) {
      const task = this.queue.shift();
      if (!task) break;
      this.send(slot, task);
    }
    clearTimeout(this.recheck);
    if (this.queue.length === 0) return;
    const areAllStuck = [...this.slots].every(
      ({ tasks: [task], busySince }) => task && Date.now() - busySince > patienceMs(task.job),
    );
    const isWanted =
      areAllStuck || (this.slots.size < this.pace.workers && this.queue.length > this.slots.size);
    if (isWanted && this.slots.size < MAX_WORKERS) this.spawn();
    this.recheck = setTimeout(() => this.dispatch(), RECHECK_MS);
  }

  private leastBusy(): Slot | undefined {
    return [...this.slots]
      .filter(({ isReady, tasks }) => isReady && tasks.length < this.pace.tasksEach)
      .sort((a, b) => a.tasks.length - b.tasks.length)[0];
  }

  private spawn(): Slot {
    const worker = new Worker(packagePath('dist', 'markdown-worker.js'), {
      execArgv: [],
      workerData: this.siteDir,
      resourceLimits: { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: this.pace.nurseryMb },
    });
    const slot: Slot = { worker, isReady: false, tasks: [], busySince: 0, charactersRendered: 0 };
    this.slots.add(slot);
    worker.on('message', (reply: WorkerReply) => {
      // Resting would let the process end while it is still waiting for this worker to stop.
      if (!this.slots.has(slot)) return;
      slot.isReady = true;
      if (reply !== 'ready') slot.tasks.shift()?.resolve(reply);
      this.timeNext(slot);
      this.dispatch();
    });
    worker.on('error', (error) => {
      const task = slot.tasks.shift();
      if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY')
        task?.resolve({ ok: false, reason: 'it needs too much memory' });
      else for (const failed of task ? [task] : this.queue.splice(0)) failed.reject(error);
      void this.retire(slot);
    });
    return slot;
  }

  private send(slot: Slot, task: Task): void {
    slot.charactersRendered += task.job.text.length;
    if (slot.tasks.push(task) === 1) this.timeNext(slot);
    slot.worker.postMessage(task.job);
  }

  private timeNext(slot: Slot): void {
    clearTimeout(slot.timer);
    const [task] = slot.tasks;
    if (!task) return this.rest(slot);
    slot.busySince = Date.now();
    const stop = (): void => {
      if (slot.tasks[0] !== task) return;
      slot.tasks.shift()?.resolve({ ok: false, reason: `it takes more than ${task.seconds} s` });
      void this.retire(slot);
    };
    // Timers run before messages, so the reply may have been waiting while this thread was busy.
    slot.timer = setTimeout(() => setImmediate(stop), task.seconds * 1000);
  }

  private rest(slot: Slot): void {
    slot.worker.unref();
    slot.timer = setTimeout(() => {
      if (this.slots.size <= this.pace.workers && slot.charactersRendered < RENEW_AFTER_CHARACTERS) return;
      void this.retire(slot);
      this.warmUp();
    }, SPARE_IDLE_MS).unref();
  }

  private async retire(slot: Slot): Promise<void> {
    clearTimeout(slot.timer);
    this.slots.delete(slot);
    this.queue.unshift(...slot.tasks.splice(0));
    this.dispatch();
    await slot.worker.terminate();
  }
}

function patienceMs({ text }: RenderJob): number {
  return Math.min(STUCK_AFTER.leastMs + (text.length / 1000) * STUCK_AFTER.msPerKilobyte, STUCK_AFTER.mostMs);
}
