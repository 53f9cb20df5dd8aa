import { getSchema } from '@tiptap/core';
import { tests as examples } from 'commonmark-spec';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bardCodec } from '@/components/fields/rich/bard-codec';
import { extensionsFor } from '@/components/fields/rich/extensions';
import { markdownCodec } from '@/components/fields/rich/markdown-codec';

const schema = getSchema(extensionsFor('markdown'));
const open = (text) => markdownCodec(false)(text, schema);
const paragraph = (text, within = schema) => within.node('paragraph', null, within.text(text));

const BLOCKS = [
  'Setext\n======',
  '#  Loose heading  #',
  'Some __bold__ and *odd*   spacing,\nwrapped&nbsp;by hand.',
  '* star\n* list',
  '~~~js\ncode\n~~~',
  '<div onclick="x">\nHTML\n</div>',
  '|a|b|\n|:-|-:|\n|1|2|',
  '[ref]: <https://example.com> "Title"',
  ':::note\nA callout\n:::',
  '{{< shortcode a="b" >}}',
  '> quoted\nlazily',
];

test('every example of the CommonMark specification comes back untouched', () => {
  for (const { markdown } of examples) {
    const { blocks, write } = open(markdown);
    expect(write(blocks)).toBe(markdown);
  }
});

test('replacing one block leaves the bytes of all the others', () => {
  fc.assert(
    fc.property(
      fc.shuffledSubarray(BLOCKS, { minLength: 1 }),
      fc.nat(),
      fc.constantFrom('\n\n', '\n\n\n'),
      (sources, number, gap) => {
        const rank = number % sources.length;
        const { blocks, write } = open(`${sources.join(gap)}\n`);
        expect(write(blocks.with(rank, paragraph('New')))).toBe(`${sources.with(rank, 'New').join(gap)}\n`);
      },
    ),
  );
});

test('whatever is typed in rich mode reads back as the same text', () => {
  const typed = fc
    .string({ unit: fc.constantFrom(...'ab1 *_`[]()<>#-+.!|~\\&:é'), minLength: 1, maxLength: 12 })
    .filter((text) => text === text.trim());
  fc.assert(
    fc.property(typed, (text) => {
      const { blocks } = open(open('').write([paragraph(text)]));
      expect(blocks.map((block) => [block.type.name, block.textContent])).toEqual([['paragraph', text]]);
    }),
  );
});

test('what the editor cannot draw is a source block', () => {
  expect(open('<div>\nx\n</div>\n\nText\n\n[^1]: Note\n').blocks.map(({ type }) => type.name)).toEqual([
    'source',
    'paragraph',
    'source',
  ]);
});

test('Bard keeps its sets and unknown nodes when a paragraph changes', () => {
  const bard = getSchema(extensionsFor('bard'));
  const stored = [
    { type: 'paragraph', content: [{ type: 'text', text: 'Old' }] },
    { type: 'set', attrs: { id: 'x', values: { type: 'quote', text: 'Q' } } },
    { type: 'addon_node', attrs: { a: 1 } },
    {
      type: 'bullet_list',
      content: [{ type: 'list_item', content: [{ type: 'paragraph', attrs: { textAlign: 'left' } }] }],
    },
  ];
  const { blocks, write } = bardCodec(false)(stored, bard);
  expect(write(blocks.with(0, paragraph('New', bard)))).toEqual(
    stored.with(0, { type: 'paragraph', content: [{ type: 'text', text: 'New' }] }),
  );
});
