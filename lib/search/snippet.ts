import { escapeMarkup } from '@/lib/text/escape-markup';
import { foldWords, UNSPACED, WORD_SIGNS } from '@/lib/text/fold-words';
import { isPrefix, isTypoOf } from './query-words';

const [BEFORE, LENGTH] = [50, 200];
const WORD = new RegExp(
  `${UNSPACED.source}\\p{M}*|(?:(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}])+(?:${WORD_SIGNS.source})?`,
  'gu',
);

/** A stretch of the text around its first match, as escaped HTML with each match in `<mark>`. Null where nothing matches. */
export function snippetOf(text: string, words: string[], isFuzzy: boolean): string | null {
  const [first] = matchesIn(text, words, isFuzzy, firstLikelyPlace(text, words, isFuzzy));
  if (!first) return null;
  const start = first[0] <= BEFORE ? 0 : text.indexOf(' ', first[0] - BEFORE) + 1;
  const from = start > first[0] || (start === 0 && first[0] > BEFORE) ? first[0] : start;
  const part = cut(text.slice(from, from + LENGTH + 1));
  let [markup, at] = ['', 0];
  for (const [begin, end] of matchesIn(part, words, isFuzzy, 0)) {
    markup += `${escapeMarkup(part.slice(at, begin))}<mark>${escapeMarkup(part.slice(begin, end))}</mark>`;
    at = end;
  }
  return `${from > 0 ? '… ' : ''}${markup}${escapeMarkup(part.slice(at))}`;
}

export function openingOf(text: string): string {
  return escapeMarkup(cut(text.slice(0, LENGTH + 1)));
}

function cut(text: string): string {
  return text.length > LENGTH ? `${text.slice(0, LENGTH).replace(/ \S{0,30}$|\p{Cs}$/u, '')} …` : text;
}

/** Going word by word through a long text is slow, and the longest word is the most telling. */
function firstLikelyPlace(text: string, words: string[], isFuzzy: boolean): number {
  for (const word of words.toSorted((a, b) => b.length - a.length)) {
    // Beside letters and digits, a folded word holds only + and #.
    const pattern = word.replaceAll('+', '\\+').replace('#', '[#♯]');
    const at = text.search(new RegExp(`(?<![a-z\\d])${pattern}`, 'i'));
    if (at !== -1) return at;
  }
  return isFuzzy || /[\u00c0-\u1fff\u3000-\uffff]/.test(text) ? 0 : text.length;
}

function* matchesIn(
  text: string,
  words: string[],
  isFuzzy: boolean,
  from: number,
): Generator<[start: number, end: number]> {
  let skipTo = 0;
  for (const { 0: found, index } of text.slice(from).matchAll(WORD)) {
    const [start, token] = [from + index, foldWords(found)];
    if (start < skipTo || !token) continue;
    const run = words.find(
      (word) =>
        UNSPACED.test(word) &&
        word.startsWith(token) &&
        foldWords(text.slice(start, start + word.length)) === word,
    );
    if (run) yield [start, (skipTo = start + run.length)];
    else if (
      words.some(
        (word) =>
          token === word || (isPrefix(word) && token.startsWith(word)) || (isFuzzy && isTypoOf(word, token)),
      )
    )
      yield [start, start + found.length];
  }
}
