import { directiveFromMarkdown } from 'mdast-util-directive';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { directive } from 'micromark-extension-directive';
import { gfm } from 'micromark-extension-gfm';
import { startOfLine } from '@/lib/content/edit/changes';
import { blockOf, rewriteText, sourceBlock, type Codec, type Span } from './codec';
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
    let lastEnd = -1;
    const spans = fromMarkdown(text, SYNTAX).children.map((node): Span => {
      // From the start of its line, since its indentation belongs to it. A heading claims the definitions above it.
      const start = Math.max(startOfLine(text, node.position?.start.offset ?? 0), lastEnd + 1);
      const end = (lastEnd = node.position?.end.offset ?? 0);
      return {
        start,
        end,
        block: blockOf(schema, reader.read(node)) ?? sourceBlock(schema, text.slice(start, end)),
      };
    });
    const bullet = (['*', '+'] as const).find((mark) => mark === /^[ \t]*([-*+]) \S/m.exec(text)?.[1]) ?? '-';
    return {
      blocks: spans.map(({ block }) => block),
      write: (blocks) =>
        rewriteText(text, spans, blocks, '\n\n', (block) => writeBlock(block, { hasLineBreaks, bullet })),
    };
  };
}
