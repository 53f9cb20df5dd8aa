import { byName, drawTags } from './draw-tags';
import { gist, linkOut, segment, SHORTCODES } from './embeds';
import type { Expansion } from './expansion';
import { NUNJUCKS_COMMENT } from './liquid-tags';
import { readArguments, readLiteral } from './literals';
import { plain } from './markup';
import { readElement } from './read-element';
import { comment, rule, scan } from './scan';

const START = /\{[{%]/;
const SHORTCODE =
  /\{([{%])-?\s*(\w+)\(((?:"[^"]{0,5000}"|'[^']{0,5000}'|`[^`]{0,5000}`|[^"'`]){0,2000}?)\)\s*-?[}%]\}/;
const END = /\{%-?\s*end\s*-?%\}/;
/** Since Zola 0.23, Tera's components stand where shortcodes did. */
const COMPONENT = /\{[{%]-?\s*(<[^]{1,5000}?>)\s*-?[}%]\}/;
const RAW = /\{%-?\s*raw\s*-?%\}([^]*?)(?:\{%-?\s*endraw\s*-?%\}|$)/;
const ESCAPED = /(\{[{%])\/\*([^]{0,5000}?)\*\/([}%]\})/;

const draw = byName({
  ...SHORTCODES,
  gist,
  streamable: (tag) => {
    const address = `streamable.com/${segment(tag, 'id', 0)}`;
    return linkOut(`https://${address}`, address);
  },
});

export function expandZola(text: string, expansion: Expansion): string {
  const unescaped = (code: string): string =>
    code
      .replace(new RegExp(ESCAPED, 'g'), '$1$2$3')
      .replace(new RegExp(RAW, 'g'), (whole, held: string) => (whole.endsWith(held) ? whole : held));
  const rules = [
    rule(START, ESCAPED, ([whole]) => expansion.mask(plain(unescaped(whole)))),
    comment(/\{%-?\s*comment\(\)\s*-?%\}/, END),
    NUNJUCKS_COMMENT,
    rule(START, RAW, ([, held = '']) => expansion.mask(held)),
    rule(START, COMPONENT, ([source, element = '']) => {
      const mark = readElement(element, 0, readLiteral);
      return mark && expansion.mark({ ...mark, source });
    }),
    rule(START, END, ([source]) => expansion.mark({ name: '', role: 'close', props: {}, source })),
    rule(START, SHORTCODE, ([source, kind, name = '', written = '']) =>
      expansion.mark({ name, role: kind === '%' ? 'open' : 'whole', props: readArguments(written), source }),
    ),
  ];
  return drawTags(scan(text, expansion, rules, unescaped), expansion, draw);
}
