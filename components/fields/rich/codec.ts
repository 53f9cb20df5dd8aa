import type { JSONContent } from '@tiptap/core';
import type { Node, Schema } from '@tiptap/pm/model';
import { diffArrays } from 'diff';

/** Turns a stored value into the editor's blocks, and back. */
export type Codec<Stored> = (
  stored: Stored,
  schema: Schema,
) => {
  blocks: Node[];
  /** A block that is as it was comes back as it was stored. */
  write: (blocks: readonly Node[]) => Stored;
};

/** A stretch of the stored text, and the block that stands for it. */
export interface Span {
  start: number;
  end: number;
  block: Node;
}

/** Null where the schema cannot hold it. */
export function blockOf(schema: Schema, json: JSONContent | null): Node | null {
  try {
    const block = json && schema.nodeFromJSON(json);
    block?.check();
    return block?.isBlock ? block : null;
  } catch {
    return null;
  }
}

export function sourceBlock(schema: Schema, text: string): Node {
  return schema.node('source', null, text ? schema.text(text) : undefined);
}

export function isEmptyParagraph(block: Node): boolean {
  return block.type.name === 'paragraph' && block.childCount === 0;
}

/** For each block, the rank of the original that it is the same as, or -1. One that was moved still counts. */
export function matchBlocks(originals: readonly Node[], blocks: readonly Node[]): number[] {
  // The ends are matched first, or of two blocks that differ only in their spelling one could pass for the other.
  const shorter = Math.min(originals.length, blocks.length);
  const isSame = (at: number): boolean => originals.at(at)?.eq(blocks.at(at) as Node) === true;
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(head)) head++;
  while (head + tail < shorter && isSame(-1 - tail)) tail++;
  const middleOf = (all: readonly Node[]): Node[] => all.slice(head, all.length - tail);
  let rank = head;
  const inPlace = [
    ...Array(head).keys(),
    ...diffArrays(middleOf(originals), middleOf(blocks), { comparator: (a, b) => a.eq(b) }).flatMap(
      ({ added, removed, value }) => {
        const ranks = value.map(() => (added ? -1 : rank++));
        return removed ? [] : ranks;
      },
    ),
    ...Array.from({ length: tail }, () => rank++),
  ];
  const used = new Set(inPlace);
  return inPlace.map((found, index) => {
    const moved =
      found === -1
        ? originals.findIndex((original, at) => !used.has(at) && blocks[index]?.eq(original))
        : found;
    used.add(moved);
    return moved;
  });
}

/** The text with its untouched blocks, and the gaps between them, byte for byte. */
export function rewriteText(
  text: string,
  spans: Span[],
  blocks: readonly Node[],
  gap: string,
  write: (block: Node) => string,
): string {
  const ranks = matchBlocks(
    spans.map(({ block }) => block),
    blocks,
  );
  const parts = blocks.flatMap((block, index) => {
    const rank = ranks[index] ?? -1;
    const span = spans[rank];
    const source = span
      ? text.slice(span.start, span.end)
      : block.type.name === 'source'
        ? block.textContent
        : isEmptyParagraph(block)
          ? ''
          : write(block);
    return source.trim() ? [{ rank, source }] : [];
  });
  if (parts.length === 0) return spans.length > 0 ? '' : text;
  const isAllInPlace =
    parts.length === spans.length && parts.every(({ rank }, index) => rank === index || rank === -1);
  const joined = parts.map(({ rank, source }, index) => {
    if (index === 0) return source;
    const isBesideOld = rank > 0 && parts[index - 1]?.rank === rank - 1;
    const place = isBesideOld ? rank : index;
    const old = text.slice(spans[place - 1]?.end, spans[place]?.start);
    // A block that was edited may now be of a kind that needs a blank line around it.
    return (isBesideOld || (isAllInPlace && /\n[ \t]*\n/.test(old)) ? old : gap) + source;
  });
  return (
    text.slice(0, spans[0]?.start ?? 0) +
    joined.join('') +
    (spans.length > 0 ? text.slice(spans.at(-1)?.end) : gap.slice(1))
  );
}
