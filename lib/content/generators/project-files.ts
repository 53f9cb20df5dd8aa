import fs from 'node:fs';
import { errorCode } from '@/lib/config/user-error';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { parseToml } from '@/lib/text/parse-toml';
import { parseYaml } from '@/lib/text/parse-yaml';
import { errorAt, SourceError, type Problem } from '@/lib/text/problem';
import type { Value, ValueMap } from '@/lib/text/values';
import { readBytes, type SiteFile } from '../files/site-folder';
import { MARKDOWN_EXTENSIONS, type EntryFormats } from '../formats/format-drivers';
import { MAX_FILE_BYTES, readDocument, type Document } from '../formats/read-document';
import { parseDataFile } from './data-files';

/** Settings that cannot be read, and that may be what keeps a page back. */
export class ProjectFault extends Error {
  readonly problem: Problem;

  constructor(file: string, line: number | undefined, message: string) {
    super(message);
    this.problem = errorAt(file, line, message);
  }
}

const MOST_TEMPLATE_BYTES = 100_000;

const texts = new WeakMap<SiteFile, string>();
const fenced = new WeakMap<SiteFile, boolean>();
const parsedSettings = new WeakMap<SiteFile, ValueMap>();

/** Each version of a file is read once, so the text outlasts a change on disk. */
export function textOfFile(file: SiteFile): string {
  let text = texts.get(file);
  if (text === undefined) {
    if (file.size > MAX_FILE_BYTES)
      throw new ProjectFault(
        file.path,
        1,
        `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`,
      );
    try {
      text = normaliseText(decodeText(readBytes(file)).text);
    } catch (error) {
      throw new ProjectFault(
        file.path,
        1,
        `This cannot be read (${errorCode(error)}). Check its permissions.`,
      );
    }
    texts.set(file, text);
  }
  return text;
}

function startsWithFence({ absolute }: SiteFile): boolean {
  const start = Buffer.alloc(16);
  try {
    const handle = fs.openSync(absolute, 'r');
    try {
      fs.readSync(handle, start);
    } finally {
      fs.closeSync(handle);
    }
  } catch {
    return false;
  }
  return normaliseText(decodeText(start).text).startsWith('---');
}

/** A pattern from the setting `key`, which may start with the `(?i)` of Go and Python. */
export function toRegExp(pattern: string, key: string, file: string): RegExp {
  try {
    return new RegExp(pattern.replace('(?i)', ''), pattern.includes('(?i)') ? 'i' : '');
  } catch {
    throw new ProjectFault(file, 1, `"${key}" holds ${pattern}, which is no regular expression. Correct it.`);
  }
}

/** Gives a parser's complaint its file. */
function parsing<Result>(file: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof SourceError ? new ProjectFault(file, error.line, error.message) : error;
  }
}

/** A project's files as an adapter sees them. It notes which were read, so that a change to one is noticed. */
export class ProjectFiles {
  readonly sources = new Map<string, SiteFile>();
  readonly settingsFiles = new Set<string>();

  constructor(
    private readonly files: ReadonlyMap<string, SiteFile>,
    /** In order. */
    readonly paths: string[],
    private readonly formats: EntryFormats,
  ) {}

  has(path: string): boolean {
    return this.files.has(path);
  }

  first(...paths: string[]): string | null {
    return paths.find((path) => this.has(path)) ?? null;
  }

  find(pattern: RegExp): string | null {
    return this.paths.find((path) => pattern.test(path)) ?? null;
  }

  /** `folder` ends in a slash. */
  below(folder: string): string[] {
    return this.paths.filter((path) => path.startsWith(folder));
  }

  markdownBelow(folder: string): string[] {
    return this.below(folder).filter((path) =>
      MARKDOWN_EXTENSIONS.includes(this.files.get(path)?.extension ?? ''),
    );
  }

  /** Notes a file as one that was read. */
  use(path: string): SiteFile | undefined {
    const file = this.files.get(path);
    if (file) this.sources.set(path, file);
    return file;
  }

  /** Empty where there is no such file. */
  text(path: string | null): string {
    const file = this.use(path ?? '');
    return file ? textOfFile(file) : '';
  }

  /** The text of a template, to look for something in. Empty where it is too large to be one. */
  template(path: string): string {
    return (this.files.get(path)?.size ?? 0) > MOST_TEMPLATE_BYTES ? '' : this.text(path);
  }

  /** Looks only at its first bytes, since a project may hold thousands of files that are copied as they are. */
  hasFrontMatter(path: string): boolean {
    const file = this.files.get(path);
    if (file && !fenced.has(file)) fenced.set(file, startsWithFence(file));
    return file !== undefined && fenced.get(file) === true;
  }

  /** The text of a file that may keep pages back. */
  settingsText(path: string | null): string {
    if (path !== null && this.has(path)) this.settingsFiles.add(path);
    return this.text(path);
  }

  /** YAML, TOML or JSON that may keep pages back. The top-level keys are in lower case. */
  settings(path: string | null): ValueMap {
    const [text, file] = [this.settingsText(path), this.files.get(path ?? '')];
    if (!file) return {};
    let data = parsedSettings.get(file);
    if (!data) {
      const parse = file.extension === '.toml' ? parseToml : parseYaml;
      data = parsing(file.path, () => parse(text.replace(/\n---\s*$/, '\n')).data);
      parsedSettings.set(file, data);
    }
    return data;
  }

  /** A file of data that decides nobody's access; null where it is missing or broken. */
  data(path: string | null): Value {
    const file = this.use(path ?? '');
    return file ? parseDataFile(file, textOfFile) : null;
  }

  /** A page's file, for a look ahead. It is not noted as read. Null where it is missing or broken. */
  peek(path: string): Document | null {
    const file = this.files.get(path);
    const reader = file && this.formats.get(file.extension);
    const document = reader && readDocument(file, reader);
    return document?.ok ? document : null;
  }
}
