import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import { log } from '@/lib/config/log';
import type { ContentIndex } from '@/lib/content/content-index';
import { commentChangesSince } from '@/lib/db/comment-changes';
import type { ChangeCounters } from '@/lib/db/database';
import type { Site } from '@/lib/site/site';
import type { PageStore } from './page-store';

/** A database that takes longer than this is taken to be away, until it has answered. */
const PATIENCE_MS = 1000;

/** Drops from the store whatever has changed before a request came. Requests that come together share one look. */
export class ChangeWatch {
  private index: ContentIndex | null = null;
  private counters: ChangeCounters | null = null;
  private waiting: (() => void)[] = [];
  private isLooking = false;
  private isAway = false;

  constructor(
    private readonly site: Site,
    private readonly store: PageStore,
  ) {}

  whenCurrent(answer: () => void): void {
    this.waiting.push(answer);
    if (this.isLooking) return;
    this.isLooking = true;
    void this.serveWaiting();
  }

  private async serveWaiting(): Promise<void> {
    while (this.waiting.length > 0) {
      // A refresh waits two turns of the event loop, so it also covers the requests that come within the first.
      const files = this.site.refreshFiles();
      files.catch(() => undefined);
      await nextLoopTurn();
      const batch = this.waiting;
      this.waiting = [];
      await this.look(files).catch((error: unknown) => {
        log.fault('Looking for changes', error);
        this.store.clear(0);
        this.index = null;
      });
      for (const answer of batch) answer();
    }
    this.isLooking = false;
  }

  private async look(files: Promise<ContentIndex>): Promise<void> {
    const index = await files;
    const { megabytes } = index.settings.cache;
    if (index !== this.index) this.store.clear(megabytes);
    this.index = index;
    // While the database is away nobody can change a row, so what is cached stays true.
    if (this.isAway) return;
    const last = this.counters;
    const counters = await this.inTime(() => this.site.database.readCounters());
    if (
      !counters ||
      (last?.entries === counters.entries &&
        last.files === counters.files &&
        last.comments === counters.comments)
    )
      return;
    const areOnlyComments =
      last?.entries === counters.entries &&
      last.files === counters.files &&
      last.comments < counters.comments;
    const entryIds =
      areOnlyComments && (await this.inTime(() => commentChangesSince(this.site.database, last.comments)));
    if (entryIds) this.store.dropCommentsOn(entryIds);
    else this.store.clear(megabytes);
    this.counters = counters;
  }

  /** Null where the database fails or is slow. */
  private inTime<Result>(ask: () => Result | Promise<Result>): Result | null | Promise<Result | null> {
    let answer: Result | Promise<Result>;
    try {
      answer = ask();
    } catch {
      return null;
    }
    if (!(answer instanceof Promise)) return answer;
    const asked = answer;
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.isAway = true;
        resolve(null);
      }, PATIENCE_MS);
      void asked
        .then(resolve, () => resolve(null))
        .finally(() => {
          clearTimeout(timer);
          this.isAway = false;
        });
    });
  }
}
