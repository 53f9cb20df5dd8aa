import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { CustomFieldType } from './blueprints/custom-field-type';
import { buildIndex } from './build-index';
import type { ContentIndex } from './content-index';
import type { Claims } from './entries/entry';
import { FolderWatcher } from './files/folder-watcher';
import { belongsToSite, detectLayout, type Layout } from './files/layout';
import { SiteFolder } from './files/site-folder';
import { builtInFormats, type EntryFormats } from './formats/format-drivers';
import { patchIndex } from './patch-index';

const SAVE_GRACE_MS = 100;

export interface ContentOptions {
  /** Follow changes on disk. Otherwise the files are read once. */
  watch?: boolean;
  /** Never part of the site, wherever it is. */
  dataDir?: string;
  claims?: Claims;
  /** See `overlay`. */
  overlay?: ReadonlyMap<string, string | null>;
  /** Readers for more kinds of file, by extension. */
  formats?: EntryFormats;
  fieldTypes?: Record<string, CustomFieldType>;
}

/** A site's folder, and the index of it as it is now. */
export class ContentSource {
  private readonly layout: Layout;
  private readonly formats: EntryFormats;
  private readonly folder: SiteFolder;
  private readonly watcher: FolderWatcher | null;
  private snapshot: ContentIndex;
  private ownChanges = new Set<string>();
  private refreshing: Promise<unknown> = Promise.resolve();

  constructor(
    siteDir: string,
    private readonly options: ContentOptions = {},
  ) {
    this.layout = detectLayout(siteDir);
    this.formats = new Map([...builtInFormats(this.layout), ...(options.formats ?? [])]);
    this.watcher = options.watch ? new FolderWatcher() : null;
    const dataFolder =
      options.dataDir && `${path.relative(siteDir, options.dataDir).replaceAll(path.sep, '/')}/`;
    this.folder = new SiteFolder(path.resolve(siteDir), {
      includes: (relative) =>
        belongsToSite(this.layout, relative) && !(dataFolder && `${relative}/`.startsWith(dataFolder)),
      onFolder: (...folder) => this.watcher?.watch(...folder),
    });
    this.folder.rescan();
    if (options.overlay) this.folder.overlay(options.overlay);
    this.snapshot = this.build(null);
  }

  get index(): ContentIndex {
    return this.snapshot;
  }

  /** The index with every change that was made before this call. */
  refresh(): Promise<ContentIndex> {
    // In turn, because one that is under way may hold a change that it has not yet applied.
    const next = (): Promise<ContentIndex> => this.applyChanges();
    return (this.refreshing = this.refreshing.then(next, next));
  }

  private async applyChanges(): Promise<ContentIndex> {
    const changed = await this.takeChanges();
    if (changed.size === 0) return this.snapshot;
    const hadText = [...changed].filter(
      (file) => this.folder.files.get(file)?.size && !this.ownChanges.has(file),
    );
    this.ownChanges = new Set([...this.ownChanges].filter((file) => !changed.has(file)));
    const [first, ...others] = this.folder.rescan(changed);
    if (first === undefined) return this.snapshot;
    // An editor empties or moves a file before it writes it. Caught halfway, a file that protects others would not.
    if (hadText.some((file) => !this.folder.files.get(file)?.size)) {
      await delay(SAVE_GRACE_MS);
      others.push(...this.folder.rescan(await this.takeChanges()));
    }
    const only = others.every((file) => file === first) && this.folder.files.get(first);
    const patched = only && patchIndex(this.snapshot, only, this.formats);
    return (this.snapshot = patched || this.build(this.snapshot));
  }

  /** Has these files read from elsewhere, or with null taken as deleted. */
  overlay(places: ReadonlyMap<string, string | null>): void {
    this.folder.overlay(places);
    this.snapshot = this.build(this.snapshot);
  }

  filesBelow(folder: string): string[] {
    return [...this.folder.files.keys()].filter((file) => file.startsWith(`${folder}/`));
  }

  /** Has the next refresh look at files that we changed ourselves, whether or not any watcher reports them. */
  noteChanges(...files: string[]): void {
    for (const file of files) this.ownChanges.add(file);
  }

  private async takeChanges(): Promise<Set<string>> {
    return new Set([...((await this.watcher?.takeChanges()) ?? []), ...this.ownChanges]);
  }

  close(): void {
    this.watcher?.close();
  }

  private build(previous: ContentIndex | null): ContentIndex {
    const { folder, layout, formats } = this;
    return buildIndex({
      folder,
      layout,
      formats,
      fieldTypes: this.options.fieldTypes ?? {},
      claims: this.options.claims ?? (() => undefined),
      previous,
    });
  }
}
