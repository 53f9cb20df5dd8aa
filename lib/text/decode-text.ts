import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { SourceError } from './problem';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

export interface DecodedText {
  text: string;
  encoding: Encoding;
  /** Length in bytes of the byte-order mark, which `text` leaves out. */
  markLength: number;
}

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
    encoding === 'utf-8' ? content.toString('utf8') : iconv.decode(content, encoding, { stripBOM: false });
  if (text.includes('\0')) throw new SourceError('This is not a text file. Save it as UTF-8, or remove it.');
  return { text, encoding, markLength };
}

export function encodeText(text: string, encoding: Encoding): Buffer {
  return iconv.encode(text, encoding);
}

/** Text as the readers want it: line feeds only, and no stray marks at either end. */
export function normaliseText(text: string): string {
  // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z.
  return text
    .replace(/\r\r?\n?/g, (ending) => (ending === '\r\r' ? '\n\n' : '\n'))
    .replace(/^\uFEFF+|\x1a$/g, '');
}

function guessEncoding(bytes: Buffer): Encoding {
  // Text has no zero bytes, except in UTF-16, where every space and line break has one.
  if (bytes.length % 2 === 0 && bytes.includes(0)) {
    let balance = 0;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === 0) balance += at % 2 ? 1 : -1;
    if (Math.abs(balance) > bytes.length / 20) return balance > 0 ? 'utf-16le' : 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
