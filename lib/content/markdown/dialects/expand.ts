import { expandAntlers } from './antlers';
import { expandDirectives } from './containers';
import type { Dialect } from './dialect';
import { RESERVED, type Expansion } from './expansion';
import { expandHugo } from './hugo';
import { expandEleventy, expandKramdown } from './jekyll';
import { withoutLiquid } from './liquid-source';
import { markLiquidTag, withoutNunjucksComments } from './liquid-tags';
import { expandMdx } from './mdx';
import { expandMkDocs } from './mkdocs';
import { expandObsidian } from './obsidian';
import { expandZola } from './zola';

type Step = (text: string, expansion: Expansion) => string;

const STEPS: Record<Dialect['name'], Step> = {
  jekyll: expandKramdown,
  eleventy: expandEleventy,
  hugo: expandHugo,
  zola: expandZola,
  mkdocs: expandMkDocs,
  obsidian: (text, expansion) => expandObsidian(text, expansion),
  mdx: expandMdx,
  docusaurus: expandMdx,
  vitepress: expandMdx,
  astro: (text, expansion) => expandDirectives(text, expansion, false),
  statamic: (text, expansion) => (text.includes('{{') ? expandAntlers(text, expansion) : text),
  markdown: (text) => text,
};

const skipLiquid: Step = (text, expansion) =>
  withoutLiquid(text, ({ source }) => markLiquidTag(source, expansion));

/** Turns a tool's own marks into Markdown and HTML. With no `runLiquid`, what depends on Liquid is left out. */
export function expand(source: string, expansion: Expansion, runLiquid = skipLiquid): string {
  const { name, hasTemplates } = expansion.dialect;
  let text = source.replace(RESERVED, '');
  if (hasTemplates && name !== 'jekyll') text = withoutNunjucksComments(text, expansion);
  if (hasTemplates && /\{[{%]/.test(text)) text = runLiquid(text, expansion);
  if (expansion.components.length > 0 && /^[ \t>]*::\w/m.test(text) && !text.includes('\ufdd0'))
    text = expansion.unmask(expandDirectives(text, expansion, true));
  return expansion.unmark(expansion.unmask(STEPS[name](text, expansion))).replace(RESERVED, '');
}
