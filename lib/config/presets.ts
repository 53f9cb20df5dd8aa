import type { FontName } from './fonts';

export interface Preset {
  headings: FontName;
  text: FontName;
  accent: string;
  /** The ground of its mail and its sharing images. Those of its pages are in `styles/presets.css`. */
  paper: string;
}

/** What each preset has until the settings say otherwise. */
export const PRESETS = {
  journal: { headings: 'newsreader', text: 'newsreader', accent: '#a63d18', paper: '#faf8f4' },
  magazine: { headings: 'fraunces', text: 'source-serif-4', accent: '#c42847', paper: '#f5f4f2' },
  manual: { headings: 'inter', text: 'inter', accent: '#2457c5', paper: '#f4f6f9' },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
