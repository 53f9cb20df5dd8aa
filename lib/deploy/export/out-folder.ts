import fs from 'node:fs';
import path from 'node:path';
import { errorCode, UserError } from '@/lib/config/user-error';
import { sha256 } from '@/lib/text/hash';

/** In the folder itself, so that it stays with the files however they are moved. */
const LIST = '.looseleaf-files.json';
/** Each file is named here before it is written, since a run that is killed saves no list. */
const JOURNAL = '.looseleaf-files.journal';

/** The folder that an export goes into. It replaces and deletes only files that an export wrote, and that are as it left them. */
export class OutFolder {
  readonly warnings: string[] = [];
  changes = { written: 0, removed: 0 };
  /** By file, the hash of what was written and the stamp that it then had. */
  private readonly known: Map<string, [hash: string, stamp: string]>;
  private readonly wanted = new Set<string>();
  private journal: number | null = null;
  /** Whether it names a file that could not be written whole. */
  private isJournalAhead = false;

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
      [...Object.entries(listed), ...this.leftByInterruption()].filter(([file]) =>
        path.resolve(root, file).startsWith(root + path.sep),
      ),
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
      fs.writeSync(
        (this.journal ??= fs.openSync(path.join(this.root, JOURNAL), 'a')),
        `\n${JSON.stringify(file)}`,
      );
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
      this.isJournalAhead = true;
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
    const list = path.join(this.root, LIST);
    fs.writeFileSync(`${list}.part`, JSON.stringify(Object.fromEntries(this.known)));
    fs.renameSync(`${list}.part`, list);
    if (this.journal !== null) fs.closeSync(this.journal);
    this.journal = null;
    if (!this.isJournalAhead) fs.rmSync(path.join(this.root, JOURNAL), { force: true });
  }

  /** The files of a run that did not end, whole or not. Their stamp matches nothing, so none is kept unread. */
  private leftByInterruption(): [file: string, known: [hash: string, stamp: string]][] {
    const journal = path.join(this.root, JOURNAL);
    const lines = fs.existsSync(journal) ? fs.readFileSync(journal, 'utf8').split('\n') : [];
    return [...new Set(lines)].flatMap((line) => {
      const file = parseJson<unknown>(line);
      if (typeof file !== 'string' || !this.stampOf(file)) return [];
      return [[file, [hashOf(fs.readFileSync(path.join(this.root, file))), 'interrupted']]];
    });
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

function parseJson<Data>(text: string): Data | null {
  try {
    return JSON.parse(text) as Data;
  } catch {
    return null;
  }
}

/** Null where it is missing or damaged. */
export function readJson<Data>(file: string): Data | null {
  try {
    return parseJson(fs.readFileSync(file, 'utf8'));
  } catch {
    return null;
  }
}
