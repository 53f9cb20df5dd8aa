import { contrast, withContrast } from '@/lib/text/contrast';
import { FONTS, fontStack, type FontName } from './fonts';
import { PRESETS } from './presets';
import type { ThemeSettings } from './theme-settings';

/** In each scheme, a little nearer to grey than any ground that the accent stands on in any preset. */
const GROUNDS = { light: '#eeeae2', dark: '#28282c' };
/** Text needs 4.5. On a dark ground that is legible but dull. */
const RATIOS = { light: 4.5, dark: 6 };

export interface AccentColours {
  /** For links and labels. */
  text: string;
  button: string;
  onButton: string;
}

/** The settings, with the preset's choices where they have none. */
export interface Look {
  headings: FontName;
  text: FontName;
  /** For menus, dates and forms. */
  controls: FontName;
  paper: string;
  light: AccentColours;
  dark: AccentColours;
}

export function lookOf({ preset, fonts, accent }: Pick<ThemeSettings, 'preset' | 'fonts' | 'accent'>): Look {
  const usual = PRESETS[preset];
  const [headings, text] = [fonts.headings ?? usual.headings, fonts.text ?? usual.text];
  const suitsControls = (font: FontName): boolean => /^(inter|dm-sans|atkinson)/.test(font);
  return {
    ...{ headings, text, paper: usual.paper },
    controls: [text, headings].find(suitsControls) ?? 'inter',
    light: accentColours(accent ?? usual.accent, 'light'),
    dark: accentColours(accent ?? usual.accent, 'dark'),
  };
}

/** The CSS variables by which headings and running text take their fonts. */
export function fontTokens({ headings, text }: Look): Record<string, string | number> {
  return {
    '--font-heading': fontStack(headings),
    '--font-text': fontStack(text),
    '--heading-weight': FONTS[headings].weight,
    '--heading-adjust': headings === 'newsreader' ? 'none' : 0.46,
    '--text-scale': FONTS[text].scale,
  };
}

/** A button keeps the very colour unless it would vanish, since its label can be black or white. */
export function accentColours(accent: string, scheme: 'light' | 'dark'): AccentColours {
  const text = withContrast(accent, GROUNDS[scheme], RATIOS[scheme]);
  const button = contrast(accent, GROUNDS[scheme]) >= (scheme === 'light' ? 1.15 : 2.2) ? accent : text;
  return { text, button, onButton: contrast(button, '#ffffff') >= 4.55 ? '#ffffff' : '#000000' };
}
