import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { lineAt, SourceError } from './problem';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

export interface DecodedText {
  text: string;
  encoding: Encoding;
  /** Length in bytes of the byte-order mark, which `text` leaves out. */
  markLength: number;
}

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const DOS_END_OF_FILE = '\x1a';
const CARRIAGE_RETURN = 0x0d;

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The one place where a file's bytes become text. Line endings are left as they are. */
export function decodeText(bytes: Buffer): DecodedText {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? guessEncoding(bytes);
  const markLength = marked?.[1].length ?? 0;
  const content = bytes.subarray(markLength);
  const text =
    encoding === 'utf-8' ? decodeUtf8(content) : iconv.decode(content, encoding, { stripBOM: false });
  if (text.includes('\0')) throw new SourceError('This is not a text file. Save it as UTF-8, or remove it.');
  return { text, encoding, markLength };
}

export function encodeText(text: string, encoding: Encoding): Buffer {
  return iconv.encode(text, encoding);
}

/** Text as the readers want it: line feeds only, and no stray marks at either end. */
export function normaliseText(text: string): string {
  const withoutMarks = (text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text).replace(/^\uFEFF+/, '');
  // A file converted to CRLF twice has two carriage returns before each line feed.
  return withoutMarks.includes('\r') ? withoutMarks.replace(/\r\r\n|\r\n?/g, '\n') : withoutMarks;
}

/** Whether decoding and normalising would give these very bytes back. */
export function isCleanUtf8(bytes: Buffer): boolean {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const hasEndMark = bytes.at(-1) === DOS_END_OF_FILE.charCodeAt(0);
  return !hasMark && !hasEndMark && !bytes.includes(0) && !bytes.includes(CARRIAGE_RETURN) && isUtf8(bytes);
}

function guessEncoding(bytes: Buffer): Encoding {
  // Text has no zero bytes, except in UTF-16, where every space and line break has one.
  if (bytes.length % 2 === 0 && bytes.includes(0)) {
    let balance = 0;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === 0) balance += at % 2 ? 1 : -1;
    if (Math.abs(balance) > bytes.length / 20) return balance > 0 ? 'utf-16le' : 'utf-16be';
  }
  if (isUtf8(bytes)) return 'utf-8';
  const raw = bytes.toString('latin1');
  const strays = raw.replace(UTF8_CHARACTER, '');
  const countHigh = (text: string): number => text.match(/[\x80-\xff]/g)?.length ?? 0;
  if (countHigh(strays) < countHigh(raw) / 2) return 'utf-8';
  // Western text has no long runs of different accented letters, and Windows-1252 leaves five bytes unused.
  const foreign = [...raw.matchAll(/[\xa1-\xff]{4,}|[\x81\x8d\x8f\x90\x9d]/g)].find(
    ([run]) => run.length === 1 || new Set(run).size > 2,
  );
  if (!foreign || raw.includes('\0')) return 'windows-1252';
  throw new SourceError(
    'This is in an encoding that cannot be told from its bytes, such as GBK or Shift JIS. Save it as UTF-8.',
    lineAt(raw, foreign.index),
  );
}

/** A byte that is not UTF-8 was pasted in from Windows-1252, and is read as that. */
function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const eitherKind = new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xff]`, 'g');
  return bytes
    .toString('latin1')
    .replace(eitherKind, (found) =>
      iconv.decode(Buffer.from(found, 'latin1'), found.length > 1 ? 'utf-8' : 'windows-1252'),
    );
}
