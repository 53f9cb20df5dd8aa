import type { Root, Text } from 'mdast';
import remarkSmartypants from 'remark-smartypants';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';

const processor = unified().use(remarkSmartypants, { dashes: 'oldschool', backticks: false }).freeze();

/** Curls quotes, and makes dashes and ellipses. An address that is its own label stays as it is. */
export function smartQuotes(tree: Root): void {
  const addresses = new Map<Text, string>();
  visit(tree, 'link', ({ url, children: [label] }) => {
    if (label?.type === 'text' && url.endsWith(label.value)) addresses.set(label, label.value);
  });
  processor.runSync(tree);
  for (const [label, value] of addresses) label.value = value;
}
