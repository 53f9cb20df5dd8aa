import { foldWords } from '@/lib/text/fold-words';
import type { Reader } from './load-readers';

const MOST_BYTES = 64;
const MOST_STARTS = 8;

/** Text as the index holds it. A search is a range over these. */
export function asWord(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(foldWords(text)).slice(0, MOST_BYTES);
}

/** A reader's address, name and roles, each from every word on, so that a search can begin at any of them. */
export function wordsOf({ email, name, roles }: Reader): Uint8Array<ArrayBuffer>[] {
  const endings = (text: string): string[] =>
    foldWords(text)
      .split(' ')
      .map((_, at, words) => words.slice(at).join(' '));
  // Nobody is told apart by "com".
  const texts = [endings(email).slice(0, -1), endings(name), roles]
    .flatMap((starts) => starts.slice(0, MOST_STARTS))
    .map((text) => Buffer.from(asWord(text)))
    .filter((word) => word.length > 0)
    .sort(Buffer.compare);
  // Whatever finds a word also finds a longer one that begins with it.
  return texts.filter((word, at) => !texts[at + 1]?.subarray(0, word.length).equals(word));
}
