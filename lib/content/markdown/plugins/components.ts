import type { Element, Root } from 'hast';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import type { VFile } from 'vfile';
import { markupOf, trustedMarkup, type Markup } from '@/lib/text/markup';
import { messageOf } from '@/lib/text/problem';
import { isMap, own, type ValueMap } from '@/lib/text/values';
import { classesOf, contentsOf, parseHtml } from './elements';
import { contextOf } from './file-context';

/** Renders a shortcode, directive, partial or MDX tag. It gets the tag's arguments, `args` for those with no name, and `children`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each component says which props it takes
export type BodyComponent = (props: { children: Markup } & Record<string, any>) => Markup | null;

const HOLD_ONE_LINE = /^(?:summary|figcaption|caption|h[1-6]|a|span|td|th|dt)$/;
const TITLES = ['callout-title', 'tab-title'];

const writer = unified().use(rehypeStringify).freeze();

/** Calls the site's components, innermost first. It runs after the sanitiser: their HTML is the site's own. */
export function rehypeComponents(
  components: Record<string, BodyComponent>,
): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { findings, options } = contextOf(file);
    const isPlain = (options.dialect?.name ?? 'markdown') === 'markdown';
    if (isPlain && !/data-component|:::/.test(String(file.value))) return;
    const { elements, parents } = contentsOf(tree);
    for (const element of elements.toReversed()) {
      if (!isPlain && options.dialect?.name !== 'statamic') dropSoleParagraph(element);
      const { dataComponent, dataProps, ...others } = element.properties;
      if (dataComponent === undefined || options.appComponents?.includes(String(dataComponent))) continue;
      const component = own(components, String(dataComponent));
      if (options.sanitize) element.properties = others;
      const siblings = parents.get(element)?.children;
      if (!component || !siblings) continue;
      const children = trustedMarkup(writer.stringify({ type: 'root', children: element.children }).trim());
      try {
        const drawn = component({ ...readProps(String(dataProps)), children });
        siblings.splice(siblings.indexOf(element), 1, ...parseHtml(markupOf(drawn)));
      } catch (error) {
        findings.faults.push({
          what: `The component ${String(dataComponent)} failed (${messageOf(error)}), so only its inner text is shown. Fix it in looseleaf.config.ts.`,
          line: element.position?.start.line ?? 1,
        });
      }
    }
  };
}

function readProps(json: string): ValueMap {
  const props: unknown = JSON.parse(json);
  return isMap(props) ? props : {};
}

/** A title is written between blank lines so that it is read as Markdown, which also makes it a paragraph. */
function dropSoleParagraph(element: Element): void {
  if (!HOLD_ONE_LINE.test(element.tagName) && !classesOf(element).some((name) => TITLES.includes(name)))
    return;
  const [only, ...others] = element.children.filter((child) => child.type !== 'text' || child.value.trim());
  if (only?.type === 'element' && only.tagName === 'p' && others.length === 0)
    element.children = only.children;
}
