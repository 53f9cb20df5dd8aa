import MarkdownIt from 'markdown-it';
import type { EntrySource } from '@/lib/content/entries/entry';
import type { Value } from '@/lib/text/values';

const MARKER = /<!--\s*members(?:[\s-]+only)?\s*-->/gi;
const NUMBERED = /<!--members:(\d+)-->/g;

/** It is linear, so unlike remark it may run on the main thread. */
const parser = new MarkdownIt('commonmark');

export interface Marker {
  offset: number;
  /** False where indenting or a slip may have made code of it. It still closes the text, but opens no teaser. */
  isCertain: boolean;
}

/** Whether `<!--members-->` stands in an entry's text, or in any of its fields. */
export function hasMarker({ body, data }: EntrySource): boolean {
  const isInBody = body !== null && body.hasComment && findMarker(body.bytes.toString()) !== null;
  return isInBody || isInValue(data);
}

function isInValue(value: Value): boolean {
  if (typeof value === 'string') return value.includes('<!--') && findMarker(value) !== null;
  return typeof value === 'object' && value !== null && Object.values(value).some(isInValue);
}

/** The first marker. One that is escaped, or inside a code span or a closed fence, is only an example. */
export function findMarker(markdown: string): Marker | null {
  const offsets = [...markdown.matchAll(MARKER)].map(({ index }) => index);
  if (offsets.length === 0) return null;
  const numbered = markdown.replace(MARKER, (_, offset: number) => `<!--members:${offset}-->`);
  const [examples, real] = [new Set<number>(), new Set<number>()];
  const lines = numbered.split('\n');
  for (const block of parser.parse(numbered, {})) {
    const isClosedFence = block.type === 'fence' && lines[(block.map?.[1] ?? 0) - 1]?.includes(block.markup);
    for (const { type, content } of block.children ?? [block]) {
      const kind =
        isClosedFence || type === 'code_inline' ? examples : type.startsWith('html') ? real : undefined;
      for (const [, offset] of content.matchAll(NUMBERED)) kind?.add(Number(offset));
    }
  }
  const offset = offsets.find((at) => !examples.has(at) && markdown[at - 1] !== '\\');
  return offset === undefined ? null : { offset, isCertain: real.has(offset) };
}
