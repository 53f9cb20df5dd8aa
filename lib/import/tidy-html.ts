import type { Element, ElementContent, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import { asList, asMap, asText, type Value, type ValueMap } from '@/lib/text/values';

/** Nothing of these could be shown. */
const UNSHOWN = ['script', 'style', 'form', 'object', 'embed', 'canvas', 'math', 'svg'];

type Rewrite = (card: Element) => ElementContent[] | 'left out';

const player: Rewrite = (card) => {
  const found = findIn(card, ({ tagName }) => tagName === 'audio' || tagName === 'video');
  if (!found) return 'left out';
  const caption =
    findIn(card, ({ tagName }) => tagName === 'figcaption') ?? withClass(card, 'kg-audio-title');
  const bare = element(found.tagName, { src: found.properties.src, controls: true }, found.children);
  return [element('p', {}, [bare]), ...(caption ? [element('figcaption', {}, caption.children)] : [])];
};

const linkCard =
  (title: string, description: string): Rewrite =>
  (card) => {
    const href = findIn(card, ({ tagName }) => tagName === 'a')?.properties.href;
    if (!href) return 'left out';
    const [label, more] = [title, description].map((name) => {
      const part = withClass(card, name);
      return part ? toString(part).trim() : '';
    });
    const caption = findIn(card, ({ tagName }) => tagName === 'figcaption');
    return [
      element('p', {}, [link(String(href), label), ...(more ? [text(`: ${more}`)] : [])]),
      ...(caption ? [caption] : []),
    ];
  };

/** Editors' cards, by class. Their own scripts and styles rendered them, so only what they say is kept. */
const CARDS = new Map<string, Rewrite>([
  ['kg-audio-card', player],
  ['kg-video-card', player],
  ['kg-bookmark-card', linkCard('kg-bookmark-title', 'kg-bookmark-description')],
  ['kg-file-card', linkCard('kg-file-card-title', 'kg-file-card-caption')],
  [
    'kg-callout-card',
    (card) => [element('blockquote', {}, [element('p', {}, card.children.flatMap(inline))])],
  ],
  ['kg-toggle-card-icon', () => []],
  ['kg-signup-card', () => 'left out'],
  ['subscription-widget-wrap', () => 'left out'],
  ['subscription-widget-wrap-editor', () => 'left out'],
  ['image-link-expand', () => []],
  // Substack links each picture to a copy of itself.
  ['image-link', (card) => card.children],
  ['wp-block-file__button', () => []],
  ['wp-block-verse', (card) => [element('p', {}, card.children.flatMap(withBreaks))]],
]);

/** Makes the HTML of WordPress, Ghost and Substack say only what Markdown can keep, and names what it drops. */
export function tidyHtml(tree: Root, leftOut: (what: string) => void): void {
  visit(tree, 'element', (node, index, parent) => {
    const card = classesOf(node).find((name) => CARDS.has(name));
    const replacement = UNSHOWN.includes(node.tagName)
      ? 'left out'
      : (CARDS.get(card ?? '')?.(node) ?? tidied(node));
    if (!replacement || !parent || index === undefined) return undefined;
    if (replacement === 'left out') leftOut(card ?? `<${node.tagName}>`);
    parent.children.splice(index, 1, ...(replacement === 'left out' ? [] : replacement));
    return [SKIP, index];
  });
}

function tidied(node: Element): ElementContent[] | null {
  const { tagName, properties, children } = node;
  if (tagName === 'figcaption')
    return toString(node).trim() ? [element('p', {}, [element('em', {}, children.flatMap(inline))])] : [];
  if (tagName === 'video' || tagName === 'audio') properties.controls = true;
  if (tagName === 'pre') {
    const language = /\b(?:brush:|lang:|language-) ?([\w+#-]+)/.exec(classesOf(node).join(' '))?.[1];
    if (language)
      node.children = [element('code', { className: [`language-${language}`] }, [text(toString(node))])];
  }
  const isEmpty =
    !toString(node).trim() && !findIn(node, (inner) => /^(img|iframe|video|audio)$/.test(inner.tagName));
  return properties.dataAttrs && isEmpty && tagName === 'div' ? fromAttributes(node) : null;
}

/** Substack leaves an embed empty, and describes it in an attribute. */
function fromAttributes({ properties }: Element): ElementContent[] {
  const data = parsedObject(String(properties.dataAttrs));
  const pictures = asList(asMap(data.gallery).images).flatMap((image) => asText(asMap(image).src) ?? []);
  if (pictures.length > 0)
    return pictures.map((src) => element('p', {}, [element('img', { src, alt: '' }, [])]));
  const url = asText(data.url) ?? '';
  return /^https?:/.test(url)
    ? [element('p', {}, [link(url, asText(data.title) ?? '')])]
    : [element('embed', {}, [])];
}

/** Empty for anything but a JSON object. */
export function parsedObject(json: string): ValueMap {
  try {
    return asMap(JSON.parse(json) as Value);
  } catch {
    return {};
  }
}

function inline(node: ElementContent): ElementContent[] {
  if (node.type !== 'element') return [node];
  if (/^(div|p)$/.test(node.tagName)) return [...node.children.flatMap(inline), text(' ')];
  return node.tagName === 'br' ? [text(' ')] : [node];
}

function withBreaks(node: ElementContent): ElementContent[] {
  if (node.type === 'element') return [{ ...node, children: node.children.flatMap(withBreaks) }];
  return toString(node)
    .split('\n')
    .flatMap((line, rank) => [...(rank ? [element('br', {}, [])] : []), text(line)]);
}

function findIn(root: Element, test: (node: Element) => boolean): Element | undefined {
  for (const child of root.children) {
    const found = child.type === 'element' && (test(child) ? child : findIn(child, test));
    if (found) return found;
  }
  return undefined;
}

function withClass(root: Element, name: string): Element | undefined {
  return findIn(root, (node) => classesOf(node).includes(name));
}

function classesOf({ properties }: Element): string[] {
  return [properties.className ?? []].flat().map(String);
}

function element(tagName: string, properties: Element['properties'], children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children };
}

function link(href: string, label = ''): Element {
  return element('a', { href }, [text(label || href)]);
}

function text(value: string): ElementContent {
  return { type: 'text', value };
}
