import { errorAt, warningAt, type Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { SiteFile } from './files/site-folder';
import { readData } from './formats/format-drivers';
import { readDocument } from './formats/read-document';

/** A YAML file that describes the site rather than an entry. */
export interface ConfigFile {
  /** Its path below the folder that was listed, without the extension. */
  handle: string;
  file: string;
  /** Empty where the file is broken. A body is under `content`. */
  data: ValueMap;
  lines: Record<string, number>;
  isBroken: boolean;
}

const YAML_EXTENSION = /\.ya?ml$/i;

/** Reads the site's YAML files by path, and gathers what is wrong with those that were asked for. */
export class ConfigFiles {
  readonly problems: Problem[] = [];
  private readonly byName = new Map<string, SiteFile>();
  private readonly byLowerCaseName: Map<string, SiteFile>;
  private readonly reported = new Set<SiteFile>();

  constructor(files: Iterable<SiteFile>) {
    for (const file of files) {
      if (YAML_EXTENSION.test(file.extension)) this.byName.set(file.path.replace(YAML_EXTENSION, ''), file);
    }
    this.byLowerCaseName = new Map([...this.byName].map(([name, file]) => [name.toLowerCase(), file]));
  }

  /** `name` is a path with no extension. */
  read(name: string, handle = name): ConfigFile | null {
    // Language handles are kept in lower case, and their folders need not be.
    const file = this.byName.get(name) ?? this.byLowerCaseName.get(name.toLowerCase());
    if (!file) return null;
    const document = readDocument(file, readData);
    if (!this.reported.has(file)) this.problems.push(...document.problems);
    this.reported.add(file);
    if (!document.ok) return { handle, file: file.path, data: {}, lines: {}, isBroken: true };
    const data = document.body
      ? { ...document.data, content: document.body.bytes.toString() }
      : document.data;
    return { handle, file: file.path, data, lines: document.lines, isBroken: false };
  }

  /** The files in a folder, by name; with `deep`, those in its subfolders too. */
  list(folder: string, { deep = false } = {}): ConfigFile[] {
    return [...this.byName.keys()]
      .filter((name) => name.startsWith(`${folder}/`) && (deep || !name.includes('/', folder.length + 1)))
      .sort()
      .flatMap((name) => this.read(name, name.slice(folder.length + 1)) ?? []);
  }

  warn({ file, lines }: Pick<ConfigFile, 'file' | 'lines'>, key: string, message: string): void {
    this.problems.push(warningAt(file, lines[key], message));
  }

  fail({ file, lines }: Pick<ConfigFile, 'file' | 'lines'>, key: string, message: string): void {
    this.problems.push(errorAt(file, lines[key], message));
  }
}
