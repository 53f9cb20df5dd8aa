import type { LanguageFn } from 'highlight.js';
import type { Root } from 'mdast';
import type Temml from 'temml';
import { needsMoreLanguages } from './plugins/highlight';
import { mayHoldMaths } from './plugins/maths-syntax';
import type { RenderOptions } from './rendered';

/** The large libraries that one text needs. Without one, its syntax stays as it was typed. */
export interface Libraries {
  temml?: typeof Temml;
  languages?: Record<string, LanguageFn>;
  emoji?: (tree: Root) => void;
  smartQuotes?: (tree: Root) => void;
}

const MATHS_FENCE = /(?:```|~~~|language-)[ \t]*math\b/;
const EMOJI_CODE = /:[\w+-]+:/;

export async function librariesFor(text: string, options: RenderOptions): Promise<Libraries> {
  const libraries: Libraries = {};
  if (options.maths && (mayHoldMaths(text) || MATHS_FENCE.test(text)))
    libraries.temml = (await import('temml')).default;
  if (needsMoreLanguages(text)) libraries.languages = (await import('./every-language')).languages;
  if (options.emoji && EMOJI_CODE.test(text)) libraries.emoji = (await import('remark-gemoji')).default();
  if (options.smartQuotes) libraries.smartQuotes = (await import('./plugins/smart-quotes')).smartQuotes;
  return libraries;
}
