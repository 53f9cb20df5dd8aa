import type { Element, Root } from 'hast';
import { SKIP } from 'unist-util-visit';

export { SKIP };

/**
 * Visits each node before its children, unless the visitor answers SKIP. `unist-util-visit` makes a function and a list
 * of ancestors for every node, so it is kept for walks that remove nodes.
 */
export function eachNode<Node extends object>(node: Node, visitor: (node: Node) => unknown): void {
  if (visitor(node) === SKIP || !('children' in node)) return;
  for (const child of node.children as Node[]) eachNode(child, visitor);
}

export function eachElement(
  parent: Root | Element,
  visitor: (element: Element, parent: Root | Element) => unknown,
): void {
  for (const child of parent.children)
    if (child.type === 'element' && visitor(child, parent) !== SKIP) eachElement(child, visitor);
}

export function hasNode<Node extends object>(node: Node, test: (node: Node) => unknown): boolean {
  return (
    Boolean(test(node)) ||
    ('children' in node && (node.children as Node[]).some((child) => hasNode(child, test)))
  );
}
