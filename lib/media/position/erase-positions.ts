import zlib from 'node:zlib';
import { eraseExifPositions } from './exif';

const XMP_NAME = String.raw`[\w-]{1,30}:(?:GPS\w{1,30}|Gps\w{1,30}|\w{0,30}(?:Latitude|Longt?itude)|lat|long)`;
/** Printable characters only, so that no match runs over the length bytes of the format around it. */
const IN_TEXT = [
  new RegExp(String.raw`(?<=\s)${XMP_NAME}\s{0,9}=\s{0,9}(?:"[ !#-;=-~]{0,200}"|'[ -&(-;=-~]{0,200}')`, 'g'),
  new RegExp(String.raw`<(${XMP_NAME})(?:\s[ -.0-;=?-~][ -;=?-~]{0,200})?>[\t\n\r -~]{0,500}?</\1>`, 'g'),
];
/** ISO 6709, as phones write it into a video: +51.5007-000.1246+012.000/ */
const ISO_6709 =
  /[+-]\d{2}(?:\d\d){0,2}\.\d{1,15}[+-]\d{1,3}(?:\d\d){0,2}\.\d{1,15}(?:[+-][\d.]{1,20})?(?:CRS\w{1,20})?\//g;
const PNG_MARK = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const MOST_TEXT_BYTES = 16 * 2 ** 20;

/**
 * Overwrites each position in a file's bytes, or in a stretch of them. Nothing moves, so pixels and sound stay as they
 * are, no offset in the file goes wrong, and a range of it can be served.
 */
export function erasePositions(bytes: Buffer, type: string): void {
  if (bytes.subarray(0, PNG_MARK.length).equals(PNG_MARK)) return eraseInPng(bytes);
  const text = bytes.toString('latin1');
  const isDrawing = type === 'image/svg+xml';
  // Drawings and documents are full of signed numbers.
  for (const pattern of isDrawing || type === 'application/pdf' ? IN_TEXT : [...IN_TEXT, ISO_6709])
    for (const { index, 0: found } of text.matchAll(pattern)) bytes.fill(' ', index, index + found.length);
  if (isDrawing) return eraseInEmbeddedPictures(bytes, text);
  eraseExifPositions(bytes);
  eraseLocationBoxes(bytes);
}

/** The `loci` box of an MP4 becomes padding. */
function eraseLocationBoxes(bytes: Buffer): void {
  const mark = 'loci\0\0\0\0';
  for (let at = bytes.indexOf(mark, 4); at !== -1; at = bytes.indexOf(mark, at + 1)) {
    const size = bytes.readUInt32BE(at - 4);
    if (size < 26 || size > 1000) continue;
    bytes
      .subarray(at, at - 4 + size)
      .fill(0)
      .write('free');
  }
}

/** Each chunk has a checksum, and one of text may be compressed. */
function eraseInPng(bytes: Buffer): void {
  let at = PNG_MARK.length;
  for (let name = ''; name !== 'IEND' && at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) break;
    name = bytes.toString('latin1', at + 4, at + 8);
    const data = bytes.subarray(at + 8, end);
    const isText = ['tEXt', 'zTXt', 'iTXt'].includes(name);
    if (isText ? textHasPosition(name, data) : name !== 'IDAT' && name !== 'fdAT' && changes(data)) {
      // A private chunk that decoders pass over.
      if (isText) bytes.fill(0, at + 4, end).write('voId', at + 4);
      bytes.writeUInt32BE(zlib.crc32(bytes.subarray(at + 4, end)), end);
    }
    at = end + 4;
  }
  if (at < bytes.length) erasePositions(bytes.subarray(at), '');
}

function textHasPosition(name: string, data: Buffer): boolean {
  const keyEnd = data.indexOf(0);
  const key = data.toString('latin1', 0, keyEnd);
  if (/gps|latitude|longitude/i.test(key)) return true;
  const start =
    name === 'iTXt'
      ? data.indexOf(0, data.indexOf(0, keyEnd + 3) + 1) + 1
      : keyEnd + (name === 'zTXt' ? 2 : 1);
  const isCompressed = name === 'zTXt' || (name === 'iTXt' && data[keyEnd + 1] === 1);
  try {
    const stored = data.subarray(start);
    const text = isCompressed
      ? zlib.inflateSync(stored, { maxOutputLength: MOST_TEXT_BYTES })
      : Buffer.from(stored);
    // ImageMagick writes a block as its name, its length and lines of hexadecimal.
    const hex =
      key.startsWith('Raw profile type') && text.toString('latin1').trim().split(/\s+/).slice(2).join('');
    return changes(hex ? Buffer.from(hex, 'hex') : text);
  } catch {
    return true;
  }
}

/** Erases positions in a part of a file, and says whether it had any. */
function changes(part: Buffer): boolean {
  const before = Buffer.from(part);
  erasePositions(part, '');
  return !part.equals(before);
}

function eraseInEmbeddedPictures(bytes: Buffer, text: string): void {
  for (const { index, 0: opening } of text.matchAll(/;base64,/g)) {
    const start = index + opening.length;
    const length = text.slice(start).search(/["')<]/);
    const written = text.slice(start, length === -1 ? undefined : start + length);
    // Inkscape breaks its lines with character references.
    const digits = written.replace(/&#?\w+;|%0[AD]/gi, (escape) => ' '.repeat(escape.length));
    const picture = Buffer.from(digits, 'base64');
    if (!changes(picture)) continue;
    const encoded = picture.toString('base64');
    for (let at = 0, next = 0; at < digits.length && next < encoded.length; at++)
      if (digits.charCodeAt(at) > 32) bytes[start + at] = encoded.charCodeAt(next++);
  }
}
