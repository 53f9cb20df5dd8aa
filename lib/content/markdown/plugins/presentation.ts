import { toString } from 'hast-util-to-string';
import type { Contents } from './elements';

/** Lazy loading, and what the keyboard and a screen reader need. */
export function addPresentation({ elements, parents }: Contents): void {
  for (const element of elements) {
    const { tagName, properties } = element;
    if (tagName === 'img' || tagName === 'iframe') properties.loading ??= 'lazy';
    // These scroll sideways when they are too wide.
    if (tagName === 'pre' || tagName === 'table') properties.tabIndex = 0;
    // Merged cells leave gaps in the first row, which head nothing.
    if (tagName === 'th' && element.children.length === 0) properties.role ??= 'cell';
    if (tagName === 'input' && properties.disabled)
      properties.ariaLabel ??= toString(parents.get(element) ?? element)
        .trim()
        .slice(0, 200);
  }
}
