import type { JSONContent } from '@tiptap/core';
import type { Blockquote, Image, Nodes, Paragraph, RootContent } from 'mdast';
import type { ContainerDirective } from 'mdast-util-directive';
import { FORM_LINE, isVideoAddress } from '@/lib/content/markdown/block-syntax';
import type { MarkdownReader } from '../read-markdown';
import { CALLOUT_KINDS, MARKERS, type Picture } from './schema';

const MATHS = /^\$\$\n([^$]+)\n\$\$$/;
const QUOTED_CALLOUT = /^\[!([a-z]+)\](?: +(.*))?(?:\n|$)/i;

/** The card for a block at the top level, where writing the card would say all that the block does. */
export function readCard(node: RootContent, reader: MarkdownReader): JSONContent | null {
  switch (node.type) {
    case 'paragraph':
      return fromParagraph(node, reader.sourceOf(node));
    case 'blockquote':
      return fromQuote(node, reader);
    case 'containerDirective':
      return fromDirective(node, reader);
    case 'html': {
      const kind = Object.entries(MARKERS).find(([, mark]) => mark === node.value.replaceAll(' ', ''))?.[0];
      return kind ? { type: 'marker', attrs: { kind } } : null;
    }
    case 'footnoteDefinition': {
      const label = node.label ?? node.identifier;
      // The page leaves out one that nothing refers to.
      const isUsed = reader.text.split(`[^${label}]`).length > 2;
      return isUsed ? holding('footnote', { label }, node.children, reader) : null;
    }
    default:
      return null;
  }
}

/** A formula may hold lines that Markdown takes for blocks of their own, so it goes by its text. */
export function readMaths(source: string): JSONContent | null {
  const tex = MATHS.exec(source)?.[1];
  return tex && !/^\s*$/m.test(tex) ? { type: 'maths', attrs: { tex } } : null;
}

function fromParagraph({ children }: Paragraph, source: string): JSONContent | null {
  const handle = FORM_LINE.exec(source)?.[1];
  if (handle) return { type: 'form', attrs: { handle } };
  if (isVideoAddress(source)) return { type: 'video', attrs: { url: source } };
  const [first, second, ...others] = children;
  const look = second?.type === 'text' && source.endsWith(`)${second.value}`) ? second.value : '';
  if (others.length > 0 || (second && !look)) return null;
  if (first?.type === 'image' && /^(\{\.(wide|narrow)\})?$/.test(look))
    return { type: 'picture', attrs: { ...pictureOf(first), width: look.slice(2, -1) } };
  const label = first?.type === 'link' && !first.title && look === '{.button}' && plainTextOf(first.children);
  return label ? { type: 'button', attrs: { label, href: first.url } } : null;
}

function fromQuote({ children: [first, ...rest] }: Blockquote, reader: MarkdownReader): JSONContent | null {
  const [text, ...inline] = first?.type === 'paragraph' ? first.children : [];
  if (first?.type !== 'paragraph' || text?.type !== 'text') return null;
  const [mark, name = '', title = ''] = QUOTED_CALLOUT.exec(text.value) ?? [];
  const kind = name.toLowerCase();
  if (!mark || !CALLOUT_KINDS.includes(kind) || (!mark.endsWith('\n') && inline.length > 0)) return null;
  const value = text.value.slice(mark.length);
  const opening: Paragraph = { ...first, children: [...(value ? [{ ...text, value }] : []), ...inline] };
  const blocks = opening.children.length > 0 ? [opening, ...rest] : rest;
  return holding('callout', { kind, title }, blocks, reader);
}

function fromDirective(node: ContainerDirective, reader: MarkdownReader): JSONContent | null {
  const [first, ...rest] = node.children;
  const fence = /^(:{3,})[^]*\n\1$/.exec(reader.sourceOf(node))?.[1];
  if (!fence || Object.keys(node.attributes ?? {}).length > 0) return null;
  const label = first?.type === 'paragraph' && first.data?.directiveLabel ? first : null;
  if (node.name === 'gallery' && !label) {
    const held = node.children
      .flatMap((child): Nodes[] => (child.type === 'paragraph' ? child.children : [child]))
      .filter((child) => child.type !== 'text' || child.value.trim());
    if (held.length === 0 || !held.every((child) => child.type === 'image')) return null;
    return { type: 'gallery', attrs: { pictures: JSON.stringify(held.map(pictureOf)) } };
  }
  const title = label ? plainTextOf(label.children) : '';
  if (!CALLOUT_KINDS.includes(node.name) || title === null) return null;
  return holding('callout', { kind: node.name, title, fence }, label ? rest : node.children, reader);
}

function holding(type: string, attrs: object, blocks: Nodes[], reader: MarkdownReader): JSONContent | null {
  const content = blocks.map((block) => reader.read(block));
  if (!content.every((block) => block !== null)) return null;
  return { type, attrs, content: content.length > 0 ? content : [{ type: 'paragraph' }] };
}

function pictureOf({ url, alt, title }: Image): Picture {
  return { src: url, alt: alt ?? '', caption: title ?? '' };
}

function plainTextOf([only, ...others]: Nodes[]): string | null {
  return only?.type === 'text' && others.length === 0 ? only.value : null;
}
