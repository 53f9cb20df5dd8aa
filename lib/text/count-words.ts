const UNSPACED = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}`;
/** In scripts without spaces, two characters take about as long to read as a word. */
const WORD = new RegExp(String.raw`[${UNSPACED}]{1,2}|[\p{L}\p{N}][^\s${UNSPACED}]*`, 'gu');

export function countWords(text: string): number {
  return text.match(WORD)?.length ?? 0;
}
