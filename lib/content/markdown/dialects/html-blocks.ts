import type { Draw } from './draw-tags';
import type { Expansion } from './expansion';
import { block } from './markup';
import { readElement } from './read-element';
import { rule, type Rule } from './scan';

const CONTAINERS =
  'address|article|aside|blockquote|center|dd|details|div|dl|dt|figcaption|figure|footer|h[1-6]|header|li|nav|ol|p|section|summary|table|tbody|td|tfoot|th|thead|tr|ul';
export const CONTAINER = new RegExp(`^(?:${CONTAINERS})$`);

/** Elements whose text is not Markdown. */
export function rawElements(expansion: Expansion): Rule {
  return rule(/<(?:pre|script|style|svg|textarea)[\s>]/, /<(\w+)[^]{0,200000}?<\/\1>/, ([whole, name]) =>
    // A blank line would end the HTML of a drawing.
    expansion.mask(name === 'svg' ? whole.replace(/\n\s*/g, ' ') : whole),
  );
}

export function htmlBlocks(expansion: Expansion): Rule[] {
  const read: Rule['read'] = (text, offset) => {
    const mark = readElement(text, offset);
    return mark && { length: mark.source.length, replacement: expansion.mark(mark) };
  };
  return [rawElements(expansion), { start: new RegExp(`</?(?:${CONTAINERS})[\\s>]`), read }];
}

/** To kramdown and Python-Markdown, an inline tag on a line of its own starts a paragraph rather than raw HTML. */
export function joinInlineTags(text: string): string {
  return text.replace(
    /(?<=^|\n\n)( {0,3}<(?:a|b|br|em|i|img|small|span|strong)\b[^<>\n]*>)[ \t]*\n[ \t]*(?=[\p{L}[!_]|\*\S)/gu,
    '$1 ',
  );
}

/**
 * In kramdown and Python-Markdown an element lasts until its closing tag, and holds Markdown where it has
 * a `markdown` attribute. In CommonMark it lasts until a blank line, after which its indentation would make code.
 */
export const drawHtmlBlock: Draw = (tag) => {
  if (!tag.source.startsWith('<')) return null;
  const { markdown, ...attributes } = tag.props;
  const closing = tag.closing?.source ?? '';
  if (!tag.closing) return tag.source;
  const isIndentedCode = /^(?: {4}|\t)\s*$/.test(tag.lead);
  if (markdown !== undefined && markdown !== '0')
    return block(tag.name === 'p' ? 'div' : tag.name, attributes, tag.inner().trim());
  if (isIndentedCode) return tag.source + tag.typed() + closing;
  return tag.source + tag.inner().replace(/\n[ \t]{4,}(?=<|$)/g, '\n') + closing;
};
