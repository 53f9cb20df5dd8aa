import { LRUCache } from 'lru-cache';
import { CachedPage, type RenderedPage } from './cached-page';

/** The share of the memory that is for addresses with parameters or an odd spelling, of which anyone can invent more. */
const SHARE_FOR_VARIANTS = 1 / 8;

/** The pages in memory, within a bound. Made-up addresses can push out only each other. */
export class PageStore {
  /** Raised whenever anything is dropped for being outdated, so that a page rendered before that is not kept. */
  generation = 0;
  private megabytes = -1;
  private shelves: LRUCache<string, CachedPage>[] = [];

  get(key: string): CachedPage | undefined {
    const page = this.shelves[0]?.get(key) ?? this.shelves[1]?.get(key);
    return page && page.until > Date.now() ? page : undefined;
  }

  keep(key: string, page: RenderedPage): void {
    this.shelves[key === page.address ? 0 : 1]?.set(key, new CachedPage(page));
  }

  clear(megabytes: number): void {
    this.generation++;
    for (const shelf of this.shelves) shelf.clear();
    if (megabytes === this.megabytes) return;
    this.megabytes = megabytes;
    const shares = megabytes > 0 ? [1 - SHARE_FOR_VARIANTS, SHARE_FOR_VARIANTS] : [];
    this.shelves = shares.map(
      (share) =>
        new LRUCache({
          maxSize: megabytes * 2 ** 20 * share,
          sizeCalculation: (page, key) => page.size + key.length,
        }),
    );
  }

  dropCommentsOn(entryIds: string[]): void {
    this.generation++;
    for (const shelf of this.shelves)
      for (const [key, { comments }] of [...shelf.entries()])
        if (entryIds.some((id) => comments.has(id))) shelf.delete(key);
  }
}
