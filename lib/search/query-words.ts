import { distance } from 'fastest-levenshtein';
import { foldWords, UNSPACED } from '@/lib/text/fold-words';

export const MAX_QUERY_LENGTH = 300;
/** As many as Meilisearch counts. */
const MOST_WORDS = 10;

const UNSPACED_RUN = new RegExp(`(?:${UNSPACED.source}\\p{M}*)+`, 'gu');

/** The folded words of a query. With `splitsRuns`, text without spaces is cut into its words too. */
export function queryWords(query: string, splitsRuns = false): string[] {
  const split = (run: string): string =>
    splitsRuns
      ? [...new Intl.Segmenter('ja', { granularity: 'word' }).segment(run)]
          .map(({ segment }) => segment)
          .join(' ')
      : run;
  return [
    ...new Set(
      foldWords(query)
        .replace(UNSPACED_RUN, (run) => ` ${split(run)} `)
        .split(' ')
        .filter(Boolean),
    ),
  ].slice(0, MOST_WORDS);
}

/** Each character of a script without spaces becomes a word, so that any run of them can be found as a phrase. */
export function spaced(folded: string): string {
  return UNSPACED.test(folded) ? folded.replace(UNSPACED_RUN, (run) => ` ${[...run].join(' ')} `) : folded;
}

/** A single letter begins too many words to mean any of them. */
export function isPrefix(word: string): boolean {
  return word.length >= 2 && !/^\d+$/.test(word);
}

/** Whether a folded text, with a space at each end, has every word. */
export function holdsWords(text: string, words: string[]): boolean {
  return words.every((word) =>
    text.includes(UNSPACED.test(word) ? word : isPrefix(word) ? ` ${word}` : ` ${word} `),
  );
}

export function typosAllowed(word: string): number {
  return word.length < 4 || /\d/.test(word) || UNSPACED.test(word) ? 0 : word.length < 9 ? 1 : 2;
}

/** Two letters that changed places count as one slip. */
export function isTypoOf(typed: string, word: string): boolean {
  const allowed = typosAllowed(typed);
  if (allowed === 0 || Math.abs(typed.length - word.length) > allowed) return false;
  const gap = distance(typed, word);
  if (gap !== allowed + 1 || typed.length !== word.length) return gap <= allowed;
  const at = [...typed].findIndex((letter, rank) => letter !== word[rank]);
  return typed[at] === word[at + 1] && typed[at + 1] === word[at];
}
