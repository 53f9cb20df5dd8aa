import type { Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';

/** Lazy loading, and what the keyboard and a screen reader need. */
export function rehypePresentation(): (tree: Root) => void {
  return (tree) => {
    visit(tree, 'element', ({ tagName, properties }, _, parent) => {
      if (tagName === 'img' || tagName === 'iframe') properties.loading ??= 'lazy';
      // These scroll sideways when they are too wide.
      if (tagName === 'pre' || tagName === 'table') properties.tabIndex = 0;
      if (tagName === 'input' && properties.disabled && parent)
        properties.ariaLabel ??= toString(parent).trim().slice(0, 200);
    });
  };
}
