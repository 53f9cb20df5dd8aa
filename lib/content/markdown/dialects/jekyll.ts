import { tidyAttributeLists, withAbbreviations } from './attribute-lists';
import { containers } from './containers';
import { drawTags, type Draw } from './draw-tags';
import type { Expansion } from './expansion';
import { drawHtmlBlock, htmlBlocks, joinInlineTags } from './html-blocks';
import { drawLiquidTag, highlightedCode } from './liquid-tags';
import { comment, rule, scan } from './scan';
import { bracketMaths, dollarMaths } from './tex';

/** A list of one item, which the table of contents replaces. */
const CONTENTS = /^(?:[ \t]*(?:[-*+]|\d+\.)(?: .*)?\n)?[ \t]*\{: ?toc\b[^}\n]*\}[ \t]*$/gm;

const draw: Draw = (tag, expansion) => drawHtmlBlock(tag, expansion) ?? drawLiquidTag(tag, expansion);

/** What Liquid has left of a Jekyll page: its own tags, and kramdown's additions to Markdown. */
export function expandKramdown(text: string, expansion: Expansion): string {
  const rules = [
    highlightedCode(expansion),
    comment(/\{::comment\}/, /\{:\/(?:comment)?\}/),
    rule(/\{::?[/a-z]/, /\{::(?:options|nomarkdown)\b[^}\n]*\}|\{:\/\w*\}/, () => ''),
    dollarMaths(expansion),
    ...bracketMaths(expansion),
    ...htmlBlocks(expansion),
  ];
  const masked = joinInlineTags(scan(text, expansion, rules))
    .replace(CONTENTS, '\n[[toc]]\n')
    // kramdown's mark for the end of a block.
    .replace(/^\^[ \t]*$/gm, '<!---->')
    // kramdown needs no space after the signs of a heading.
    .replace(/(?<=^|\n\n)(#{2,6})(?=\p{L})/gu, '$1 ');
  return drawTags(withAbbreviations(tidyAttributeLists(masked), expansion), expansion, draw);
}

/** What Liquid has left of an Eleventy page. */
export function expandEleventy(text: string, expansion: Expansion): string {
  const rules = [highlightedCode(expansion), ...containers(expansion), ...htmlBlocks(expansion)];
  return drawTags(scan(text, expansion, rules), expansion, draw);
}
