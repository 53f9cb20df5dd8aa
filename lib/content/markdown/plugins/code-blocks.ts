import type { Element, ElementContent } from 'hast';
import { toString } from 'hast-util-to-string';
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { classesOf, element, text } from './elements';
import { readFenceInfo, splitFenceLine, type FenceInfo } from './fence-info';
import { contextOf } from './file-context';
import { highlight } from './highlight';
import { takeMarkingComments } from './marking-comments';

const HAVE_MARKING_COMMENTS = ['vitepress', 'docusaurus'];
const MORE_THAN_A_LANGUAGE = /(?:```|~~~)[ \t]*[\w#+-]*(?:[,{:=]|[ \t]+\S)/;

/** Parts a fence's language from the rest of its line, which then travels with the element. */
export function remarkFenceLines(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    if (!MORE_THAN_A_LANGUAGE.test(String(file.value))) return;
    visit(tree, 'code', (node) => {
      const { language, rest } = splitFenceLine([node.lang, node.meta].filter(Boolean).join(' '));
      node.lang = language;
      if (rest) node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dataFence: rest } };
    });
  };
}

/** Colours a `pre`, and gives it the title, marks and numbers that its fence asks for. */
export function drawCodeBlock(pre: Element, file: VFile): void {
  const code = pre.children.find((child) => child.type === 'element' && child.tagName === 'code');
  if (code?.type !== 'element') return;
  const { dataFence = '', ...properties } = code.properties;
  code.properties = properties;
  const { options, libraries } = contextOf(file);
  const info = readFenceInfo(String(dataFence));
  const taken =
    HAVE_MARKING_COMMENTS.includes(options.dialect?.name ?? '') && takeMarkingComments(toString(code));
  if (taken && taken.marked.length > 0) {
    code.children = [text(taken.code)];
    info.marked.push(...taken.marked);
  }
  if (classesOf(code).includes('language-mermaid')) pre.properties.className = ['mermaid'];
  else highlight(pre, file, libraries.languages);
  if (info.marked.length > 0 || info.firstNumber !== null) code.children = asLines(code.children, info);
  if (!info.title) return;
  const caption = element('figcaption', {}, [text(info.title)]);
  Object.assign(pre, element('figure', { className: ['code-block'] }, [caption, { ...pre }]));
}

function asLines(tokens: ElementContent[], { marked, firstNumber }: FenceInfo): Element[] {
  return splitLines(tokens)
    .filter((line) => line.length > 0)
    .map((line, rank) => {
      const isMarked = marked.some(([from, to]) => rank + 1 >= from && rank + 1 <= to);
      const dataLine = firstNumber === null ? undefined : firstNumber + rank;
      return element(isMarked ? 'mark' : 'span', { className: ['line'], dataLine }, line);
    });
}

/** Each line keeps its newline. A token that spans lines is repeated on each. */
function splitLines(tokens: ElementContent[]): ElementContent[][] {
  const lines: ElementContent[][] = [[]];
  for (const token of tokens) {
    const pieces =
      token.type === 'element'
        ? splitLines(token.children).map((children) => (children.length > 0 ? [{ ...token, children }] : []))
        : toString(token)
            .split('\n')
            .map((value, rank, all) => {
              const line = rank < all.length - 1 ? `${value}\n` : value;
              return line ? [text(line)] : [];
            });
    lines.at(-1)?.push(...(pieces[0] ?? []));
    for (const piece of pieces.slice(1)) lines.push(piece);
  }
  return lines;
}
