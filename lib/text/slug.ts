import transliterate from '@sindresorhus/transliterate';

export interface SlugOptions {
  /** Spell Cyrillic, Greek and Arabic in Latin letters, as the addresses of a Statamic site do. */
  romanise?: boolean;
  keepDots?: boolean;
}

/** Never empty for text that is not blank, and a slug of a slug is the same slug. */
export function slugify(text: string, { romanise = false, keepDots = false }: SlugOptions = {}): string {
  if (/^[a-z0-9]+([ -][a-z0-9]+)*$/i.test(text)) return text.toLowerCase().replaceAll(' ', '-');
  const slug = foldLetters(text, romanise)
    .replaceAll('@', '-at-')
    .replace(/\p{Pd}/gu, '-')
    .replace(keepDots ? /[^\p{L}\p{M}\p{N}\s_.-]/gu : /[^\p{L}\p{M}\p{N}\s_-]/gu, '')
    .replace(/(?<![\p{L}\p{M}])\p{M}+|(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[\s-]+/g, '-')
    .replace(/^-|-$/g, '');
  if (/[^.]/.test(slug)) return slug;
  return [...text.trim()].map((symbol) => symbol.codePointAt(0)?.toString(16)).join('-');
}

/** Like `slugify`, but C, C++ and C# stay apart, whichever of them a site uses. */
export function termSlug(title: string, options?: SlugOptions): string {
  const spelt = title
    .replace(/(?<=[\p{L}\p{N}])\++/gu, (signs) => `${'-plus'.repeat(signs.length)}-`)
    .replace(/(?<=\p{L})#/gu, '-sharp-');
  return slugify(spelt, options);
}

/** "getting-started" as "Getting started". */
export function titleFromSlug(slug: string): string {
  const words = slug.replace(/[-_]+/g, ' ').trim() || slug;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function foldLetters(text: string, romanise: boolean): string {
  const bare = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize('NFC');
  const foreign = romanise
    ? /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Arabic}]+/gu
    : /\p{Script=Latin}+/gu;
  // The second pass is for accented letters that the tables know only bare.
  const spell = (word: string): string =>
    transliterate(transliterate(word).normalize('NFD').replace(/\p{M}/gu, '')).toLowerCase();
  return bare.replace(foreign, (word) => (/^[a-z]+$/.test(word) ? word : spell(word)));
}
