import { FORM_LINE } from '../block-syntax';
import { drawTags } from './draw-tags';
import type { Expansion } from './expansion';
import { readArguments } from './literals';
import { rule, scan, type Rule } from './scan';

const LEAF = /([ \t>]*)::([a-z][\w-]*)(?:\[([^\]\n]*)\])?(?:\{(.*)\})?[ \t]*$/im;

/** Rewrites `::: details Title`, as VitePress and Docusaurus have it, into the form that the parser knows. */
export function containers(expansion: Expansion): Rule[] {
  const line = /([ \t>]*)(:{3,}) *([a-z][\w-]*)(\[.*\])?(?: +([^\s{].*?))? *(\{.*\})?[ \t]*$/im;
  return [
    rule(
      /^[ \t>]*:{3,} *(?!v-pre)[A-Za-z]/,
      line,
      ([, lead = '', colons, name, label, title, attributes = '']) => {
        const written = label ?? (title ? `[${title}]` : '');
        // A title is rare to hold a comment, and must not show one.
        if (/\{\s*\/\*/.test(written + attributes)) return null;
        return lead + expansion.mask(`${colons}${name}${written}${attributes}`);
      },
    ),
  ];
}

/** `::name[label]{a=b}` on a line of its own. With `onlyMapped`, any other stays as typed. */
export function leafDirectives(expansion: Expansion, onlyMapped = false): Rule {
  return rule(/^[ \t>]*::[A-Za-z]/, LEAF, ([source, lead = '', name = '', verbatim, written = '']) =>
    (onlyMapped || FORM_LINE.test(source.trim())) && !expansion.components.includes(name)
      ? null
      : lead + expansion.mark({ name, role: 'whole', props: readArguments(written), source, verbatim }),
  );
}

export function expandDirectives(text: string, expansion: Expansion, onlyMapped: boolean): string {
  return drawTags(scan(text, expansion, [leafDirectives(expansion, onlyMapped)]), expansion, () => null);
}
