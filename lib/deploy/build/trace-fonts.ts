import fs from 'node:fs';
import { create, type Font } from 'fontkit';
import { decompress } from 'wawoff2';
import { FONT_NAMES, FONTS, type FontName } from '@/lib/config/fonts';
import { STAND_INS, UNITS, type TracedFont } from '@/lib/media/design/text-outlines';

const OUTPUT = 'dist/fonts';
const KERNED = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,-’'];

/** Writes the outline of each font's letters, so that a server can render a title with no font and no library for fonts. */
export async function traceFonts(): Promise<void> {
  fs.mkdirSync(OUTPUT, { recursive: true });
  for (const name of FONT_NAMES) {
    const traced: TracedFont = { letters: {}, kerning: {} };
    for (const file of subsetsOf(name)) {
      const variable = create(Buffer.from(await decompress(fs.readFileSync(file)))) as Font;
      const font = variable.getVariation({ wght: FONTS[name].weight });
      traceLetters(font, traced);
      if (file.includes('-latin-wght-')) traceKerning(font, traced);
    }
    fs.writeFileSync(`${OUTPUT}/${name}.json`, JSON.stringify(traced));
  }
}

function subsetsOf(name: FontName): string[] {
  const folder = `node_modules/@fontsource-variable/${name}/files`;
  const isStandIn = Object.values(STAND_INS).some((standIn) => standIn === name);
  return fs
    .readdirSync(folder)
    .filter((file) => file.endsWith('-wght-normal.woff2') && (isStandIn || /-(latin|vietnamese)-/.test(file)))
    .map((file) => `${folder}/${file}`);
}

function traceLetters(font: Font, { letters }: TracedFont): void {
  const scale = UNITS / font.unitsPerEm;
  for (const code of font.characterSet) {
    const { id, path, advanceWidth } = font.glyphForCodePoint(code);
    if (id === 0) continue;
    const outline = path.toSVG().replace(/[\d.]+/g, (number) => String(Math.round(Number(number) * scale)));
    letters[String.fromCodePoint(code)] = [Math.round(advanceWidth * scale), outline];
  }
}

function traceKerning(font: Font, { kerning }: TracedFont): void {
  for (const first of KERNED) {
    const pairs = KERNED.map((second) => first + second);
    const { glyphs, positions } = font.layout(pairs.join(''), { liga: false, calt: false, rlig: false });
    if (glyphs.length !== 2 * pairs.length) continue;
    for (const [at, pair] of pairs.entries()) {
      const shift = (positions[2 * at]?.xAdvance ?? 0) - (glyphs[2 * at]?.advanceWidth ?? 0);
      if (shift) kerning[pair] = Math.round((shift * UNITS) / font.unitsPerEm);
    }
  }
}
