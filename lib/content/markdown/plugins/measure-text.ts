import type { Element, ElementContent, Root } from 'hast';
import { EXIT, SKIP, visit } from 'unist-util-visit';
import { countWords } from '@/lib/text/count-words';
import type { Findings } from '../rendered';
import { classesOf, type Contents } from './elements';

const OPENING_LENGTH = 1000;
const NOT_PROSE = ['script', 'style', 'template'];

/** Counts the words, and takes the text of the opening paragraphs. */
export function measureText(tree: Root, { texts, parents }: Contents, findings: Findings): void {
  for (const text of texts) {
    const parent = parents.get(text);
    if (parent?.type !== 'element' || !NOT_PROSE.includes(parent.tagName))
      findings.words += countWords(text.value);
  }
  findings.opening = openingText(tree, ['p']) || openingText(tree, ['li', 'div']);
}

function openingText(tree: Root, tagNames: string[]): string {
  let opening = '';
  visit(tree, 'element', (element) => {
    if (opening.length > OPENING_LENGTH) return EXIT;
    if (isAside(element)) return SKIP;
    if (!tagNames.includes(element.tagName)) return undefined;
    opening += ` ${proseOf(element)}`;
    return SKIP;
  });
  return opening.replace(/\s+/g, ' ').trim();
}

function proseOf(node: ElementContent): string {
  if (node.type === 'text') return node.value;
  return node.type === 'element' && !isAside(node) ? node.children.map(proseOf).join('') : '';
}

function isAside(element: Element): boolean {
  const { tagName, properties } = element;
  return (
    classesOf(element).some((name) => ['maths', 'tab-title', 'button'].includes(name)) ||
    NOT_PROSE.includes(tagName) ||
    properties.role === 'note' ||
    'dataFootnotes' in properties ||
    'dataFootnoteRef' in properties
  );
}
