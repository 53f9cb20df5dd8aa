import { MATHS } from '../plugins/maths-syntax';
import type { Expansion } from './expansion';
import { openTag, plain } from './markup';
import { rule, type Rule } from './scan';

/** Keeps other rules out of `$…$`, where braces and angle brackets are TeX's. */
export function dollarMaths(expansion: Expansion): Rule {
  return rule(/\$/, MATHS, ([maths]) =>
    /^\$[^$]*(?:\{\{[<%]|%%|\{::|\{\/\*|\[\[|<\/|\/>|\ufdd0)/.test(maths) ? null : expansion.mask(maths),
  );
}

/** `\(…\)` and `\[…\]`, which are also how Markdown escapes a bracket: so only around what looks like TeX. */
export function bracketMaths(expansion: Expansion): Rule[] {
  const formula = (tex: string, kind: string): string =>
    `${openTag('code', { class: `language-math math-${kind}` })}${plain(tex.replace(/\s*\n[\s>]*/g, ' '))}</code>`;
  return [
    rule(/\\\\?\(/, /(\\\\?)\(((?:(?!\n\n)[^`]){1,1000}?)\1\)/, ([, , tex = '']) =>
      /[\\^_=]|^\s*[a-z]\s*$/i.test(tex) ? expansion.mask(formula(tex, 'inline')) : null,
    ),
    rule(
      /^[ \t]*\\\\?\[/,
      /([ \t]*)(\\\\?)\[((?:(?!\n\n)[^`]){1,5000}?)\2\](?=[ \t]*$)/m,
      ([, lead = '', , tex = '']) =>
        /[\\^_=]/.test(tex) ? lead + expansion.mask(formula(tex, 'display')) : null,
    ),
  ];
}
