import fc from 'fast-check';
import iconv from 'iconv-lite';
import * as toml from 'smol-toml';
import { expect, test } from 'vitest';
import * as yaml from 'yaml';
import { editFile, parseFile } from '@/lib/content/edit/edit-file';
import { deriveId } from '@/lib/content/entries/entry-id';

const MARKDOWN = { extension: '.md', layout: 'structured' };
const edit = (text, values, body, extension = '.md') =>
  editFile(Buffer.from(text), { ...MARKDOWN, extension }, { values, body }).toString();

test('the recipe for a derived id never changes, since stored rows hang on it', () => {
  expect(deriveId('blog', 'notes/café.md')).toBe('6c4f6f03-4ed6-83c7-ac44-b22bb78776d7');
  expect(deriveId('blog', 'notes/café.md'.normalize('NFD'))).toBe(deriveId('blog', 'notes/café.md'));
});

test.each([
  ["Title:   'Old'  # kept\nx: 007", { title: "It's" }, "Title:   'It''s'  # kept\nx: 007"],
  ['title: Old', { title: 'Rust: a tour' }, 'title: "Rust: a tour"'],
  ['title: Old', { title: 'no' }, 'title: "no"'],
  ['date: 2020-01-01', { date: '2021-02-03 10:00' }, 'date: 2021-02-03 10:00'],
  ['a: 1 # note\nb: 2', { a: 'one\ntwo' }, 'a: |- # note\n  one\n  two\nb: 2'],
  ['a: |\n  one\n\n# about b\nb: 2', { a: 'x' }, 'a: x\n\n# about b\nb: 2'],
  ['a:\nb: 2', { a: 'x' }, 'a: x\nb: 2'],
  ['tags: [a,  b]', { tags: ['a', 'b', 'c, d'] }, 'tags: [a,  b, "c, d"]'],
  ['tags:\n- a # first\n- b\n- c # last', { tags: ['a', 'c'] }, 'tags:\n- a # first\n- c # last'],
  [
    'sets:\n  -\n    type: a # why\n    text: x',
    { sets: [{ type: 'new' }, { type: 'a', text: 'x' }] },
    'sets:\n  - type: new\n  -\n    type: a # why\n    text: x',
  ],
  [
    'seo:\n    a: 1 # why\n    b: 2\n# end',
    { seo: { a: 1, b: 3, c: 4 } },
    'seo:\n    a: 1 # why\n    b: 3\n    c: 4\n# end',
  ],
  ['a: 1\nb: 2\na: 3', { a: undefined, c: true }, 'b: 2\nc: true'],
  ['# only a comment', { id: 'x' }, '# only a comment\nid: x'],
])('YAML %j with %j', (before, values, after) =>
  expect(edit(`---\n${before}\n---\nBody`, values)).toBe(`---\n${after}\n---\nBody`),
);

test.each([
  [
    "title = 'Old' # kept\ndate = 2020-01-01",
    { title: 'New', date: '2021-02-03' },
    "title = 'New' # kept\ndate = 2021-02-03",
  ],
  [
    'a = 1\n\n[extra]\nb = 2 # why',
    { id: 'x', extra: { b: 3, c: 'y' } },
    'a = 1\nid = "x"\n\n[extra]\nb = 3 # why\nc = "y"',
  ],
  ['aliases = [\n    "a",\n]', { aliases: ['a', 'b'] }, 'aliases = [\n    "a",\n    "b",\n]'],
  [
    '[[links]]\nto = "a"\n[[links]]\nto = "b"',
    { links: [{ to: 'a' }, { to: 'c' }] },
    '[[links]]\nto = "a"\n[[links]]\nto = "c"',
  ],
])('TOML %j with %j', (before, values, after) =>
  expect(edit(`+++\n${before}\n+++\nBody`, values)).toBe(`+++\n${after}\n+++\nBody`),
);

