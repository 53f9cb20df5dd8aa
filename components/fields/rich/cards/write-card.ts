import type { Node } from '@tiptap/pm/model';
import type { BlockContent, PhrasingContent, RootContent } from 'mdast';
import { own } from '@/lib/text/values';
import { MARKERS, picturesIn, type Picture } from './schema';

export interface Writer {
  toBlock: (node: Node) => BlockContent;
  toText: (blocks: RootContent[]) => string;
}

/** A card as Markdown, or null for a block that is none. */
export function writeCard({ type, attrs, children }: Node, { toBlock, toText }: Writer): string | null {
  const line = (content: PhrasingContent): string => toText([{ type: 'paragraph', children: [content] }]);
  const image = ({ src, alt, caption }: Picture): string =>
    line({ type: 'image', url: src, alt, title: caption.trim() || null });
  switch (type.name) {
    case 'picture':
      return image(attrs as Picture) + (attrs.width ? `{.${attrs.width}}` : '');
    case 'gallery':
      return [':::gallery', ...picturesIn(attrs.pictures).map(image), ':::'].join('\n');
    case 'video':
      return attrs.url;
    case 'button': {
      const label = line({ type: 'text', value: attrs.label });
      const link = line({ type: 'link', url: attrs.href, children: [] });
      return `[${label.replace(/\\.|\]/g, (sign) => (sign === ']' ? '\\]' : sign))}${link.slice(1)}{.button}`;
    }
    case 'form':
      return `::form[${attrs.handle}]`;
    case 'maths':
      return `$$\n${attrs.tex}\n$$`;
    case 'marker':
      return own(MARKERS, attrs.kind) ?? MARKERS.members;
    case 'footnote':
      return toText([
        {
          type: 'footnoteDefinition',
          identifier: attrs.label,
          label: attrs.label,
          children: children.map(toBlock),
        },
      ]);
    case 'callout': {
      const title = attrs.title.trim() && line({ type: 'text', value: attrs.title.trim() });
      const inner = toText(children.map(toBlock)).trim();
      if (attrs.fence && !/^\s*:::/m.test(inner) && !title.includes(']'))
        return [`${attrs.fence}${attrs.kind}${title && `[${title}]`}`, inner, attrs.fence].join('\n');
      const gap = children[0]?.type.name === 'paragraph' && children[0].childCount > 0 ? '\n' : '\n\n';
      return `[!${attrs.kind.toUpperCase()}]${title && ` ${title}`}${inner && gap + inner}`
        .replace(/^(?=.)/gm, '> ')
        .replace(/^$/gm, '>');
    }
    default:
      return null;
  }
}
