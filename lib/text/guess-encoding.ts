import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { decodeText, normaliseText } from './decode-text';
import { isSourceError, SourceError } from './problem';

const JAPANESE_WORD = /(?<![a-z])[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}/gi;
// eslint-disable-next-line no-control-regex
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

export interface OutsideText {
  text: string;
  /** A sentence for the report, where the file does not say what its encoding is and is not UTF-8. */
  guess: string | null;
}

/** Reads a file that another program wrote. `named` is an encoding that the user or the file states. */
export function decodeOutsideText(bytes: Buffer, named?: string): OutsideText {
  if (named && !iconv.encodingExists(named))
    throw new SourceError(
      `"${String(named)}" is not an encoding. Name one such as shift_jis, gbk, euc-kr or windows-1251.`,
    );
  // Text in a code page is all but never valid UTF-8, so such a file is UTF-8 whatever is said of it.
  const isPlain = isUtf8(bytes) || bytes.includes(0) || /^(fffe|feff)/.test(bytes.toString('hex', 0, 2));
  if (isPlain) return { text: normaliseText(decodeText(bytes).text), guess: null };
  if (named && !/^utf-?8$/i.test(named)) {
    const text = iconv.decode(bytes, named);
    if (text.includes('\uFFFD'))
      throw new SourceError(`This is not ${named}. Name its encoding, or save it as UTF-8.`);
    return { text: normaliseText(text), guess: null };
  }
  const japanese = iconv.decode(bytes, 'cp932');
  if (!isMostlyUtf8(bytes) && isJapanese(japanese)) return guessed(japanese, 'Shift JIS (cp932)');
  const { text, encoding } = decodeText(bytes);
  return guessed(text, encoding === 'utf-8' ? 'UTF-8 with stray bytes of Windows-1252' : 'Windows-1252');
}

/** Whether these bytes are text in any encoding. */
export function isText(bytes: Buffer): boolean {
  if (bytes.toString('latin1', 0, 5) === '%PDF-') return false;
  try {
    return !BINARY.test(decodeText(bytes).text);
  } catch (error) {
    // A code page that cannot be told is still text.
    return isSourceError(error) && !BINARY.test(bytes.toString('latin1'));
  }
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return count(text, /\uFFFD/g) < count(text, /\P{ASCII}/gu) / 4;
}

/** A curly quote of Windows-1252 and the letter after it make a kanji too, but a lone one, in a Latin word. */
function isJapanese(text: string): boolean {
  const inWords = (text.match(JAPANESE_WORD) ?? []).join('');
  // Kana and the common kanji start with these bytes, which Russian, Chinese and Korean code pages hardly use.
  const common = count(
    iconv.encode(inWords, 'cp932').toString('latin1').replace(/(.)./gs, '$1'),
    /[\x81-\x98]/g,
  );
  return !text.includes('\uFFFD') && common > count(text, /\P{ASCII}/gu) / 2;
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

function guessed(decoded: string, name: string): OutsideText {
  const text = normaliseText(decoded);
  const lines = text.split('\n').filter((line) => /\P{ASCII}/u.test(line));
  const [first = ''] = lines;
  const at = first.search(/\P{ASCII}/u);
  const [sample] = /[^,;\t"<>]*$/.exec(first.slice(Math.max(at - 20, 0), at)) ?? [''];
  const [rest] = /^[^,;\t"<>]*/.exec(first.slice(at, at + 30)) ?? [''];
  return {
    text,
    guess: `The encoding was guessed to be ${name}, which decides ${lines.length} ${lines.length === 1 ? 'line' : 'lines'}. If "${sample}${rest}" looks wrong, save the file as UTF-8.`,
  };
}
