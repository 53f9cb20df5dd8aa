import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '@/lib/config/user-error';
import { errorAt, type Problem } from '@/lib/text/problem';

/** One version of a file. A change on disk replaces the object, so it can key a cache. */
export interface SiteFile {
  /** Relative to the site, with forward slashes, composed (NFC). */
  readonly path: string;
  readonly absolute: string;
  /** In lower case, with its dot. */
  readonly extension: string;
  readonly size: number;
  readonly modifiedAt: number;
  readonly stamp: string;
  /** The kept text of a file of settings that is lost. */
  readonly standIn?: Buffer;
}

export function readBytes(file: SiteFile): Buffer {
  return file.standIn ?? fs.readFileSync(file.absolute);
}

export interface SiteFolderOptions {
  includes: (relative: string) => boolean;
  /** Called before a folder is listed, so that a watcher misses nothing that is written in between. */
  onFolder?: (absolute: string, relative: string, inode: number) => void;
}

/** The list of a site's files. Nothing outside it is ever read or served. */
export class SiteFolder {
  private readonly onDisk = new Map<string, SiteFile>();
  private overlaid = new Map<string, SiteFile | null>();
  private readonly unreadable = new Map<string, Problem>();
  private readonly folders = new Set<string>();
  private readonly links = new Set<string>();
  private changes = new Set<string>();

  constructor(
    readonly root: string,
    private readonly options: SiteFolderOptions,
  ) {}

  get files(): ReadonlyMap<string, SiteFile> {
    if (this.overlaid.size === 0) return this.onDisk;
    const files = new Map(this.onDisk);
    for (const [key, file] of this.overlaid) {
      if (file) files.set(key, file);
      else files.delete(key);
    }
    return files;
  }

  /** Puts other files in the place of these. Null hides one. */
  overlay(places: ReadonlyMap<string, string | null>): void {
    const fileAt = (key: string, absolute: string | null): SiteFile | null => {
      const [known, stats] = [
        this.overlaid.get(key),
        absolute && fs.statSync(absolute, { throwIfNoEntry: false }),
      ];
      if (!absolute || !stats) return null;
      return known?.absolute === absolute
        ? known
        : {
            path: key,
            absolute,
            extension: path.extname(key).toLowerCase(),
            size: stats.size,
            modifiedAt: Math.round(stats.mtimeMs),
            stamp: path.basename(absolute),
          };
    };
    this.overlaid = new Map(
      [...places]
        .filter(([key]) => this.options.includes(key))
        .map(([key, absolute]) => [key, fileAt(key, absolute)]),
    );
  }

  get unfollowedLinks(): string[] {
    return [...this.links].filter((link) => !this.onDisk.has(link.normalize('NFC')));
  }

  get problems(): Problem[] {
    return [...this.unreadable.values()];
  }

  /** Looks again at these files or folders ('' is the whole site), and returns the paths that differ. */
  rescan(paths: Iterable<string> = ['']): Set<string> {
    this.changes = new Set();
    const realRoot = fs.existsSync(this.root) ? fs.realpathSync(this.root) : this.root;
    // A link changes with its target, under a name that no event mentions.
    for (const relative of new Set([...paths, ...this.links])) {
      const key = relative.normalize('NFC');
      const wasFolder = this.folders.has(key);
      const seen = new Set<string>();
      this.visit(relative, realRoot, seen);
      const candidates = wasFolder ? [...this.onDisk.keys(), ...this.unreadable.keys()] : [key];
      for (const known of candidates) {
        const isInside = key === '' || known === key || known.startsWith(`${key}/`);
        if (isInside && !seen.has(known) && (this.onDisk.delete(known) || this.unreadable.delete(known)))
          this.changes.add(known);
      }
    }
    return this.changes;
  }

  private visit(relative: string, realRoot: string, seen: Set<string>): void {
    if (relative && !this.options.includes(relative)) return;
    const key = relative.normalize('NFC');
    const absolute = path.join(realRoot, relative);
    try {
      let stats = fs.lstatSync(absolute);
      this.links.delete(relative);
      if (stats.isSymbolicLink()) {
        this.links.add(relative);
        if (!this.isSafeLink(absolute, realRoot)) return;
        stats = fs.statSync(absolute);
      }
      if (stats.isDirectory()) {
        this.folders.add(key);
        this.options.onFolder?.(absolute, relative, stats.ino);
        for (const name of fs.readdirSync(absolute))
          this.visit(relative ? `${relative}/${name}` : name, realRoot, seen);
        if (this.unreadable.delete(key)) this.changes.add(key);
      } else if (stats.isFile()) {
        seen.add(key);
        this.record(key, absolute, stats);
      }
    } catch (error) {
      const code = errorCode(error);
      if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ELOOP') return;
      seen.add(key);
      if (!this.unreadable.has(key)) this.changes.add(key);
      this.unreadable.set(
        key,
        errorAt(key || '.', 1, `This cannot be read (${code}). Check its permissions.`),
      );
    }
  }

  private record(key: string, absolute: string, { size, mtimeMs, ctimeMs, ino }: fs.Stats): void {
    const stamp = `${ino}-${size}-${mtimeMs}-${ctimeMs}`;
    if (this.onDisk.get(key)?.stamp === stamp) return;
    const extension = path.extname(key).toLowerCase();
    this.onDisk.set(key, { path: key, absolute, extension, size, modifiedAt: Math.round(mtimeMs), stamp });
    this.changes.add(key);
  }

  /** A link may lead only to a file of its own kind that is part of the site anyway. */
  private isSafeLink(absolute: string, realRoot: string): boolean {
    const target = fs.realpathSync(absolute);
    const relative = path.relative(realRoot, target).replaceAll(path.sep, '/');
    if (path.isAbsolute(relative) || relative.startsWith('..') || !this.options.includes(relative))
      return false;
    return (
      fs.statSync(target).isFile() &&
      path.extname(target).toLowerCase() === path.extname(absolute).toLowerCase()
    );
  }
}
