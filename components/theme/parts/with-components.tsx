import type { ElementType, ReactNode } from 'react';
import { Fragment, jsx, jsxs } from 'react/jsx-runtime';
import {
  htmlProcessor,
  toJsxRuntime,
  type Element,
  type ElementContent,
  type Root,
} from '@/lib/text/html-tree';

/** These mean something to React, so a text may not set them. */
const RESERVED_PROPS = ['children', 'key', 'ref', 'dangerouslySetInnerHTML'];
const SCRIPTED = ['tab', 'code-group', 'code-block'];

/**
 * Rendered text as React elements, with the app's components in it. What the theme's script will change
 * is handed to `Scripted` as HTML, which React then leaves alone.
 */
export function withComponents(
  html: string,
  components: Record<string, ElementType>,
  Scripted: (props: { html: string }) => ReactNode,
): ReactNode {
  const tree = htmlProcessor.parse(html);
  const named: Record<string, ElementType> = { 'scripted-html': Scripted };
  const prepare = (parent: Root | Element): void => {
    const children: ElementContent[] = [];
    for (const child of parent.children) {
      if (child.type === 'doctype') continue;
      const last = children.at(-1);
      const run = last?.type === 'element' && last.tagName === 'scripted-html' ? last : null;
      if (run && child.type === 'text' && !child.value.trim()) continue;
      const markup =
        child.type === 'element' && isScripted(child)
          ? htmlProcessor.stringify({ type: 'root', children: [child] })
          : '';
      if (markup && !markup.includes(' data-component="')) {
        if (run) run.properties.html += markup;
        else
          children.push({
            type: 'element',
            tagName: 'scripted-html',
            properties: { html: markup },
            children: [],
          });
        continue;
      }
      children.push(child);
      if (child.type !== 'element') continue;
      prepare(child);
      const name = String(child.properties.dataComponent);
      const Component = Object.hasOwn(components, name) ? components[name] : undefined;
      if (!Component) continue;
      const props = propsOf(child);
      Object.assign(child, { tagName: `component-${Object.keys(named).length}`, properties: {} });
      named[child.tagName] = ({ children: held }: { children?: ReactNode }) => (
        <Component {...props}>{held}</Component>
      );
    }
    parent.children = children;
  };
  prepare(tree);
  return toJsxRuntime(tree, {
    Fragment,
    jsx,
    jsxs,
    components: named,
    ignoreInvalidStyle: true,
  }) as ReactNode;
}

function isScripted({ tagName, properties: { className } }: Element): boolean {
  return tagName === 'pre' || [className].flat().some((name) => SCRIPTED.includes(String(name)));
}

function propsOf({ properties }: Element): object {
  try {
    const given = Object.entries(JSON.parse(String(properties.dataProps)) as object);
    return Object.fromEntries(given.filter(([name]) => !RESERVED_PROPS.includes(name)));
  } catch {
    // Only HTML that was typed by hand can hold anything else.
    return {};
  }
}
