import { escapeMarkup } from '@/lib/text/escape-markup';
import { PUBLICATION, readStatus } from '@/lib/text/read-status';
import { asList, asMap, asText, type ValueMap } from '@/lib/text/values';
import { MEMBERS_MARKER } from '../html-to-markdown';
import { parsedObject } from '../tidy-html';
import { withParagraphs } from './paragraphs';
import { expandShortcodes, RESTRICTED, type Post } from './shortcodes';

const DELIMITER = /<!--\s+(\/)?wp:([a-z][\w/-]*)\s+(?:(\{(?:(?!-->).)*\})\s+)?(\/)?-->/gs;
/** Blocks of membership plugins, which hold text for only some readers. */
const RESTRICTING =
  /^(premium-content|memberpress|pmpro|restrict-content(-pro)?|rcp|woocommerce-memberships|memberful)\//;
const MOST_NESTING = 100;
const MOST_PATTERNS = 200;

interface Block {
  name: string;
  attributes: ValueMap;
  parts: (Block | string)[];
}

/** A post's content as the HTML that WordPress would have shown. */
export function renderContent(post: Post): string {
  let patternsLeft = MOST_PATTERNS;
  const { wxr, item, access } = post;

  const document = (content: string, within: string[]): string =>
    parseBlocks(content)
      .map((part) =>
        typeof part === 'string' ? withParagraphs(expandShortcodes(part, post)) : block(part, within),
      )
      .join('\n');

  function block({ name, attributes, parts }: Block, within: string[]): string {
    if (asMap(attributes.metadata).blockVisibility === false) {
      access.note('Hidden blocks that were left out', name);
      return '';
    }
    if (RESTRICTING.test(name) || attributes.blockVisibility) access.holdBack(RESTRICTED, name);
    if (name === 'block') return pattern(String(attributes.ref), within);
    if (name === 'jetpack/paywall') return MEMBERS_MARKER;
    if (name === 'footnotes') return footnotes(item.meta.get('footnotes') ?? '');
    if (parts.length === 0)
      access.findings.push({
        what: 'Blocks that only WordPress can render, which were left out',
        example: name,
      });
    const isCode = /^(code|preformatted|syntaxhighlighter\/code)$/.test(name);
    const inner = parts
      .map((part) =>
        typeof part !== 'string' ? block(part, within) : isCode ? part : expandShortcodes(part, post),
      )
      .join('');
    const language = isCode && asText(attributes.language);
    if (language)
      return inner.replace(/<pre\b[^>]*>/, () => `<pre class="language-${escapeMarkup(language)}">`);
    return name === 'shortcode' || name === 'freeform' ? withParagraphs(inner) : inner;
  }

  function pattern(id: string, within: string[]): string {
    const found = wxr.itemsById.get(id);
    const isShown =
      found?.type === 'wp_block' &&
      readStatus(PUBLICATION, found.field('status'))?.meaning === 'published' &&
      !found.field('post_password');
    if (isShown && !within.includes(id) && patternsLeft-- > 0)
      return document(found.content, [...within, id]);
    access.note(
      'Synced patterns that were left out, being unpublished or not in the export',
      `number ${id}`,
      'Export "All content".',
    );
    return '';
  }

  return document(item.content, []);
}

export function parseBlocks(content: string): (Block | string)[] {
  const root: Block = { name: '', attributes: {}, parts: [] };
  const open = [root];
  let at = 0;
  for (const { 0: whole, 1: isCloser, 2: name = '', 3: json = '{}', 4: isVoid, index } of content.matchAll(
    DELIMITER,
  )) {
    const { parts } = open.at(-1) ?? root;
    if (content.slice(at, index).trim()) parts.push(content.slice(at, index));
    at = index + whole.length;
    const block = { name: name.replace(/^core\//, ''), attributes: parsedObject(json), parts: [] };
    if (isCloser) {
      if (open.length > 1 && open.at(-1)?.name === block.name) open.pop();
    } else {
      parts.push(block);
      if (!isVoid && open.length < MOST_NESTING) open.push(block);
    }
  }
  if (content.slice(at).trim()) (open.at(-1) ?? root).parts.push(content.slice(at));
  return root.parts;
}

function footnotes(json: string): string {
  const notes = asList(parsedObject(`{"notes":${json}}`).notes).map(asMap);
  const items = notes.map(
    ({ id, content }) =>
      `<li><sup id="${escapeMarkup(asText(id) ?? '')}"></sup>${asText(content) ?? ''}</li>`,
  );
  return `<hr><ol>${items.join('')}</ol>`;
}
