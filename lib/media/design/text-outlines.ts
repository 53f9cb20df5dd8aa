import fs from 'node:fs';
import { FONTS, type FontName } from '@/lib/config/fonts';
import { packagePath } from '@/lib/config/package-dir';

/** The size of a traced font. */
export const UNITS = 1000;
/** These have Greek and Cyrillic, for the fonts that lack them. */
export const STAND_INS = { serif: 'source-serif-4', sans: 'inter' } as const;
const TRACKING = -12;

type Letter = [advance: number, path: string];

/** What the build leaves of a font. */
export interface TracedFont {
  letters: Record<string, Letter>;
  /** By pair of unaccented letters. */
  kerning: Record<string, number>;
}

const fonts = new Map<FontName, TracedFont>();

function traced(name: FontName): TracedFont {
  const font =
    fonts.get(name) ??
    (JSON.parse(fs.readFileSync(packagePath('dist', 'fonts', `${name}.json`), 'utf8')) as TracedFont);
  fonts.set(name, font);
  return font;
}

function letterFor(character: string, name: FontName): Letter | undefined {
  return (
    traced(name).letters[character] ??
    traced(STAND_INS[FONTS[name].isSerif ? 'serif' : 'sans']).letters[character]
  );
}

/** Without the signs that no bundled font has, such as emoji. Null where that would lose a letter. */
export function drawable(text: string, name: FontName): string | null {
  const characters = [...text.normalize('NFC').replace(/\s+/g, ' ')];
  if (characters.some((character) => /\p{L}/u.test(character) && !letterFor(character, name))) return null;
  const kept = characters.filter((character) => letterFor(character, name));
  return kept.join('').replace(/ +/g, ' ').trim() || null;
}

/** A text as the outlines of its letters, at a size of 1, with its baseline at 0. No font of the machine is used. */
export function outlineOf(text: string, name: FontName): { svg: string; width: number } {
  let [paths, width, last] = ['', 0, ''];
  for (const character of text) {
    const [advance, path] = letterFor(character, name) ?? [0, ''];
    const bare = character.normalize('NFD').charAt(0);
    width += traced(name).kerning[last + bare] ?? 0;
    paths += `<path transform="translate(${width})" d="${path}"/>`;
    width += advance + TRACKING;
    last = bare;
  }
  return { svg: `<g transform="scale(${1 / UNITS} ${-1 / UNITS})">${paths}</g>`, width: width / UNITS };
}
