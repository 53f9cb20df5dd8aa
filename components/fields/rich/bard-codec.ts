import type { JSONContent } from '@tiptap/core';
import type { Mark, Node, Schema } from '@tiptap/pm/model';
import { camelCase } from '@/lib/content/blueprints/bard/bard-to-html';
import { asList, asMap, isBlank, type Value, type ValueMap } from '@/lib/text/values';
import { blockOf, isEmptyParagraph, matchBlocks, type Codec } from './codec';

const MARK_NAMES: Record<string, string> = { strong: 'bold', em: 'italic' };

/** `isInline` is for a field that stores one paragraph's contents alone. */
export function bardCodec(isInline: boolean): Codec<Value[]> {
  return (stored, schema) => {
    const isBare = stored.length > 0 ? stored.some((node) => asMap(node).type === 'text') : isInline;
    const sources = isBare ? [{ type: 'paragraph', content: stored }] : stored;
    const originals = sources.map(
      (node) =>
        blockOf(schema, toEditor(node, schema)) ??
        inParagraph(node, schema) ??
        schema.node('foreign', { stored: node }),
    );
    return {
      blocks: originals,
      write: (all) => {
        const ranks = matchBlocks(originals, all);
        // The editor keeps an empty line at the end to type in.
        const end = all.findLastIndex((block, index) => !isEmptyParagraph(block) || ranks[index] !== -1) + 1;
        const written = all
          .slice(0, end)
          .map((block, index) => sources[ranks[index] ?? -1] ?? toStored(block));
        return isBare
          ? written.flatMap((node, rank) => [
              ...(rank > 0 ? [{ type: 'hardBreak' }] : []),
              ...asList(asMap(node).content),
            ])
          : written;
      },
    };
  };
}

/** Some versions keep an image at the top level. */
function inParagraph(node: Value, schema: Schema): Node | null {
  return asMap(node).type === 'image'
    ? blockOf(schema, toEditor({ type: 'paragraph', content: [node] }, schema))
    : null;
}

/** An attribute that the editor has no place for rides along under `others`. */
function toEditor(value: Value, schema: Schema): JSONContent {
  const { type, attrs, content, marks, text } = asMap(value);
  const name = camelCase(type);
  if (name === 'set') return { type: name, attrs: { stored: asMap(attrs) } };
  const { order, ...own } = asMap(attrs);
  const known = Object.keys(schema.nodes[name]?.spec.attrs ?? {});
  const others = Object.entries(own).filter(
    ([key, attribute]) => !known.includes(key) && !isBlank(attribute),
  );
  return {
    type: name,
    attrs: {
      ...(order && { start: order }),
      ...own,
      others: others.length > 0 ? Object.fromEntries(others) : null,
    },
    ...(name === 'text'
      ? { text: String(text ?? '') }
      : {
          content: asList(content)
            .filter((child) => asMap(child).text !== '')
            .map((child) => toEditor(child, schema)),
        }),
    marks: asList(marks)
      .map(asMap)
      .map((mark) => ({
        type: MARK_NAMES[String(mark.type)] ?? camelCase(mark.type),
        attrs: asMap(mark.attrs),
      })),
  };
}

function toStored(node: Node): ValueMap {
  if (node.type.name === 'foreign') return node.attrs.stored;
  if (node.type.name === 'set') return { type: 'set', attrs: node.attrs.stored };
  return {
    ...typeAndAttributes(node),
    ...(node.marks.length > 0 && { marks: node.marks.map(typeAndAttributes) }),
    ...(node.isText
      ? { text: node.textContent }
      : node.childCount > 0 && { content: node.children.map(toStored) }),
  };
}

function typeAndAttributes({ type, attrs: { others, isLoose, ...attrs } }: Node | Mark): ValueMap {
  const kept = Object.entries<Value>({ ...attrs, ...others }).filter(
    ([, attribute]) => attribute !== null && attribute !== undefined,
  );
  return { type: type.name, ...(kept.length > 0 && { attrs: Object.fromEntries(kept) }) };
}
