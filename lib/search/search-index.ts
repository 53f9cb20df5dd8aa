import { setTimeout as delay } from 'node:timers/promises';
import { log } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import type { SearchDocument, SearchDriver } from './search-driver';
import type { SiteCode } from '@/lib/site-code';
import type { SiteView } from '@/lib/site/site-view';
import { messageOf } from '@/lib/text/problem';
import {
  itemReference,
  providedRecords,
  siteRecords,
  type IndexSettings,
  type SearchRecord,
} from './search-sources';

/** How often an index is compared afresh with its driver and its providers, and how soon after a failure. */
const [REVIEW_MS, RETRY_MS] = [10 * 60_000, 5000];
const SLICE_MS = 10;

/** One named index, kept in step with the site by content hash. */
export class SearchIndex {
  /** What it should hold, by reference. */
  records = new Map<string, SearchRecord>();
  readonly items = new Map<string, SearchRecord>();
  /** What the driver holds. Null until it has been asked. */
  private held: Map<string, string> | null = null;
  private failedProviders: string[] = [];
  private recordsOf: unknown = null;
  private syncedWith: unknown = null;
  private reviewAt = 0;
  private lastFault = '';
  private running: Promise<unknown> = Promise.resolve();
  private opening: Promise<SearchDriver> | null = null;
  private isClosed = false;

  constructor(
    readonly name: string,
    readonly settings: IndexSettings,
    private readonly makeDriver: () => Promise<SearchDriver>,
  ) {}

  get driver(): Promise<SearchDriver> {
    return (this.opening ??= this.makeDriver().catch((error: unknown) => {
      this.opening = null;
      throw error;
    }));
  }

  /** Makes `records` those of this view. */
  describe(view: SiteView): Map<string, SearchRecord> {
    if (this.recordsOf !== view.snapshot) {
      // The control panel searches the default index, so that holds everything.
      this.records = new Map(
        siteRecords(view, this.settings, this.name === 'default').map((record) => [record.reference, record]),
      );
      this.recordsOf = view.snapshot;
    }
    return this.records;
  }

  /** Brings the driver up to the latest view that `describe` was given. False where that failed, and will be tried again. */
  catchUp(code: SiteCode): Promise<boolean> {
    return this.inTurn(async () => {
      const isDue = Date.now() >= this.reviewAt;
      if (!isDue && (this.held === null || this.syncedWith === this.recordsOf)) return this.held !== null;
      try {
        await this.sync(code, isDue);
        this.lastFault = '';
        return true;
      } catch (error) {
        this.failed(error);
        return false;
      }
    });
  }

  failed(error: unknown): void {
    if (messageOf(error) !== this.lastFault && !this.isClosed)
      log.warn(`The search index "${this.name}" is away, and will catch up: ${messageOf(error)}`);
    [this.lastFault, this.held, this.reviewAt] = [messageOf(error), null, Date.now() + RETRY_MS];
  }

  change(records: SearchRecord[], removed: string[]): Promise<void> {
    return this.inTurn(async () => {
      for (const record of records) this.items.set(record.reference, record);
      for (const reference of removed) this.items.delete(reference);
      await this.write(records.map(toDocument), removed);
    });
  }

  rebuild(code: SiteCode, onProgress: (done: number, total: number) => void): Promise<void> {
    return this.inTurn(async () => {
      await this.listItems(code);
      if (this.failedProviders.length > 0)
        throw new UserError(
          `The provider "${this.failedProviders[0]}" did not answer, so the index was left as it was.`,
        );
      const [driver, records] = [await this.driver, [...this.records.values(), ...this.items.values()]];
      await driver.rebuild(this.batches(driver, records, (done) => onProgress(done, records.length)));
      this.reviewAt = 0;
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    (await this.opening?.catch(() => null))?.close?.();
  }

  private async sync(code: SiteCode, isReview: boolean): Promise<void> {
    const driver = await this.driver;
    if (isReview) {
      this.held = new Map((await driver.list()).map(({ reference, hash }) => [reference, hash]));
      await this.listItems(code);
      this.reviewAt = Date.now() + (this.failedProviders.length > 0 ? 6 * RETRY_MS : REVIEW_MS);
    }
    const { records, recordsOf, items, held } = this;
    const isKept = (reference: string): boolean =>
      records.has(reference) ||
      items.has(reference) ||
      this.failedProviders.some((name) => reference.startsWith(itemReference(name, '')));
    const removed = [...(held?.keys() ?? [])].filter((reference) => !isKept(reference));
    for (let start = 0; start < removed.length; start += 500)
      await this.write([], removed.slice(start, start + 500));
    const changed = [...records.values(), ...items.values()].filter(
      ({ reference, hash }) => held?.get(reference) !== hash,
    );
    for await (const batch of this.batches(driver, changed)) await this.write(batch, []);
    this.syncedWith = recordsOf;
  }

  private async listItems(code: SiteCode): Promise<void> {
    const { records, failed } = await providedRecords(code, this.settings);
    this.failedProviders = failed;
    if (failed.length === 0) this.items.clear();
    for (const record of records) this.items.set(record.reference, record);
  }

  private async write(documents: SearchDocument[], removed: string[]): Promise<void> {
    await (await this.driver).write(documents, removed);
    for (const reference of removed) this.held?.delete(reference);
    for (const { reference, hash } of documents) this.held?.set(reference, hash);
  }

  /** Gives way to requests every few milliseconds. */
  private async *batches(
    { batchCharacters = 1_000_000 }: SearchDriver,
    records: SearchRecord[],
    onProgress?: (done: number) => void,
  ): AsyncGenerator<SearchDocument[]> {
    let [batch, size, restedAt] = [[] as SearchDocument[], 0, performance.now()];
    for (const [rank, record] of records.entries()) {
      if (this.isClosed) throw new Error('The site was closed.');
      const document = toDocument(record);
      batch.push(document);
      size += document.text.length + 500;
      if (size >= batchCharacters || rank === records.length - 1) {
        yield batch;
        [batch, size] = [[], 0];
        onProgress?.(rank + 1);
      }
      if (performance.now() - restedAt > SLICE_MS) restedAt = await delay(4).then(() => performance.now());
    }
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.running.then(work);
    this.running = result.catch(() => undefined);
    return result;
  }
}

function toDocument({ reference, hash, document }: SearchRecord): SearchDocument {
  return { reference, hash, ...document() };
}
