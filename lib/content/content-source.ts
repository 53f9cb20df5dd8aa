import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { isUserError } from '@/lib/config/user-error';
import { errorAt, type Problem } from '@/lib/text/problem';
import type { CustomFieldType } from './blueprints/custom-field-type';
import { buildIndex } from './build-index';
import type { ContentIndex } from './content-index';
import type { KnownEntries } from './entries/entry';
import { FolderWatcher } from './files/folder-watcher';
import { belongsToSite, detectLayout, type Layout } from './files/layout';
import { programFiles } from './files/program-files';
import { SiteFolder } from './files/site-folder';
import { builtInFormats, type EntryFormats } from './formats/format-drivers';
import {
  fileHold,
  LAYOUT_HOLD,
  lostFiles,
  NOTHING_KEPT,
  toKeep,
  withStandIns,
  type KeptSite,
} from './kept-files';
import { patchIndex } from './patch-index';

const SAVE_GRACE_MS = 100;

export interface ContentOptions {
  /** Follow changes on disk. Otherwise the files are read once. */
  watch?: boolean;
  /** Never part of the site, wherever it is. */
  dataDir?: string;
  /** The entries' rows. */
  known?: () => KnownEntries;
  /** What the database keeps of the site. */
  kept?: KeptSite;
  /** See `overlay`. */
  overlay?: ReadonlyMap<string, string | null>;
  /** Readers for more kinds of file, by extension. */
  formats?: EntryFormats;
  fieldTypes?: Record<string, CustomFieldType>;
}

/** A site's folder, and the index of it as it is now. */
export class ContentSource {
  private layout: Layout;
  private formats: EntryFormats;
  private folder: SiteFolder;
  private keeping: KeptSite;
  private overlaid: ReadonlyMap<string, string | null>;
  private readonly watcher: FolderWatcher | null;
  private snapshot: ContentIndex;
  private ownChanges = new Set<string>();
  private refreshing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly siteDir: string,
    private readonly options: ContentOptions = {},
  ) {
    this.keeping = options.kept ?? NOTHING_KEPT;
    this.overlaid = options.overlay ?? new Map();
    this.layout = this.layoutFor(detectLayout(siteDir));
    this.watcher = options.watch ? new FolderWatcher() : null;
    [this.formats, this.folder] = this.openFolder();
    this.snapshot = this.build(null);
  }

  /** What the database should keep of the site. It is the same object until that changes. */
  get kept(): KeptSite {
    return this.keeping;
  }

  /** Goes by what another process, or an admin's release, has left in the database. */
  adopt(kept: KeptSite): void {
    this.keeping = kept;
    this.rebuild();
  }

  /** Makes the index again from the same files, for when rows have changed under it. */
  rebuild(): void {
    this.snapshot = this.build(this.snapshot);
  }

  get index(): ContentIndex {
    return this.snapshot;
  }

  get unfollowedLinks(): string[] {
    return this.folder.unfollowedLinks;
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
    const hasNewLayout = (): boolean => this.layoutFor(this.lookAtLayout().found) !== this.layout;
    if (first === undefined && !hasNewLayout()) return this.snapshot;
    // An editor empties or moves a file before it writes it. Caught halfway, a file that protects others would not.
    if (hadText.some((file) => !this.folder.files.get(file)?.size)) {
      await delay(SAVE_GRACE_MS);
      others.push(...this.folder.rescan(await this.takeChanges()));
    }
    const isOneFile = others.every((file) => file === first) && !hasNewLayout();
    const only = isOneFile && this.folder.files.get(first ?? '');
    const patched = only && patchIndex(this.snapshot, only, this.formats);
    return (this.snapshot = patched || this.build(this.snapshot));
  }

  /** Has these files read from elsewhere, or with null taken as deleted. */
  overlay(places: ReadonlyMap<string, string | null>): void {
    this.folder.overlay((this.overlaid = places));
    this.rebuild();
  }

  filesBelow(folder: string): string[] {
    return [...this.folder.files.keys()].filter((file) => folder === '' || file.startsWith(`${folder}/`));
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
    const { found, problems: layoutProblems } = this.lookAtLayout();
    if (this.layoutFor(found) !== this.layout) {
      this.layout = this.layoutFor(found);
      [this.formats, this.folder] = this.openFolder();
    }
    const { root, files, problems } = this.folder;
    const indexOf = (shown: typeof files): ContentIndex =>
      buildIndex({
        folder: { root, files: shown, problems: [...problems, ...layoutProblems] },
        layout: this.layout,
        formats: this.formats,
        fieldTypes: this.options.fieldTypes ?? {},
        known: this.options.known?.() ?? new Map(),
        previous,
      });
    const actual = indexOf(files);
    const lost = lostFiles(this.keeping, actual);
    const index = lost.length === 0 ? actual : indexOf(withStandIns(files, lost, actual.locate));
    const kept = toKeep(index, this.keeping);
    if (!isDeepStrictEqual(kept, this.keeping)) this.keeping = kept;
    if (index === actual && found === this.layout) return index;
    const { settingsProblem } = actual;
    const aboutLost = actual.problems.filter(({ file }) => lost.some((one) => one.file === file));
    return {
      ...index,
      settingsProblem,
      problems: [
        ...new Set([...aboutLost, ...(settingsProblem ? [settingsProblem] : []), ...index.problems]),
      ],
      holds: [...(found === this.layout ? [] : [LAYOUT_HOLD]), ...lost.map((one) => fileHold(one, actual))],
    };
  }

  private layoutFor(found: Layout): Layout {
    return this.keeping.layout === 'structured' ? 'structured' : found;
  }

  /** A folder that would be refused at a start serves nothing while it is so. */
  private lookAtLayout(): { found: Layout; problems: Problem[] } {
    try {
      return { found: detectLayout(this.siteDir), problems: [] };
    } catch (error) {
      if (!isUserError(error)) throw error;
      return { found: 'structured', problems: [errorAt('.', 1, error.message)] };
    }
  }

  private openFolder(): [EntryFormats, SiteFolder] {
    const { layout, siteDir, options } = this;
    const dataFolder =
      options.dataDir && `${path.relative(siteDir, options.dataDir).replaceAll(path.sep, '/')}/`;
    const isProgram = programFiles(this.siteDir);
    const folder = new SiteFolder(path.resolve(siteDir), {
      includes: (relative) =>
        belongsToSite(layout, relative) &&
        !isProgram(relative) &&
        !(dataFolder && `${relative}/`.startsWith(dataFolder)),
      onFolder: (...watched) => this.watcher?.watch(...watched),
    });
    folder.rescan();
    folder.overlay(this.overlaid);
    return [new Map([...builtInFormats(layout), ...(options.formats ?? [])]), folder];
  }
}
