import type { Refusal } from './access/decide';
import type { Admission, Joined, Visible } from './access/gate';
import type { Viewer } from './access/viewer';
import type { Settings } from '@/lib/config/settings';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Language } from '@/lib/content/languages';
import type { SiteCode } from '@/lib/site-code';
import type { Renderer } from '@/lib/content/markdown/renderer';
import type { Catalog } from './catalog/catalog';
import { SiteQuery } from './query/site-query';
import { CacheDependencies } from './cache-dependencies';

/** The site at one moment, as one viewer may see it. */
export class SiteView {
  private siteRefusal: Promise<Refusal | null> | undefined;

  constructor(
    /** @internal Holds entries that have not been through the gate. */
    readonly catalog: Catalog,
    readonly viewer: Viewer,
    /** @internal */
    readonly renderer: Renderer,
    readonly dependencies = new CacheDependencies(catalog.validUntil),
  ) {}

  /** @internal */
  get index(): ContentIndex {
    return this.catalog.index;
  }

  get settings(): Settings {
    return this.index.settings;
  }

  get code(): SiteCode {
    return this.catalog.code;
  }

  /** The same for two views only if no file, row or status has changed between them. */
  get snapshot(): unknown {
    return this.catalog;
  }

  /** When the clock alone will next publish or expire something. */
  get changesAt(): number {
    return this.catalog.validUntil;
  }

  /** A query over the entries of these collections, or of all. */
  query(...collections: string[]): SiteQuery {
    return SiteQuery.over(this, collections);
  }

  /** The same moment, for someone else. */
  as(viewer: Viewer): SiteView {
    return new SiteView(this.catalog, viewer, this.renderer, this.dependencies);
  }

  /** The same moment, for another response. */
  afresh(): SiteView {
    return new SiteView(this.catalog, this.viewer, this.renderer);
  }

  language(handle?: string): Language {
    return this.index.languages.find((language) => language.handle === handle) ?? this.index.languages[0];
  }

  /** What this viewer may have of the entry with this id. */
  async admit(id: string | null | undefined): Promise<Admission> {
    const joined = id ? this.catalog.joined.get(id) : undefined;
    return joined ? this.pass(joined) : { access: 'absent' };
  }

  /** @internal */
  pass(joined: Joined): Promise<Admission> {
    this.dependencies.entries.add(joined.entry.id);
    return this.catalog.gate.admit(joined, this.viewer);
  }

  /** Why this viewer is kept out of the site as a whole. Null where they are not. */
  admitToSite(): Promise<Refusal | null> {
    return (this.siteRefusal ??= this.catalog.gate.admitToSite(this.viewer));
  }

  /** False on an open page of a closed site, which must tell nothing of the rest. */
  async isLetIn(): Promise<boolean> {
    return (await this.admitToSite()) === null;
  }

  /** Whether the entry is live and belongs in lists. */
  isListed(id: string): boolean {
    const joined = this.catalog.joined.get(id);
    return joined !== undefined && this.catalog.listed.has(joined);
  }

  /** @internal Those of these entries that this viewer may know of. */
  async visible(entries: (Joined | undefined)[]): Promise<Visible[]> {
    const admissions = await Promise.all(entries.flatMap((joined) => (joined ? this.pass(joined) : [])));
    return admissions.filter((admission) => 'facts' in admission);
  }
}
