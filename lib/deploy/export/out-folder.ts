import fs from 'node:fs';
import path from 'node:path';
import { errorCode, UserError } from '@/lib/config/user-error';
import { sha256 } from '@/lib/text/hash';

/** In the folder itself, so that it stays with the files however they are moved. */
const LIST = '.looseleaf-files.json';

/** The folder that an export goes into. It replaces and deletes only files that an export wrote, and that are as it left them. */
export class OutFolder {
  readonly warnings: string[] = [];
  changes = { written: 0, removed: 0 };
  /** By file, the hash of what was written and the stamp that it then had. */
  private readonly known: Map<string, [hash: string, stamp: string]>;
  private readonly wanted = new Set<string>();

  constructor(private readonly root: string) {
    try {
      fs.mkdirSync(root, { recursive: true });
      fs.accessSync(root, fs.constants.W_OK);
    } catch (error) {
      throw new UserError(
        `Cannot write to ${root} (${errorCode(error)}). Give --out a folder that you can write to.`,
      );
    }
    const listed = readJson<Record<string, [string, string]>>(path.join(root, LIST)) ?? {};
    this.known = new Map(
      Object.entries(listed).filter(([file]) => path.resolve(root, file).startsWith(root + path.sep)),
    );
  }

  /** Keeps files from the last run. False where one is missing or changed, and must be written again. */
  keep(files: string[]): boolean {
    if (!files.every((file) => this.known.has(file) && this.known.get(file)?.[1] === this.stampOf(file)))
      return false;
    for (const file of files) this.wanted.add(file);
    return true;
  }

  write(file: string, content: Uint8Array | string): void {
    const [hash, absolute] = [hashOf(content), path.join(this.root, file)];
    if (this.known.get(file)?.[0] === hash && this.keep([file])) return;
    try {
      const present = this.stampOf(file) && hashOf(fs.readFileSync(absolute));
      if (present && present !== hash && !this.known.has(file))
        return void this.warnings.push(`${file} is not from an export, so it was left as it is.`);
      if (present !== hash) {
        fs.mkdirSync(path.dirname(absolute), { recursive: true });
        fs.writeFileSync(absolute, content);
        this.changes.written++;
      }
    } catch (error) {
      const code = errorCode(error) ?? '';
      if (['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG'].includes(code))
        return void this.warnings.push(
          `${file} cannot be a file here (${code}). Give its page another address.`,
        );
      throw new UserError(
        `Cannot write ${absolute} (${code}). Check its permissions and the space on the disk.`,
      );
    }
    this.known.set(file, [hash, this.stampOf(file)]);
    this.wanted.add(file);
  }

  removeTheRest(): void {
    for (const [file, [hash]] of [...this.known].filter(([name]) => !this.wanted.has(name))) {
      const absolute = path.join(this.root, file);
      this.known.delete(file);
      if (!this.stampOf(file)) continue;
      if (hashOf(fs.readFileSync(absolute)) !== hash) {
        this.warnings.push(
          `${file} is no longer part of the site, but someone has changed it, so it was left.`,
        );
        continue;
      }
      fs.rmSync(absolute);
      this.changes.removed++;
      for (
        let folder = path.dirname(absolute);
        folder !== this.root && fs.readdirSync(folder).length === 0;
        folder = path.dirname(folder)
      )
        fs.rmdirSync(folder);
    }
  }

  /** Also after a failure, or the next run would take this one's files for someone else's. */
  saveList(): void {
    fs.writeFileSync(path.join(this.root, LIST), JSON.stringify(Object.fromEntries(this.known)));
  }

  private stampOf(file: string): string {
    try {
      const stats = fs.lstatSync(path.join(this.root, file), { throwIfNoEntry: false });
      return stats?.isFile() ? `${stats.size}-${stats.mtimeMs}` : '';
    } catch {
      return '';
    }
  }
}

function hashOf(content: Uint8Array | string): string {
  return sha256(content).slice(0, 16);
}

/** Null where it is missing or damaged. */
export function readJson<Data>(file: string): Data | null {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Data;
  } catch {
    return null;
  }
}
