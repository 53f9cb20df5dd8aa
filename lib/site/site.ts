import type { Viewer } from './access/viewer';
import { prepareDataDir } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { UserError } from '@/lib/config/user-error';
import type { ContentIndex } from '@/lib/content/content-index';
import { ContentSource } from '@/lib/content/content-source';
import { editsBetween, removedBetween, type EntryEdit } from '@/lib/content/entries/entry-edits';
import { detectLayout } from '@/lib/content/files/layout';
import { siteFormats } from '@/lib/content/formats/site-formats';
import type { ContentStore } from '@/lib/content/store/content-store';
import { diskStore } from '@/lib/content/store/disk-store';
import type { Database } from '@/lib/db/database';
import { openDatabase } from '@/lib/db/open-database';
import { loadSiteCode } from '@/lib/load-site-code';
import type { SiteCode } from '@/lib/site-code';
import { Renderer } from '@/lib/content/markdown/renderer';
import { WorkerPool } from '@/lib/content/markdown/worker-pool';
import { Catalog } from './catalog/catalog';
import { mediaToRemember } from './media/media-to-remember';
import { Overlay } from './overlay/overlay';
import { overlayStore } from './overlay/overlay-store';
import { SiteView } from './site-view';
import { applyChange, type StateChange } from './state/change-state';
import { describeHold, goneGuards, holdsOf, type Hold } from './state/holds';
import { KeptStore, readKept } from './state/kept-store';
import { nextState, withRestrictions } from './state/next-state';
import { forgetting } from './state/restrictions';
import { StateStore } from './state/state-store';
import { WriterQueue, type Writer } from './writer-queue';

export interface SiteOptions {
  /** Follow changes to the files. Otherwise they are read once. */
  watch?: boolean;
  renderer?: Renderer;
  /** Its files are then the deployed ones, which can retire rows of the overlay. */
  isServer?: boolean;
}

/** A folder joined with its database. A process opens one, and takes a view of it for each request. */
export class Site {
  private latest: Catalog | null = null;
  private running: Promise<unknown> = Promise.resolve();
  private waiting: Promise<Catalog> | null = null;
  private readonly writers = new WriterQueue();
  private editsTakenAt: ContentIndex;

  private constructor(
    readonly environment: Environment,
    readonly database: Database,
    readonly code: SiteCode,
    private readonly content: ContentSource,
    private readonly states: StateStore,
    private readonly kept: KeptStore,
    private readonly renderer: Renderer,
    private readonly overlay: Overlay,
  ) {
    this.editsTakenAt = content.index;
  }

  static async open(
    environment: Environment,
    { watch, isServer, renderer = new Renderer(new WorkerPool(environment.siteDir)) }: SiteOptions = {},
  ): Promise<Site> {
    const { siteDir, dataDir } = environment;
    // First, so that a mistyped path is not made into a folder.
    detectLayout(siteDir);
    const code = await loadSiteCode(siteDir);
    if (environment.database.provider === 'sqlite') prepareDataDir(dataDir);
    const database = await openDatabase(environment.database, {
      mayMigrate: !environment.isPreview,
      isServerless: environment.isVercel,
    });
    const [states, overlay] = [new StateStore(database), new Overlay(database, environment)];
    let counters = await database.readCounters();
    if (isServer && !environment.isPreview && counters.files > 0)
      counters = await overlay.compareWithDeploy().then(() => database.readCounters());
    const [kept] = await Promise.all([readKept(database), states.pull(counters), overlay.pull(counters)]);
    const content = new ContentSource(siteDir, {
      watch,
      dataDir,
      formats: siteFormats(code),
      fieldTypes: code.fieldTypes,
      overlay: overlay.files,
      known: () => states.rows,
      kept,
    });
    const site = new Site(
      environment,
      database,
      code,
      content,
      states,
      new KeptStore(database, content, kept),
      renderer,
      overlay,
    );
    const fault = content.index.settingsProblem;
    // With its last good settings a server can go on serving. A command could not tell what is meant.
    if (fault && !(isServer && content.index.holds.some(({ file }) => file === fault.file))) {
      await site.close();
      throw new UserError(`${fault.file}:${fault.line}: ${fault.message}`);
    }
    await site.catalog();
    return site;
  }

  /** The files as they were last read. */
  get index(): ContentIndex {
    return this.content.index;
  }

  /** The files as they are now. It needs no database, and waits for none. */
  refreshFiles(): Promise<ContentIndex> {
    return this.content.refresh();
  }

  /** The site's files in a folder, at any depth. */
  filesBelow(folder: string): string[] {
    return this.content.filesBelow(folder);
  }

  /** Whether changes go into the database. Once any are there, so must the rest, or they would be hidden below them. */
  get isOverlaid(): boolean {
    return this.environment.isReadOnly || this.overlay.files.size > 0;
  }

