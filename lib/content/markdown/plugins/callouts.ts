import type { Blockquote, Paragraph, PhrasingContent, Root } from 'mdast';
import { directiveFromMarkdown, type ContainerDirective } from 'mdast-util-directive';
import { directive } from 'micromark-extension-directive';
import type { Processor } from 'unified';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { own } from '@/lib/text/values';

/** Each name that other tools use, and which of our five looks it gets. */
const KINDS: Record<string, string> = {
  ...{ note: 'note', info: 'note', tip: 'tip', hint: 'tip', success: 'tip', important: 'important' },
  ...{ warning: 'warning', caution: 'caution', danger: 'caution', error: 'caution' },
};
const COLON = 58;

/** `:::note` blocks and `> [!NOTE]` quotes. */
export function remarkCallouts(this: Processor): (tree: Root, file: VFile) => void {
  // Only the block form is parsed: the inline form would swallow the ":word" in "std::mem" or "at 9:am".
  const blocksOnly = { flow: { [COLON]: [directive().flow?.[COLON] ?? []].flat().slice(0, 1) } };
  (this.data().micromarkExtensions ??= []).push(blocksOnly);
  (this.data().fromMarkdownExtensions ??= []).push(directiveFromMarkdown());
  return (tree, file) => {
    if (!/:::|\[!/.test(String(file.value))) return;
    visit(tree, (node) => {
      if (node.type === 'containerDirective') fromDirective(node);
      else if (node.type === 'blockquote') fromQuote(node);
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

function fromDirective(node: ContainerDirective): void {
  const [first] = node.children;
  const label = first?.type === 'paragraph' && first.data?.directiveLabel ? first : null;
  if (!own(KINDS, node.name.toLowerCase())) {
    node.data = { hName: 'div', hProperties: { className: [node.name] } };
    return;
  }
  if (label) node.children.shift();
  makeCallout(node, node.name, label?.children ?? titled(node.attributes?.title));
}

function fromQuote(node: Blockquote): void {
  const [paragraph] = node.children;
  const text = paragraph?.type === 'paragraph' ? paragraph.children[0] : undefined;
  if (paragraph?.type !== 'paragraph' || text?.type !== 'text') return;
  const [marker, name = '', title] = /^\[!(\w+)\][+-]?[ \t]*(.*)\n?/.exec(text.value) ?? [];
  if (!marker || !own(KINDS, name.toLowerCase())) return;
  const isWholeLine = marker.endsWith('\n') || paragraph.children.length === 1;
  text.value = isWholeLine ? text.value.slice(marker.length) : (title ?? '');
  if (!text.value) paragraph.children.shift();
  if (paragraph.children[0]?.type === 'break') paragraph.children.shift();
  if (paragraph.children.length === 0) node.children.shift();
  makeCallout(node, name, titled(isWholeLine ? title : null));
}

function titled(title: string | null | undefined): PhrasingContent[] {
  return title ? [{ type: 'text', value: title }] : [];
}

function makeCallout(node: ContainerDirective | Blockquote, name: string, title: PhrasingContent[]): void {
  const heading: Paragraph = {
    type: 'paragraph',
    data: { hProperties: { className: ['callout-title'] } },
    children: title.length > 0 ? title : titled(name.charAt(0).toUpperCase() + name.slice(1).toLowerCase()),
  };
  node.children.unshift(heading);
  node.data = {
    hName: 'div',
    hProperties: { className: ['callout', `callout-${KINDS[name.toLowerCase()]}`], role: 'note' },
  };
}
