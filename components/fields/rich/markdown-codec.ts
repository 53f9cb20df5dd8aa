import type { Node } from '@tiptap/pm/model';
import type { Root, RootContent } from 'mdast';
import { directiveFromMarkdown } from 'mdast-util-directive';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { directive } from 'micromark-extension-directive';
import { gfm } from 'micromark-extension-gfm';
import { startOfLine } from '@/lib/content/edit/changes';
import { readCard, readMaths } from './cards/read-card';
import { blockOf, rewriteText, sourceBlock, type Codec, type Span } from './codec';
import { foreignMarks, type Range } from './foreign-marks';
import { MarkdownReader } from './read-markdown';
import { writeBlock } from './write-markdown';

const COLON = 58;
const SYNTAX = {
  extensions: [
    gfm({ singleTilde: false }),
    { flow: { [COLON]: [directive().flow?.[COLON] ?? []].flat().slice(0, 1) } },
  ],
  mdastExtensions: [gfmFromMarkdown(), directiveFromMarkdown()],
};

/** With `hasLineBreaks`, a single newline is a line break, as in Statamic. */
export function markdownCodec(hasLineBreaks: boolean): Codec<string> {
  return (text, schema) => {
    const reader = new MarkdownReader(text, hasLineBreaks);
    const tree = fromMarkdown(text, SYNTAX);
    const marks = foreignMarks(text, tree);
    const bullet = (['*', '+'] as const).find((mark) => mark === /^[ \t]*([-*+]) \S/m.exec(text)?.[1]) ?? '-';
    const write = (block: Node): string => writeBlock(block, { hasLineBreaks, bullet });
    const spans = stretchesOf(text, tree, marks).map(({ start, end, node }): Span => {
      const card = readMaths(text.slice(start, end)) ?? (node && readCard(node, reader));
      const block = blockOf(schema, card ?? (node && reader.read(node)));
      const held = marks
        .filter((mark) => mark.start < end && mark.end > start)
        .map((mark) => text.slice(Math.max(mark.start, start), Math.min(mark.end, end)));
      // An edit writes the whole block again, so it is drawn only where that would change none of its marks.
      const written = block && held.length > 0 ? write(block) : '';
      const isSafe = block && held.every((mark) => written.includes(mark) && !written.includes(`\\${mark}`));
      return { start, end, block: isSafe ? block : sourceBlock(schema, text.slice(start, end)) };
    });
    return {
      blocks: spans.map(({ block }) => block),
      write: (blocks) => rewriteText(text, spans, blocks, '\n\n', write),
    };
  };
}

/** The text's blocks. Those that one mark reaches across are a single stretch, with no node. */
function stretchesOf(text: string, tree: Root, marks: Range[]): (Range & { node: RootContent | null })[] {
  const stretches: (Range & { node: RootContent | null })[] = [];
  for (const node of tree.children) {
    const last = stretches.at(-1);
    // From the start of its line, since its indentation belongs to it. A heading claims the definitions above it.
    const start = Math.max(startOfLine(text, node.position?.start.offset ?? 0), (last?.end ?? -1) + 1);
    const end = node.position?.end.offset ?? 0;
    if (last && marks.some((mark) => mark.start < last.end && mark.end > start))
      Object.assign(last, { end, node: null });
    else stretches.push({ start, end, node });
  }
  return stretches;
}
