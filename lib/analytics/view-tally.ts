import { log } from '@/lib/config/log';
import type { Site } from '@/lib/site/site';
import { messageOf } from '@/lib/text/problem';
import { storeViews, type Views } from './store-views';

const SAVE_EVERY_MS = 5000;
/** In pairs of page and referring site. Past the second, which takes a database that is away, new pairs are dropped. */
const SAVE_AT = 1000;
const MOST_WAITING = 10_000;

/** Adds views up in memory, so that a busy site writes a few rows now and then instead of one for each. */
export class ViewTally {
  private waiting = new Map<string, Views>();
  private timer: NodeJS.Timeout | undefined;
  private saving: Promise<void> = Promise.resolve();
  private queued: Promise<void> | null = null;

  constructor(private readonly site: Site) {}

  add(entryId: string, referrer: string): void {
    this.keep({ entryId, referrer, views: 1 });
    if (this.waiting.size === SAVE_AT) void this.save();
  }

  /** Stores all that has been added so far. It never rejects: what it could not store waits for the next time. */
  save(): Promise<void> {
    return (this.saving = this.queued ??=
      this.saving.then(() => {
        this.queued = null;
        return this.store();
      }));
  }

  private keep(added: Views): void {
    const key = `${added.referrer} ${added.entryId}`;
    const kept = this.waiting.get(key);
    if (kept) kept.views += added.views;
    else if (this.waiting.size < MOST_WAITING) this.waiting.set(key, added);
    this.timer ??= setTimeout(() => void this.save(), SAVE_EVERY_MS).unref();
  }

  private async store(): Promise<void> {
    const batch = [...this.waiting.values()];
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting = new Map();
    try {
      if (batch.length > 0) await storeViews(this.site, batch);
    } catch (error) {
      log.warn(`Views could not be stored, and will be tried again: ${messageOf(error)}`);
      for (const views of batch) this.keep(views);
    }
  }
}
