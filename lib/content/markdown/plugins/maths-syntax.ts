import type { Root } from 'mdast';
import remarkMath from 'remark-math';
import type { Processor } from 'unified';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { holdBack, matchAt } from './constructs';
import { contextOf } from './file-context';

const BODY = String.raw`(?:[^$\\\x60\n]|\\[^]|\n(?![ \t>]*\n))`;
/** Pandoc's rule: no space just inside either dollar, and no digit after the second. */
const INLINE = String.raw`\$(?!\s)(${BODY}{1,2000})(?<!\s)\$(?![\d$])`;
const DOUBLE = String.raw`\$\$${BODY}{1,20000}\$\$(?!\$)`;
const QUOTED = String.raw`\$\x60[^\x60$\n]{1,2000}\x60\$`;
const FENCED = String.raw`\$\$[ \t]*\n(?:[^$]|\$(?!\$)){0,20000}?\n[ \t>]*\$\$[ \t]*(?=\n|$)`;

/** Anything that may be maths. Each tool's marks are not looked for inside it. */
export const MATHS = new RegExp([FENCED, DOUBLE, QUOTED, INLINE].join('|'));
const IN_TEXT = new RegExp([DOUBLE, QUOTED, INLINE].join('|'), 'y');
const AS_BLOCK = new RegExp(FENCED, 'y');

export function mayHoldMaths(text: string): boolean {
  return MATHS.test(text);
}

/** remark-math, held back from prices, shell variables and a `$$` that nothing closes. */
export function remarkMathsSyntax(this: Processor, source: string): void {
  remarkMath.call(this);
  const extension = this.data().micromarkExtensions?.at(-1) ?? {};
  holdBack(extension, ['mathFlow'], (offset) => matchAt(AS_BLOCK, source, offset) !== null);
  holdBack(extension, ['mathText'], (offset) => opensInline(source, offset));
}

/** `$$…$$` on lines of its own is displayed, and GitHub's backticks inside the dollars go. */
export function remarkMathsDisplay(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    if (!contextOf(file).libraries.temml) return;
    const source = String(file.value);
    visit(tree, 'inlineMath', (node) => {
      const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
      const isDisplayed =
        source.startsWith('$$', start) &&
        /^[\s>]*$/.test(source.slice(source.lastIndexOf('\n', start) + 1, start)) &&
        matchAt(/[ \t.,]*(?:\n|$)/y, source, end) !== null;
      node.data = {
        hName: 'code',
        hProperties: { className: ['language-math', isDisplayed ? 'math-display' : 'math-inline'] },
        hChildren: [{ type: 'text', value: node.value.replace(/^`|`$/g, '') }],
      };
    });
  };
}

function opensInline(source: string, offset: number): boolean {
  const match = matchAt(IN_TEXT, source, offset);
  if (!match) return false;
  const [whole, formula] = match;
  if (formula === undefined) return true;
  const followsWord = /\w/.test(source[offset - 1] ?? '') && !/^[_^\\]/.test(formula);
  // As in $HOME/$USER, $a.$b or ${a}${b}.
  const isVariable =
    /[\w{(]/.test(source[offset + whole.length] ?? '') && /[/:.,;=_"'([-]$|^[A-Z_]{2,}$|^[{(]/.test(formula);
  return !followsWord && !isVariable && !/^\d[^[]*\]\(|^\d[^(]*\($/.test(formula);
}