  /** Where its files are changed. The next view has each change, with or without a watcher. */
  get store(): ContentStore {
    const store = this.isOverlaid
      ? overlayStore(this.database, this.environment.siteDir, (folder) => this.content.filesBelow(folder))
      : diskStore(this.index.locate);
    const noting = async (change: () => Promise<boolean>, ...files: string[]): Promise<boolean> => {
      this.refuseInPreview();
      return change().finally(() => {
        this.content.noteChanges(...files);
        this.writers.note(...files);
      });
    };
    return {
      read: store.read,
      write: (file, ...rest) => noting(() => store.write(file, ...rest), file),
      remove: (file, expected) => noting(() => store.remove(file, expected), file),
      move: async (from, to) => {
        // Seen as one change, an edit that lifts a rule and a move would look like an accident.
        await this.catalog();
        return noting(() => store.move(from, to), from, to);
      },
    };
  }

  /** Runs one change at a time. See `WriterQueue`. */
  exclusively<Result>(work: Writer<Result>): Promise<Result> {
    return this.writers.run(work);
  }

  /** The entries whose text has changed since the last call, by whatever hand. */
  async takeEdits(): Promise<{ edits: EntryEdit[]; removed: ReturnType<typeof removedBetween> }> {
    const { index } = await this.catalog();
    const changes = {
      edits: editsBetween(this.editsTakenAt, index),
      removed: removedBetween(this.editsTakenAt, index),
    };
    this.editsTakenAt = index;
    return changes;
  }

  /** The site as one viewer sees it, with every change to files and rows that was made before this call. */
  async view(viewer: Viewer): Promise<SiteView> {
    return new SiteView(await this.catalog(), viewer, this.renderer);
  }

  /** The last view that could be had, for an error page while the database is away. */
  lastView(viewer: Viewer): SiteView | null {
    return this.latest && new SiteView(this.latest, viewer, this.renderer);
  }

  /** Publishes, unpublishes or schedules an entry. Only its row changes. */
  async changeState(id: string, change: StateChange): Promise<void> {
    this.refuseInPreview();
    await this.inTurn(async () => {
      const catalog = await this.refresh();
      const { index } = catalog;
      const entry = index.byId.get(id);
      const collection = entry && index.collections.get(entry.collection);
      if (!entry || !collection)
        throw new UserError(`No entry has the id "${id}". "looseleaf entries list" shows them all.`);
      const hold = holdsOf(catalog).find(({ entries }) => entries.some((held) => held.id === id));
      if (hold && change.action !== 'unpublish') throw new UserError(describeHold(hold));
      const now = Date.now();
      await this.states.write([entry], (_, row) => {
        const changed = applyChange(change, nextState(entry, row, index, now), entry, collection, now);
        return hold ? changed : withRestrictions(entry, changed, index, now);
      });
    });
  }

  /** Lets what a lost file closed be as the remaining files say. Only an admin may ask for this. */
  async releaseHold(file: string): Promise<Hold> {
    this.refuseInPreview();
    return this.inTurn(async () => {
      const catalog = await this.refresh();
      const { index } = catalog;
      const hold = holdsOf(catalog).find((candidate) => candidate.file === file);
      if (!hold)
        throw new UserError(`Nothing is held because of "${file}". "looseleaf holds" lists what is.`);
      if (index.settingsProblem?.file === file)
        throw new UserError(
          `Fix ${file} first. Line ${index.settingsProblem.line}: ${index.settingsProblem.message}`,
        );
      if (index.holds.some((held) => held.file === file)) await this.kept.release(file);
      const entries = hold.entries.flatMap(({ id }) => index.byId.get(id) ?? []);
      await this.states.write(entries, (entry, row) =>
        nextState(entry, row && forgetting(row, file), index, Date.now()),
      );
      await this.states.rememberMedia(new Map(goneGuards(catalog, file).map(({ id }) => [id, null])));
      return hold;
    });
  }

  refuseInPreview(): void {
    if (this.environment.isPreview)
      throw new UserError(
        'This is a preview, which shares the database of the live site. Make changes there.',
      );
  }

  async close(): Promise<void> {
    this.content.close();
    await this.running;
    this.overlay.close();
    await Promise.all([this.renderer.close(), this.database.close()]);
  }

  /** Callers share a refresh only if it has not begun: one already under way may have missed their change. */
  private catalog(): Promise<Catalog> {
    return (this.waiting ??= this.inTurn(() => {
      this.waiting = null;
      return this.refresh();
    }));
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.running.then(work);
    this.running = result.catch(() => undefined);
    return result;
  }

  private async refresh(): Promise<Catalog> {
    const counters = await this.database.readCounters();
    if (await this.states.pull(counters)) {
      await this.kept.pull();
      // A file that was read before these rows came may be one of theirs, moved.
      if (this.index.entries.some(({ id, idIsDerived }) => idIsDerived && !this.states.rows.has(id)))
        this.content.rebuild();
    }
    if (await this.overlay.pull(counters)) this.content.overlay(this.overlay.files);
    const index = await this.content.refresh();
    if (this.latest?.isCurrent(index, this.states.rows, Date.now())) return this.latest;
    if (this.environment.isPreview) this.states.assume(index);
    else await this.kept.save().then(() => this.states.sync(index));
    const join = (): Catalog => new Catalog(index, this.states.rows, Date.now(), this.code, this.latest);
    const catalog = join();
    const guarding = this.environment.isPreview ? new Map<string, null>() : mediaToRemember(catalog);
    if (guarding.size > 0) await this.states.rememberMedia(guarding);
    return (this.latest = guarding.size > 0 ? join() : catalog);
  }
}
