import { byName, type Draw } from './draw-tags';
import { gist } from './embeds';
import type { Expansion } from './expansion';
import { readArguments } from './literals';
import { codeBlock } from './markup';
import { comment, rule, scan, type Rule } from './scan';

/** Not `{#id}` after a heading, nor `${#list}` in a shell. */
export const NUNJUCKS_COMMENT = comment(/(?<!\$)\{#(?![\w-]+[^#\n]*\})/, /#\}/);

export function withoutNunjucksComments(text: string, expansion: Expansion): string {
  return text.includes('{#') ? expansion.unmask(scan(text, expansion, [NUNJUCKS_COMMENT])) : text;
}

/** A tag of Jekyll, Eleventy or a plugin. A link is its address at once, since it may stand in code or a filter. */
export function markLiquidTag(typed: string, expansion: Expansion): string {
  const [, end, name = '', rest = ''] = /^(?:\{%)?-?\s*(end)?([\w-]*)([^]*?)(?:-?%\})?$/.exec(typed) ?? [];
  const written = rest.trim();
  if (name === 'link' && expansion.dialect.name === 'jekyll')
    return expansion.addressOf(written.replace(/^["']|["']$/g, ''));
  if (name === 'post_url') return expansion.addressOf(`post:${written}`);
  const props = name === 'highlight' ? { written } : readArguments(written.replace(/^\((.*)\)$/s, '$1'));
  return expansion.mark({ name, role: end ? 'close' : 'open', props, source: '' });
}

/** Keeps every other rule out of what stands between `highlight` and its end. */
export function highlightedCode(expansion: Expansion): Rule {
  return {
    start: /\ufdd0/,
    read: (text, offset) => {
      const isHighlight = (rank: string | undefined, role: string): boolean => {
        const mark = expansion.marks[Number(rank)];
        return mark?.name === 'highlight' && mark.role === role;
      };
      const opening = rule(/\ufdd0/, /\ufdd0(\d+)\ufdd1/, ([, rank]) =>
        isHighlight(rank, 'open') ? (rank ?? '') : null,
      ).read(text, offset);
      const mark = opening && expansion.marks[Number(opening.replacement)];
      if (!opening || !mark) return null;
      const rest = text.slice(offset + opening.length);
      let [end, length] = [rest.length, rest.length];
      for (const { 0: sign, 1: rank, index } of rest.matchAll(/\ufdd0(\d+)\ufdd1/g)) {
        if (!isHighlight(rank, 'close')) continue;
        [end, length] = [index, index + sign.length];
        break;
      }
      const replacement = expansion.mark({ ...mark, role: 'whole', verbatim: rest.slice(0, end) });
      return { length: opening.length + length, replacement };
    },
  };
}

export const drawLiquidTag: Draw = byName({
  gist,
  highlight: (tag) => {
    const [language = null, ...options] = (tag.text('written') ?? '')
      .replace(/^["']([\w#+-]+)["'],?/, '$1')
      .split(/\s+/);
    return codeBlock(tag.typed(), language, options.join(' '));
  },
});
