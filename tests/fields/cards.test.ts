import { getSchema } from '@tiptap/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainWords } from '@/components/admin/editor/plain-words';
import { extensionsFor } from '@/components/fields/rich/extensions';
import { markdownCodec } from '@/components/fields/rich/markdown-codec';
import { countWords } from '@/lib/text/count-words';
import { page } from '../markdown/support';

const schema = getSchema(extensionsFor('markdown'));
const open = (text) => markdownCodec(false)(text, schema);
/** As new blocks, so that none is copied from the old text. */
const written = (...blocks) => open('').write(blocks).trimEnd();
const paragraph = (...content) =>
  schema.node(
    'paragraph',
    null,
    content.map((piece) => (typeof piece === 'string' ? schema.text(piece) : piece)),
  );

const CARDS = [
  ['picture', '![A heron](heron.jpg "At dawn"){.wide}'],
  ['picture', '![](<my photo.jpg>)'],
  ['gallery', ':::gallery\n![One](1.jpg "First")\n![Two](2.jpg)\n:::'],
  ['video', 'https://www.youtube.com/watch?v=a_b_c'],
  ['button', '[Join us](https://example.com/join){.button}'],
  ['form', '::form[contact]'],
  ['maths', '$$\na_1 * b\n+ c\n$$'],
  ['marker', '<!--members-->'],
  ['marker', '<!--more-->'],
  ['callout', '> [!TIP]\n> Look **here**.\n>\n> - and here'],
  ['callout', '> [!WARNING] Mind the step\n>\n> - One'],
  ['callout', ':::note[A title]\nText.\n:::'],
  ['paragraph', '10<sup>2</sup> and H<sub>2</sub>O'],
];

test.each(CARDS)('a %s is read from %j, and written so', (type, text) => {
  const { blocks } = open(text);
  expect([blocks.map((block) => block.type.name), written(...blocks)]).toEqual([[type], text]);
});

test('a footnote is drawn where something refers to it', () => {
  const text = 'So.[^a]\n\n[^a]: One.\n\n    Two.';
  const { blocks } = open(text);
  expect([blocks[1].type.name, written(...blocks)]).toEqual(['footnote', text]);
});

test.each([
  ':::gallery\nWords ![a](a.jpg)\n:::',
  ':::note{#id}\nText\n:::',
  '> [!NOTE]- Folded\n> Text',
  ':::note\n<div>\n:::',
])('%j, which a card would change, stays source', (text) =>
  expect(open(text).blocks.map(({ type }) => type.name)).toEqual(['source']),
);

test('editing one block leaves the bytes of every card, however it was spelt', () => {
  const sources = [
    ...CARDS.map(([, text]) => text),
    "![a]( a.png  'b' )",
    '<!-- members -->',
    '>[!note]\n>Text',
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray(sources, { minLength: 1 }), fc.nat(), (chosen, number) => {
      const rank = number % chosen.length;
      const { blocks, write } = open(chosen.join('\n\n\n'));
      expect(write(blocks.with(rank, paragraph('New')))).toBe(chosen.with(rank, 'New').join('\n\n\n'));
    }),
  );
});

const typed = fc
  .array(fc.constantFrom(...'ab *_`[]()<>#"\\&:|$', '{.a}', '{a=b}', ':::note', '::form[a]', '$a$'), {
    minLength: 1,
    maxLength: 8,
  })
  .map((pieces) => pieces.join('').replace(/ +/g, ' ').trim())
  .filter(Boolean);

test.each([
  ['paragraph', 'p', (text) => paragraph(text)],
  ['caption', 'figcaption', (caption) => schema.node('picture', { src: 'a.png', caption })],
  ['button', 'a.button', (label) => schema.node('button', { label, href: '/a' })],
  ['callout', '.callout-title', (title) => schema.node('callout', { kind: 'note', title }, paragraph('x'))],
])('whatever is typed in a %s is on the page as it was typed', async (_, selector, make) => {
  await fc.assert(
    fc.asyncProperty(typed, async (text) => {
      const markdown = written(make(text));
      expect((await page(markdown, { captions: true })).querySelector(selector)?.text, markdown).toBe(text);
    }),
  );
});

test('prices and addresses are written with no backslash', () => {
  expect(written(paragraph('$5 or $10 at https://example.com/a_b.'))).toBe(
    '$5 or $10 at <https://example.com/a_b>.',
  );
});

test('the marks of a block are not counted as words', () => {
  const text =
    '## One\n\n1. [two](https://a.test/b) **three**[^1]\n\n![alt](a.png "four"){.wide}\n\n<!--members-->\n\nhttps://youtu.be/a\n\n::form[a]';
  expect(countWords(plainWords(text))).toBe(4);
});
