/** Accents, and the optional vowel marks of Hebrew and Arabic. Other scripts' marks are part of their letters. */
const OPTIONAL_MARKS =
  /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670]|[\u00ad\u0640]/gu;
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

/** A character of a script that puts no spaces between words, or joins particles to them. */
export const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** The signs that are part of a word: the end of `C++`, and of `C#` but not `issue#12`. */
export const WORD_SIGNS = /(?<=[a-zA-Z])\+\+(?![a-zA-Z+])|(?<=(?<![a-zA-Z\d])[a-zA-Z])[#♯](?![a-zA-Z#])/u;
const SIGNS = new RegExp(`(${WORD_SIGNS.source})|[+#]+`, 'gu');

/** A text as it is compared: in lower case, without accents, and with one space for all that is no part of a word. */
export function foldWords(text: string): string {
  const plain = (run: string): string =>
    run
      .normalize('NFKD')
      .toLowerCase()
      .replace(OPTIONAL_MARKS, '')
      .normalize('NFC')
      .replace(/[ßøłđðæœþıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
      .replaceAll('♯', '#')
      .replace(/[^\p{L}\p{N}\p{M}+#]|\p{Variation_Selector}/gu, ' ');
  // Most text is ASCII, which needs none of that.
  return text
    .replace(/[^\0-\x7f]+/g, plain)
    .toLowerCase()
    .replace(SIGNS, (_, kept = '') => `${kept} `)
    .replace(/[\0-"$-*,-/:-`{-\x7f]+/g, ' ')
    .trim();
}
