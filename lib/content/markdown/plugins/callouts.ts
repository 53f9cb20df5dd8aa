import type { Blockquote, Paragraph, PhrasingContent, Root } from 'mdast';
import { directiveFromMarkdown, type ContainerDirective } from 'mdast-util-directive';
import { toString } from 'mdast-util-to-string';
import { directive } from 'micromark-extension-directive';
import type { Processor } from 'unified';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { own } from '@/lib/text/values';
import type { RenderOptions } from '../rendered';
import { contextOf } from './file-context';

/** Each name that other tools use, and which of our five looks it gets. */
const KINDS: Record<string, string> = {
  ...{ note: 'note', info: 'note', tip: 'tip', hint: 'tip', success: 'tip', important: 'important' },
  ...{ warning: 'warning', caution: 'caution', danger: 'caution', error: 'caution' },
};
/** The tools that make a callout of any name give these a look of their own. */
const MORE_KINDS: Record<string, string> = {
  ...{
    check: 'tip',
    done: 'tip',
    new: 'tip',
    example: 'important',
    question: 'important',
    help: 'important',
  },
  ...{
    faq: 'important',
    attention: 'warning',
    failure: 'caution',
    fail: 'caution',
    missing: 'caution',
    bug: 'caution',
  },
};
const TAKE_ANY_NAME = ['obsidian', 'mkdocs', 'hugo'];
const HAVE_DETAILS = ['vitepress', 'docusaurus', 'mdx', 'eleventy'];
const COLON = 58;

/** `:::note` blocks and `> [!NOTE]` quotes. */
export function remarkCallouts(this: Processor): (tree: Root, file: VFile) => void {
  // Only the block form is parsed: the inline form would swallow the ":word" in "std::mem" or "at 9:am".
  const blocksOnly = { flow: { [COLON]: [directive().flow?.[COLON] ?? []].flat().slice(0, 1) } };
  (this.data().micromarkExtensions ??= []).push(blocksOnly);
  (this.data().fromMarkdownExtensions ??= []).push(directiveFromMarkdown());
  return (tree, file) => {
    if (!/:::|\[!/.test(String(file.value))) return;
    const { options } = contextOf(file);
    visit(tree, (node) => {
      if (node.type === 'containerDirective') fromDirective(node, options);
      else if (node.type === 'blockquote')
        fromQuote(node, TAKE_ANY_NAME.includes(options.dialect?.name ?? ''));
    });
  };
}

/** Rewrites `::: tip Title`, as VitePress and Docusaurus have it, into the form that the parser knows. */
export function normaliseCalloutFences(markdown: string): string {
  let fence: string | null = null;
  return markdown.replace(
    /^ {0,3}(?:(`{3,}|~{3,}).*|(:{3,}) ?(\w+)(?: +([^\s{[].*))?)$/gm,
    (line, code?: string, colons?: string, name = '', title?: string) => {
      if (code && !fence) fence = code;
      else if (code && fence && code.startsWith(fence)) fence = null;
      if (code || fence || !own(KINDS, name.toLowerCase())) return line;
      return `${line.slice(0, line.indexOf(':'))}${colons}${name}${title ? `[${title.trim()}]` : ''}`;
    },
  );
}

function fromDirective(
  node: ContainerDirective,
  { components = [], appComponents = [], dialect }: RenderOptions,
): void {
  const [first] = node.children;
  const label = first?.type === 'paragraph' && first.data?.directiveLabel ? first : null;
  if ([...components, ...appComponents].includes(node.name)) {
    if (label) node.children.shift();
    const props = { ...(label && { title: toString(label) }), ...node.attributes };
    node.data = { hName: 'div', hProperties: { dataComponent: node.name, dataProps: JSON.stringify(props) } };
    return;
  }
  if (node.name === 'details' && HAVE_DETAILS.includes(dialect?.name ?? '')) {
    if (label) node.children.shift();
    return makeCallout(node, 'details', label?.children ?? [], 'open' in (node.attributes ?? {}));
  }
  if (!own(KINDS, node.name.toLowerCase())) {
    node.data = { hName: 'div', hProperties: { className: [node.name] } };
    return;
  }
  if (label) node.children.shift();
  makeCallout(node, node.name, label?.children ?? titled(node.attributes?.title));
}

function fromQuote(node: Blockquote, takesAnyName: boolean): void {
  const [paragraph] = node.children;
  const text = paragraph?.type === 'paragraph' ? paragraph.children[0] : undefined;
  if (paragraph?.type !== 'paragraph' || text?.type !== 'text') return;
  const [marker, name = '', fold, title] =
    /^\[!([\w-]+)(?:\|[^\]]*)?\]([+-])?[ \t]*(.*)\n?/.exec(text.value) ?? [];
  if (!marker || !(takesAnyName || own(KINDS, name.toLowerCase()))) return;
  const isWholeLine = marker.endsWith('\n') || paragraph.children.length === 1;
  text.value = isWholeLine ? text.value.slice(marker.length) : (title ?? '');
  if (!text.value) paragraph.children.shift();
  if (paragraph.children[0]?.type === 'break') paragraph.children.shift();
  if (paragraph.children.length === 0) node.children.shift();
  makeCallout(node, name, titled(isWholeLine ? title : null), takesAnyName && fold ? fold === '+' : null);
}

function titled(title: string | null | undefined): PhrasingContent[] {
  return title ? [{ type: 'text', value: title }] : [];
}

export function calloutTitle(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).toLowerCase();
}

export function calloutAttributes(name: string): { className: string[]; role: string } {
  const kind = own(KINDS, name.toLowerCase()) ?? own(MORE_KINDS, name.toLowerCase()) ?? 'note';
  return { className: ['callout', `callout-${kind}`], role: 'note' };
}

/** `isOpen` is null for one that does not fold. */
function makeCallout(
  node: ContainerDirective | Blockquote,
  name: string,
  title: PhrasingContent[],
  isOpen: boolean | null = null,
): void {
  const heading: Paragraph = {
    type: 'paragraph',
    data: isOpen === null ? { hProperties: { className: ['callout-title'] } } : { hName: 'summary' },
    children: title.length > 0 ? title : titled(calloutTitle(name)),
  };
  node.children.unshift(heading);
  const { className, role } = calloutAttributes(name);
  node.data =
    isOpen === null
      ? { hName: 'div', hProperties: { className, role } }
      : { hName: 'details', hProperties: { className, open: isOpen } };
}
