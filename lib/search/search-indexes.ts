import { log } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import type { SearchDriver, SearchItem, SearchUpdates } from './search-driver';
import { EMBEDDED_NAMES } from '@/lib/site/search-names';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { own } from '@/lib/text/values';
import { SearchIndex } from './search-index';
import { itemRecord, itemReference, providersOf, type IndexSettings } from './search-sources';

/** The indexes that the settings name, each opened when it is first needed. */
export class SearchIndexes implements SearchUpdates {
  private readonly open = new Map<string, SearchIndex>();
  private following: Promise<unknown> | null = null;

  constructor(private readonly site: Site) {}

  get names(): string[] {
    return Object.keys(this.site.index.settings.search.indexes);
  }

  named(name: string): SearchIndex | undefined {
    const settings = own(this.site.index.settings.search.indexes, name);
    let index = this.open.get(name);
    if (JSON.stringify(index?.settings) !== JSON.stringify(settings)) {
      void index?.close();
      index = settings && new SearchIndex(name, settings, () => this.driverFor(name, settings));
      if (index) this.open.set(name, index);
      else this.open.delete(name);
    }
    return index;
  }

  /** Has every index catch up with this view, in the background. */
  follow(view: SiteView): void {
    const all = async (): Promise<void> => {
      for (const index of this.all()) {
        index.describe(view);
        await index.catchUp(view.code);
      }
    };
    this.following ??= all()
      .catch((error: unknown) => log.fault('Indexing', error))
      .finally(() => (this.following = null));
  }

  async update(item: SearchItem): Promise<void> {
    for (const index of this.all()) {
      const providers = providersOf(this.site.code, index.settings);
      const owners = new Set(
        providers.filter(({ provider, subset }) => provider.owns(item, subset)).map(({ name }) => name),
      );
      // It may have moved out of this index's subset.
      const left = providers.filter(({ name, provider }) => !owners.has(name) && provider.owns(item, null));
      if (owners.size + left.length > 0)
        await index.change(
          [...owners].map((name) => itemRecord(name, item, index.settings)),
          left.map(({ name }) => itemReference(name, item.reference)),
        );
    }
  }

  async remove(reference: string): Promise<void> {
    for (const index of this.all()) {
      const references = providersOf(this.site.code, index.settings).map(({ name }) =>
        itemReference(name, reference),
      );
      if (references.length > 0) await index.change([], references);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.open.values()].map((index) => index.close()));
  }

  private all(): SearchIndex[] {
    return this.names.flatMap((name) => this.named(name) ?? []);
  }

  private async driverFor(name: string, settings: IndexSettings): Promise<SearchDriver> {
    const { code, environment, index } = this.site;
    const embedded = async (): Promise<SearchDriver> =>
      (await import('./embedded-driver')).embeddedDriver(environment.dataDir, name);
    const kind = settings.driver ?? (environment.meilisearch ? 'meilisearch' : 'embedded');
    // A preview is handed production's variables, and would fill production's index with its own branch.
    if (environment.isOutsideProduction) return embedded();
    const custom = own(code.searchDrivers ?? {}, kind);
    if (custom) return custom(name);
    if (EMBEDDED_NAMES.includes(kind)) return embedded();
    if (kind !== 'meilisearch')
      throw new UserError(
        `There is no search driver "${kind}". Use embedded or meilisearch, or add it to searchDrivers.`,
      );
    if (!environment.meilisearch) throw new UserError(`The index "${name}" needs MEILISEARCH_URL.`);
    return (await import('./meilisearch-driver')).meilisearchDriver(
      environment.meilisearch,
      `${index.settings.search.prefix}${name}`,
    );
  }
}
