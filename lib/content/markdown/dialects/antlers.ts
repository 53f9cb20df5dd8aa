import { asText } from '@/lib/text/values';
import { drawTags } from './draw-tags';
import type { Expansion } from './expansion';
import { readArguments } from './literals';
import { comment, rule, scan } from './scan';

const PARTIAL = /(?<!@)\{\{\s*(\/?)partial\b(?::([\w./-]+))?((?:"[^"]*"|'[^']*'|[^"'}]){0,2000}?)\/?\s*\}\}/;

/** Only partials and comments. A partial is the site's component of the same name. */
export function expandAntlers(text: string, expansion: Expansion): string {
  const rules = [
    comment(/\{\{#/, /#\}\}/),
    rule(/\{\{/, PARTIAL, ([source, slash, name, written = '']) => {
      const { src, ...given } = readArguments(written);
      // A colon before its name makes an argument a variable.
      const props = Object.fromEntries(Object.entries(given).filter(([key]) => !key.startsWith(':')));
      return expansion.mark({
        name: name ?? asText(src) ?? '',
        role: slash ? 'close' : 'open',
        props,
        source,
      });
    }),
  ];
  return drawTags(scan(text, expansion, rules), expansion, () => null);
}
