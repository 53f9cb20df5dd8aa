import { escapeMarkup } from '@/lib/text/escape-markup';
import { asList, asMap, asNumber, asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';

const NODE_TAGS: Record<string, string> = {
  ...{ paragraph: 'p', blockquote: 'blockquote', bulletList: 'ul', orderedList: 'ol', listItem: 'li' },
  ...{ table: 'table', tableRow: 'tr', tableCell: 'td', tableHeader: 'th' },
};
const OTHER_NODES = ['text', 'heading', 'codeBlock', 'hardBreak', 'horizontalRule', 'image', 'set'];
const MARK_TAGS: Record<string, string> = {
  ...{ bold: 'strong', strong: 'strong', italic: 'em', em: 'em', underline: 'u', strike: 's', code: 'code' },
  ...{ subscript: 'sub', superscript: 'sup', small: 'small', highlight: 'mark', link: 'a' },
};

/** Before Statamic 3.4, names were in snake case. */
export function camelCase(type: Value | undefined): string {
  return (asText(type) ?? '').replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function isBardNodeType(type: Value | undefined): boolean {
  return Object.hasOwn(NODE_TAGS, camelCase(type)) || OTHER_NODES.includes(camelCase(type));
}

/** Stricter than `isBardNodeType`, since a Replicator's sets are often called "text" or "image" too. */
export function isBardNode(value: Value): boolean {
  return (
    isMap(value) &&
    isBardNodeType(value.type) &&
    ('attrs' in value || 'marks' in value || (value.type !== 'text' && Array.isArray(value.content)))
  );
}

/** All text is escaped. Addresses are left for the sanitiser, which sees this HTML like any other. */
export function bardToHtml(value: Value): string {
  const node = asMap(value);
  const html = nodeHtml(node, camelCase(node.type), asMap(node.attrs));
  return asList(node.marks)
    .map(asMap)
    .reduceRight((inner, mark) => {
      const tag = own(MARK_TAGS, camelCase(mark.type));
      const { href, target, rel, title } = asMap(mark.attrs);
      return tag ? element(tag, tag === 'a' ? { href, target, rel, title } : {}, inner) : inner;
    }, html);
}

function nodeHtml(node: ValueMap, type: string, attrs: ValueMap): string {
  const inner = asList(node.content).map(bardToHtml).join('');
  const align = ['center', 'right', 'justify'].find((side) => side === (attrs.textAlign ?? attrs.align));
  const above1 = (number: Value | undefined): Value | undefined =>
    (asNumber(number) ?? 1) > 1 ? number : undefined;
  switch (type) {
    case 'text':
      return typeof node.text === 'object' ? '' : escapeMarkup(String(node.text ?? ''));
    case 'hardBreak':
      return '<br>';
    case 'horizontalRule':
      return '<hr>';
    case 'image':
      return element('img', { src: attrs.src, alt: attrs.alt }, null);
    case 'heading':
      return element(
        `h${[1, 2, 3, 4, 5, 6].find((level) => level === asNumber(attrs.level)) ?? 2}`,
        { align },
        inner,
      );
    case 'codeBlock':
      return element(
        'pre',
        {},
        element('code', { class: attrs.language && `language-${asText(attrs.language)}` }, inner),
      );
  }
  const tag = own(NODE_TAGS, type);
  // What an add-on's node holds is still shown.
  if (!tag || (tag === 'p' && !inner)) return inner;
  return element(
    tag,
    {
      align,
      start: above1(attrs.start ?? attrs.order),
      colspan: above1(attrs.colspan),
      rowspan: above1(attrs.rowspan),
    },
    inner,
  );
}

function element(tag: string, attributes: Record<string, Value | undefined>, inner: string | null): string {
  const written = Object.entries(attributes).flatMap(([name, value]) => {
    const text = asText(value);
    return text ? ` ${name}="${escapeMarkup(text)}"` : [];
  });
  const opening = `<${tag}${written.join('')}>`;
  return inner === null
    ? opening
    : `${opening}${inner}</${tag}>${/^(p|h\d|li|t[dh]|pre)$/.test(tag) ? '\n' : ''}`;
}
