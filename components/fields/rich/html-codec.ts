import { DOMParser as EditorParser, DOMSerializer, type Node, type Schema } from '@tiptap/pm/model';
import { parseFragment } from 'parse5';
import { rewriteText, sourceBlock, type Codec, type Span } from './codec';

/** Bard stored as HTML. An element that would not come back the same from the editor shows as source. */
export const htmlCodec: Codec<string> = (html, schema) => {
  const spans: Span[] = [];
  for (const { sourceCodeLocation: place } of parseFragment(html, { sourceCodeLocationInfo: true })
    .childNodes) {
    const [start, end] = [Math.max(place?.startOffset ?? 0, spans.at(-1)?.end ?? 0), place?.endOffset ?? 0];
    const source = html.slice(start, end);
    if (source.trim())
      spans.push({ start, end, block: faithfulBlock(source, schema) ?? sourceBlock(schema, source) });
  }
  return {
    blocks: spans.map(({ block }) => block),
    write: (blocks) => rewriteText(html, spans, blocks, '\n', (block) => toElement(block).innerHTML),
  };
};

/** A document that is not on the page loads nothing and runs nothing. */
function parsed(html: string): HTMLElement {
  return new DOMParser().parseFromString(`<body>${html}`, 'text/html').body;
}

function toElement(block: Node): HTMLElement {
  const body = parsed('');
  body.append(
    DOMSerializer.fromSchema(block.type.schema).serializeNode(block, { document: body.ownerDocument }),
  );
  return body;
}

function faithfulBlock(source: string, schema: Schema): Node | null {
  const original = parsed(source);
  const { childCount, firstChild } = EditorParser.fromSchema(schema).parse(original);
  if (childCount !== 1 || !firstChild || !original.textContent.trim()) return null;
  const outline = (root: HTMLElement): string[] =>
    [...root.querySelectorAll('*')].flatMap((element) => [
      { B: 'STRONG', I: 'EM' }[element.tagName] ?? element.tagName,
      ...[...element.attributes].map(({ name, value }) => `${name}=${value}`),
    ]);
  const kept = new Set(outline(toElement(firstChild)));
  return outline(original).every((part) => kept.has(part)) ? firstChild : null;
}
