import GithubSlugger from 'github-slugger';
import type { Element } from 'hast';
import { toString } from 'hast-util-to-string';
import type { Findings } from '../rendered';

/** Ids that the theme puts on the same page. */
const TAKEN_IDS = ['comments', 'main-content'];

/** Gives each heading an id and a link to itself, and lists them for the table of contents. */
export function anchorHeadings(elements: Element[], findings: Findings): void {
  const slugger = new GithubSlugger();
  for (const id of TAKEN_IDS) slugger.slug(id);
  for (const element of elements) {
    const depth = Number(/^h([1-6])$/.exec(element.tagName)?.[1]);
    const text = depth ? toString(element).trim() : '';
    if (!text || element.properties.id === 'footnote-label') continue;
    const id = String(element.properties.id ?? (slugger.slug(text) || slugger.slug('section')));
    element.properties.id = id;
    element.children.push({
      type: 'element',
      tagName: 'a',
      // For the mouse only: the table of contents gives the keyboard the same links.
      properties: { href: `#${id}`, className: ['heading-anchor'], ariaHidden: 'true', tabIndex: -1 },
      children: [],
    });
    findings.headings.push({ id, text, depth });
  }
}
