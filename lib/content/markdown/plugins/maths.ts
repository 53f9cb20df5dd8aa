import type { Element, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { messageOf } from '@/lib/text/problem';
import { classesOf, element, parseHtml } from './elements';
import { contextOf } from './file-context';

/** In em and in points. */
const LARGEST_SPACE: [number, number] = [50, 500];

/** Renders TeX as MathML. It runs after the sanitiser, and Temml is not trusted with links, images or classes. */
export function rehypeMaths(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { findings, libraries } = contextOf(file);
    const { temml } = libraries;
    if (!temml) return;
    // What one formula defines with \gdef holds for the rest of the text.
    const macros = {};
    visit(tree, 'element', (node, index = 0, parent) => {
      const code = node.tagName === 'pre' ? node.children[0] : node;
      if (code?.type !== 'element' || !isMaths(code) || !parent) return undefined;
      const displayMode = code !== node || classesOf(code).includes('math-display');
      const source = toString(code).trim();
      try {
        const options = { displayMode, macros, throwOnError: true, maxSize: LARGEST_SPACE };
        const drawn = parseHtml(temml.renderToString(source, options));
        for (const math of drawn) if (math.type === 'element') math.properties.alttext = source;
        // A wide formula scrolls, so the keyboard must reach it.
        const properties = displayMode ? { className: ['maths'], tabIndex: 0 } : {};
        parent.children[index] = element(code === node ? 'span' : 'div', properties, drawn);
      } catch (error) {
        const what = messageOf(error)
          .replace(/\s+/g, ' ')
          .replace(/ at (position|end of input).*/, '');
        findings.faults.push({
          what: `A formula is shown as typed: ${what.trim()}. Correct it, or write \\$ for a dollar sign.`,
          line: node.position?.start.line ?? 1,
        });
      }
      return SKIP;
    });
  };
}

function isMaths(code: Element): boolean {
  return code.tagName === 'code' && classesOf(code).includes('language-math');
}