test.each([
  [
    '.md',
    '{\n\t"title" : "a",\n\t"n": 1.50\n}\nBody',
    { title: 'b', id: 'x' },
    undefined,
    '{\n\t"title" : "b",\n\t"n": 1.50,\n\t"id": "x"\n}\nBody',
  ],
  ['.json', '{"a":1,"b":2}', { a: undefined }, 'Text', '{"b":2, "content": "Text"}'],
  ['.yaml', '# note\ntitle: a\n', { id: 'x' }, undefined, '# note\ntitle: a\nid: x\n'],
  ['.md', '# Title\r\n', { id: 'x' }, undefined, '---\r\nid: x\r\n---\r\n# Title\r\n'],
  ['.md', 'id: x\n', {}, 'Text', '---\nid: x\n---\nText'],
  ['.md', '---\nid: x\n---', {}, 'Text', '---\nid: x\n---\nText'],
  ['.md', 'Plain', {}, '---\nprotect: none\n---\n', '---\n---\n---\nprotect: none\n---\n'],
  [
    '.md',
    '---\r\na: 1\n---\r\none\ntwo\r\nthree\n',
    {},
    'one\n2\nthree\n',
    '---\r\na: 1\n---\r\none\n2\r\nthree\n',
  ],
])('%s %j with %j and the body %j', (extension, before, values, body, after) =>
  expect(edit(before, values, body, extension)).toBe(after),
);

test('an edit that would change another value is refused', () => {
  expect(() => edit('---\na: &x one\nb: *x\n---\n', { a: 'two' })).toThrow(/without changing something else/);
});

test('a Windows-1252 file that gains a letter it cannot hold becomes UTF-8', () => {
  expect(
    editFile(iconv.encode('---\na: é\n---\n', 'windows-1252'), MARKDOWN, { values: { b: '春' } }).toString(),
  ).toBe('---\na: é\nb: 春\n---\n');
});

const words = fc.string({
  unit: fc.constantFrom('a', 'é', ' ', '\n', '-', '#', ':', '"', "'", '\\', ',', '[', '1', '---'),
  maxLength: 6,
});
const key = fc.constantFrom('a', 'b', 'c', 'd e');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    words,
    fc.integer(),
    fc.boolean(),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));
const data = fc.dictionary(key, value, { noNullPrototype: true });
const WRITERS = {
  yaml: (keys) => `---\n# kept\n${yaml.stringify(keys, { lineWidth: 0, blockQuote: false })}---\n`,
  toml: (keys) => `+++\n# kept\n${toml.stringify(keys)}\n+++\n`,
  json: (keys) => `${JSON.stringify(keys, null, 2)}\n`,
};
const READERS = {
  yaml: (text) => yaml.parse(text.slice(4, text.lastIndexOf('\n---\n'))),
  toml: (text) => toml.parse(text.split(/^\+\+\+$/m)[1]),
  json: JSON.parse,
};
const asText = (keys) =>
  JSON.parse(JSON.stringify(keys, (_, item) => (typeof item === 'object' ? item : String(item))));

test.each(Object.keys(WRITERS))(
  'in any %s file, no edit changes no byte, and a new title changes only the title',
  (syntax) => {
    const encodings = fc.constantFrom(
      ['utf-8', false],
      ['utf-8', true],
      ['utf-16le', true],
      ['utf-16be', true],
      ['windows-1252', false],
    );
    fc.assert(
      fc.property(
        data,
        encodings,
        fc.constantFrom('\n', '\r\n'),
        words,
        (keys, [encoding, addBOM], ending, body) => {
          const file = (title) =>
            iconv.encode((WRITERS[syntax]({ title, ...keys }) + body).replaceAll('\n', ending), encoding, {
              addBOM,
            });
          const read = parseFile(file('Olé'), MARKDOWN);
          expect(editFile(file('Olé'), MARKDOWN, { values: read.data, body: read.body })).toEqual(
            file('Olé'),
          );
          expect(editFile(file('Olé'), MARKDOWN, { values: { ...read.data, title: 'Néw' } })).toEqual(
            file('Néw'),
          );
        },
      ),
    );
  },
);

test.each(Object.keys(WRITERS))(
  'any %s data can be edited into any other, as another parser reads it',
  (syntax) => {
    fc.assert(
      fc.property(data, data, (before, after) => {
        const removed = Object.fromEntries(Object.keys(before).map((name) => [name, undefined]));
        const text = edit(WRITERS[syntax]({ title: 'T', ...before }), { ...removed, ...after });
        expect(asText(READERS[syntax](text))).toEqual(asText({ title: 'T', ...after }));
        expect(text.includes('# kept')).toBe(syntax !== 'json');
      }),
      { numRuns: 1000 },
    );
  },
);
