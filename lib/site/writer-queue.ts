import { AsyncLocalStorage } from 'node:async_hooks';

export interface Change {
  /** Fills with the files that are written. */
  readonly touched: Set<string>;
  /** Whether the work around this is keeping its history already. */
  isRecorded: boolean;
}

export type Writer<Result> = (change: Change) => Promise<Result>;

/** Runs changes to a site one at a time. One that is begun inside another joins it. */
export class WriterQueue {
  private readonly current = new AsyncLocalStorage<Change & { isOver: boolean }>();
  private last: Promise<unknown> = Promise.resolve();
  private unfinished = 0;

  run<Result>(work: Writer<Result>): Promise<Result> {
    const outer = this.current.getStore();
    // A timer that a change started carries its context on, long after it has ended.
    if (outer && !outer.isOver) return work(outer);
    const change = { touched: new Set<string>(), isRecorded: false, isOver: false };
    this.unfinished++;
    const result = this.last
      .then(() => this.current.run(change, work, change))
      .finally(() => {
        change.isOver = true;
        // While it is on, it slows every callback in the process.
        if (--this.unfinished === 0) this.current.disable();
      });
    this.last = result.catch(() => undefined);
    return result;
  }

  note(...files: string[]): void {
    for (const file of files) this.current.getStore()?.touched.add(file);
  }
}
