import fs from 'node:fs';
import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import { log } from '@/lib/config/log';
import { errorCode } from '@/lib/config/user-error';

/** Some mounts deliver no events, so the whole folder is also looked over this often. */
const SWEEP_MS = 30_000;
const SWEEP_WITHOUT_EVENTS_MS = 1000;

/**
 * Collects the paths that changed. It uses `fs.watch` directly because watcher libraries delay and merge events,
 * while the kernel queues one before the write returns: a request sent after a save always finds it.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, { watcher: fs.FSWatcher; inode: number }>();
  private changed = new Set<string>();
  private sweepMs = SWEEP_MS;
  private sweptAt = Date.now();

  /** Windows refuses to rename a folder that is watched, or holds one that is. There, one watcher covers the site. */
  constructor(private readonly recursive = process.platform === 'win32') {}

  watch(absolute: string, relative: string, inode: number): void {
    if (this.recursive && relative !== '') return;
    if (this.watchers.get(relative)?.inode === inode) return;
    this.forget(relative);
    try {
      const watcher = fs.watch(absolute, { persistent: false, recursive: this.recursive }, (event, name) => {
        const below = this.recursive ? name?.replaceAll('\\', '/') : name;
        const changed = [relative, below].filter(Boolean).join('/');
        // A folder that is removed and made again can get the same inode, but needs a new watcher.
        if (event === 'rename' && name && this.watchers.has(changed)) this.forgetTree(changed);
        this.changed.add(changed);
      });
      watcher.on('error', () => {
        this.forget(relative);
        this.changed.add(relative);
      });
      this.watchers.set(relative, { watcher, inode });
    } catch (error) {
      const code = errorCode(error);
      if (code === 'ENOENT' || code === 'EACCES' || this.sweepMs !== SWEEP_MS) return;
      log.warn(`Cannot watch ${absolute} (${code}). Changes are looked for once a second instead.`);
      this.sweepMs = SWEEP_WITHOUT_EVENTS_MS;
    }
  }

  /** The paths that changed since the last call; '' stands for the whole site. */
  async takeChanges(): Promise<Set<string>> {
    // Between two turns the event loop always asks the system for events, which it need not do before the first.
    await nextLoopTurn();
    await nextLoopTurn();
    let changed = this.changed;
    this.changed = new Set();
    if (Date.now() - this.sweptAt > this.sweepMs) {
      this.sweptAt = Date.now();
      changed = new Set(['']);
    }
    return changed;
  }

  close(): void {
    for (const relative of this.watchers.keys()) this.forget(relative);
  }

  private forgetTree(folder: string): void {
    for (const relative of this.watchers.keys())
      if (`${relative}/`.startsWith(`${folder}/`)) this.forget(relative);
  }

  private forget(relative: string): void {
    this.watchers.get(relative)?.watcher.close();
    this.watchers.delete(relative);
  }
}
