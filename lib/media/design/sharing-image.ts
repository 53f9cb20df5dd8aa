import type { FontName } from '@/lib/config/fonts';
import { lookOf } from '@/lib/config/look';
import type { ThemeSettings } from '@/lib/config/theme-settings';
import { loadSharp } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import { logoShape } from '@/lib/site/design/logo';
import { brandPicture } from './brand-picture';
import { drawable, outlineOf } from './text-outlines';

const [WIDTH, HEIGHT, MARGIN] = [1200, 630, 84];
const TITLE = { width: 980, height: 310, sizes: [104, 88, 76, 66, 56], leading: 1.12 };
const LOGO_HEIGHT = 64;
const INK = '#1a1714';

export interface SharingCard {
  title: string;
  siteTitle: string;
  theme: Pick<ThemeSettings, 'preset' | 'fonts' | 'accent'>;
  logo: MediaFile | undefined;
}

/** A JPEG of a post's title in the site's look. A title in a script that no bundled font has gives way to the site's. */
export async function drawSharingImage(card: SharingCard, dataDir: string): Promise<Buffer> {
  const { headings: font, paper, light } = lookOf(card.theme);
  const siteTitle = drawable(card.siteTitle.slice(0, 200), font) ?? '';
  const title = drawable(card.title.slice(0, 400), font);
  const { lines, size } = fit(title ?? siteTitle, font);
  const draw = (text: string, x: number, y: number, scale: number): string =>
    `<g fill="${INK}" transform="translate(${x} ${y}) scale(${scale})">${outlineOf(text, font).svg}</g>`;

  const shape = card.logo && (await logoShape(card.logo));
  const logo = card.logo && shape && (await brandPicture(card.logo, 'mail-logo.png', dataDir));
  const logoWidth = shape ? Math.min((LOGO_HEIGHT * shape.width) / shape.height, 378) : 0;
  const [name = ''] = shape?.isWordmark || title === null ? [] : wrap(siteTitle, font, 720 / 42, 1);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${paper}"/>`,
    `<g fill="${light.button}"><circle cx="${WIDTH}" r="330" opacity=".1"/><circle cx="${WIDTH}" r="170"/>`,
    `<rect y="${HEIGHT - 18}" width="${WIDTH}" height="18"/></g>`,
    logo
      ? `<image x="${MARGIN}" y="72" width="${logoWidth}" height="${LOGO_HEIGHT}" href="data:image/png;base64,${logo.toString('base64')}"/>`
      : '',
    draw(name, MARGIN + (logo ? logoWidth + 20 : 0), 118, 42),
    ...lines.map((line, at) =>
      draw(line, MARGIN, 516 - (lines.length - 1 - at) * size * TITLE.leading, size),
    ),
    '</svg>',
  ];
  const sharp = await loadSharp();
  return sharp(Buffer.from(svg.join('')))
    .jpeg({ quality: 88, chromaSubsampling: '4:4:4' })
    .toBuffer();
}

/** The largest size at which the title fits. At the smallest it is cut short. */
function fit(title: string, font: FontName): { lines: string[]; size: number } {
  const at = (size: number): { lines: string[]; size: number } => ({
    lines: wrap(title, font, TITLE.width / size, Math.floor(TITLE.height / (size * TITLE.leading))),
    size,
  });
  const whole = TITLE.sizes.find((size) => at(size).lines.join(' ') === title);
  return at(whole ?? Math.min(...TITLE.sizes));
}

function wrap(text: string, font: FontName, width: number, mostLines: number): string[] {
  const fits = (line: string): boolean => outlineOf(line, font).width <= width;
  const shortened = (line: string): string => {
    let kept = line.slice(0, 120);
    while (!fits(`${kept}…`)) kept = kept.slice(0, -2);
    return `${kept.trimEnd()}…`;
  };
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && fits(`${last} ${word}`)) lines[lines.length - 1] = `${last} ${word}`;
    else if (lines.length === mostLines) return [...lines.slice(0, -1), shortened(last ?? '')];
    else lines.push(fits(word) ? word : shortened(word));
  }
  return lines;
}
