import vm from 'node:vm';
import { errorCode } from '@/lib/config/user-error';
import { decodeText, isCleanUtf8, normaliseText } from '@/lib/text/decode-text';
import { errorAt, messageOf, SourceError, warningAt, type Problem } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import { readBytes, type SiteFile } from '../files/site-folder';
import { makeBody, splitAtBody, type Body } from './body';
import type { FileReader, ParsedFile } from './format-drivers';

export const MAX_FILE_BYTES = 4 * 1024 * 1024;

const LINE_FEED = 0x0a;
const READ_SECONDS = 3;
const ALWAYS_QUICK_LENGTH = 20_000;
/** Enough to tell whether there is a body. */
const BYTES_AFTER_FENCE = 200;
const timedContext = vm.createContext();
const timedRead = new vm.Script('read()');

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

function read(file: SiteFile, reader: FileReader): Document | BrokenDocument {
  let text: string | undefined;
  try {
    if (file.size > MAX_FILE_BYTES) {
      throw new SourceError(
        `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB. Split it, or move embedded images into files.`,
      );
    }
    const raw = readBytes(file);
    const fenced = reader.leavesBodyAlone && readFencedFile(file, raw, reader);
    if (fenced) return fenced;
    const decoded = decodeText(raw);
    text = normaliseText(decoded.text);
    const { data, lines, warnings, body, bodyLine } = readInTime(reader, text);
    const problems = warnings.map(({ line, message }) => warningAt(file.path, line, message));
    const isWhole = !/\S/.test(body) || text.slice(-body.length) !== body;
    // A clean file's bytes are kept as they were read, rather than encoded again.
    const bytes = isCleanUtf8(raw) ? raw : Buffer.from(text);
    const bodyStart = isWhole ? bytes.length : Buffer.byteLength(text.slice(0, -body.length));
    const [head, kept] = isWhole
      ? [bytes, makeBody(body, file.path, bodyLine)]
      : splitAtBody(bytes, bodyStart, file.path, bodyLine);
    return { ok: true, file, data, lines, body: kept, head: { bytes: head, isWhole }, problems };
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

/** Nearly every file is clean UTF-8 with fenced keys, and then its body need not be decoded. Null for any other. */
function readFencedFile(file: SiteFile, raw: Buffer, reader: FileReader): Document | null {
  const fence = raw.toString('latin1', 0, 4);
  if ((fence !== '---\n' && fence !== '+++\n') || !isCleanUtf8(raw)) return null;
  const closing = raw.indexOf(`\n${fence}`, 3, 'latin1');
  if (closing === -1 || closing > ALWAYS_QUICK_LENGTH) return null;
  const lineEnd = raw.indexOf(LINE_FEED, closing + BYTES_AFTER_FENCE);
  const end = lineEnd === -1 ? raw.length : lineEnd + 1;
  let parsed: ParsedFile;
  try {
    parsed = reader(raw.toString('utf8', 0, end));
  } catch {
    // The whole text is needed to explain it.
    return null;
  }
  const { data, lines, warnings, body, bodyLine } = parsed;
  if (!/\S/.test(body)) return null;
  const [head, kept] = splitAtBody(raw, end - Buffer.byteLength(body), file.path, bodyLine);
  return {
    ok: true,
    file,
    data,
    lines,
    body: kept,
    head: { bytes: head, isWhole: false },
    problems: warnings.map(({ line, message }) => warningAt(file.path, line, message)),
  };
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
  const remedy = code ? 'Check its permissions.' : 'Fix the file.';
  return errorAt(file.path, 1, `This cannot be read (${code ?? messageOf(error)}). ${remedy}`);
}
