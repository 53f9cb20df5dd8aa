export interface Font {
  title: string;
  isSerif: boolean;
  /** The weight that suits it in a headline. */
  weight: number;
  /** The size of its text beside Newsreader's, whose letters are small. */
  scale: number;
}

/** The bundled fonts, by the name of their Fontsource package. */
export const FONTS = {
  newsreader: { title: 'Newsreader', isSerif: true, weight: 500, scale: 1 },
  'source-serif-4': { title: 'Source Serif 4', isSerif: true, weight: 600, scale: 0.93 },
  fraunces: { title: 'Fraunces', isSerif: true, weight: 600, scale: 0.9 },
  inter: { title: 'Inter', isSerif: false, weight: 650, scale: 0.83 },
  'dm-sans': { title: 'DM Sans', isSerif: false, weight: 700, scale: 0.87 },
  'atkinson-hyperlegible-next': {
    title: 'Atkinson Hyperlegible Next',
    isSerif: false,
    weight: 700,
    scale: 0.89,
  },
  'jetbrains-mono': { title: 'JetBrains Mono', isSerif: false, weight: 700, scale: 0.8 },
} as const satisfies Record<string, Font>;

export type FontName = keyof typeof FONTS;

export const FONT_NAMES = Object.keys(FONTS) as FontName[];

/** For `font-family`. */
export function fontStack(name: FontName): string {
  const { title, isSerif } = FONTS[name];
  return `'${title} Variable', ${isSerif ? "Georgia, 'Noto Serif', serif" : 'system-ui, sans-serif'}`;
}
