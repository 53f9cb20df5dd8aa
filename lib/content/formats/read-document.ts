import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import vm from 'node:vm';
import { errorCode } from '@/lib/config/user-error';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import { sha256 } from '@/lib/text/hash';
import { errorAt, messageOf, SourceError, warningAt, type Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { SiteFile } from '../files/site-folder';
import type { FileReader, ParsedFile } from './format-drivers';

export const MAX_FILE_BYTES = 4 * 1024 * 1024;

const READ_SECONDS = 3;
const ALWAYS_QUICK_LENGTH = 20_000;
const timedContext = vm.createContext();
const timedRead = new vm.Script('read()');

export interface Body {
  /** UTF-8, kept outside the JavaScript heap. Line endings are line feeds. */
  readonly bytes: Buffer;
  readonly hash: string;
  readonly file: string;
  readonly line: number;
}

export interface Document {
  readonly ok: true;
  readonly file: SiteFile;
  /** Top-level keys are in lower case. */
  readonly data: ValueMap;
  readonly lines: Record<string, number>;
  readonly body: Body | null;
  /** The file's text as `textOf` needs it: all that comes before the body, or with `isWhole` all of it. */
  readonly head: { bytes: Buffer; isWhole: boolean };
  readonly problems: Problem[];
}

export interface BrokenDocument {
  readonly ok: false;
  readonly file: SiteFile;
  /** The id as far as it can be made out, so that the entry's place is kept while it is broken. */
  readonly id: string | null;
  /** Whether the text may be trying to hide something, so that what depends on it stays hidden too. */
  readonly mentionsAccess: boolean;
  readonly problems: Problem[];
}

const documents = new WeakMap<SiteFile, Document | BrokenDocument>();

/** Reads each version of a file once. It never throws, and never writes. */
export function readDocument(file: SiteFile, reader: FileReader): Document | BrokenDocument {
  let document = documents.get(file);
  if (!document) documents.set(file, (document = read(file, reader)));
  return document;
}

/** The text that a file had when it was read, with line feeds, whatever it holds now. */
export function textOf({ head, body }: Document): string {
  return head.bytes.toString() + (head.isWhole ? '' : (body?.bytes.toString() ?? ''));
}

export function makeBody(text: string, file: string, line: number, bytes?: Buffer): Body | null {
  return /\S/.test(text) ? new HashedBody(bytes ?? Buffer.from(text), file, line) : null;
}

/** Its hash is worked out on first use, since a start needs hardly any. */
class HashedBody implements Body {
  #hash: string | undefined;

  constructor(
    readonly bytes: Buffer,
    readonly file: string,
    readonly line: number,
  ) {}

  get hash(): string {
    return (this.#hash ??= sha256(this.bytes));
  }
}

function read(file: SiteFile, reader: FileReader): Document | BrokenDocument {
  let text: string | undefined;
  try {
    if (file.size > MAX_FILE_BYTES) {
      throw new SourceError(
        `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB. Split it, or move embedded images into files.`,
      );
    }
    const raw = fs.readFileSync(file.absolute);
    const decoded = decodeText(raw);
    text = normaliseText(decoded.text);
    const { data, lines, warnings, body, bodyLine } = readInTime(reader, text);
    const problems = warnings.map(({ line, message }) => warningAt(file.path, line, message));
    const isWhole = !/\S/.test(body) || text.slice(-body.length) !== body;
    // A clean file's bytes are kept as they were read, rather than encoded again.
    const isClean =
      decoded.encoding === 'utf-8' && decoded.markLength === 0 && decoded.text === text && isUtf8(raw);
    const bytes = isClean ? raw : Buffer.from(text);
    const bodyStart = isWhole ? bytes.length : Buffer.byteLength(text.slice(0, -body.length));
    const kept = makeBody(body, file.path, bodyLine, isWhole ? undefined : bytes.subarray(bodyStart));
    const head = { bytes: bytes.subarray(0, bodyStart), isWhole };
    return { ok: true, file, data, lines, body: kept, head, problems };
  } catch (error) {
    return {
      ok: false,
      file,
      id: /^id[ \t]*[:=][ \t]*["']?([^"'\s]+)/im.exec(text ?? '')?.[1] ?? null,
      mentionsAccess: text === undefined || /protect|draft|published/i.test(text),
      problems: [explain(file, error)],
    };
  }
}

/** The YAML parser takes quadratic time over some broken input, and only `vm` can interrupt it. */
function readInTime(reader: FileReader, text: string): ParsedFile {
  const hasShortFrontMatter = (): boolean =>
    /^(---|\+\+\+)\n[^]*?\S\n\1\n/.test(text.slice(0, ALWAYS_QUICK_LENGTH));
  if (text.length < ALWAYS_QUICK_LENGTH || hasShortFrontMatter()) return reader(text);
  try {
    timedContext.read = () => reader(text);
    return timedRead.runInContext(timedContext, { timeout: READ_SECONDS * 1000 }) as ParsedFile;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new SourceError(
      `Reading this takes more than ${READ_SECONDS} s. Look for an unclosed quote, or split the file.`,
    );
  } finally {
    timedContext.read = null;
  }
}

function explain(file: SiteFile, error: unknown): Problem {
  if (error instanceof SourceError) return errorAt(file.path, error.line, error.message);
  const code = errorCode(error);
  const remedy = code ? 'Check its permissions.' : 'Mend the file.';
  return errorAt(file.path, 1, `This cannot be read (${code ?? messageOf(error)}). ${remedy}`);
}
