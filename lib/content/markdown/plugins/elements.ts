import type { Element, ElementContent, Parents, Properties, Root, Text } from 'hast';
import rehypeRaw from 'rehype-raw';
import { VFile } from 'vfile';

export interface Contents {
  /** In the order of the document. */
  elements: Element[];
  texts: Text[];
  parents: Map<Element | Text, Parents>;
}

const parseRaw = rehypeRaw();

/** For the steps that only look at each node in turn. */
export function contentsOf(tree: Root): Contents {
  const contents: Contents = { elements: [], texts: [], parents: new Map() };
  const collect = (parent: Parents): void => {
    for (const node of parent.children) {
      if (node.type !== 'element' && node.type !== 'text') continue;
      contents.parents.set(node, parent);
      if (node.type === 'text') contents.texts.push(node);
      else {
        contents.elements.push(node);
        collect(node);
      }
    }
  };
  collect(tree);
  return contents;
}

export function element(tagName: string, properties: Properties, children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children };
}

export function text(value: string): Text {
  return { type: 'text', value };
}

export function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : [];
}

export function parseHtml(html: string): ElementContent[] {
  const { children } = parseRaw({ type: 'root', children: [{ type: 'raw', value: html }] }, new VFile());
  return children.filter((child) => child.type !== 'doctype');
}
