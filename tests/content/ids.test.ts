import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { deriveId } from '@/lib/content/entries/entry-id';
import { writeId } from '@/lib/content/write-id';
import { makeFolder } from '../support/folder';

function written(content, extension = '.md', layout = 'plain') {
  const folder = makeFolder({ file: content });
  writeId(folder.path('file'), extension, 'ID', layout);
  return folder.read('file');
}

test('the recipe for a derived id never changes, since stored rows hang on it', () => {
  expect(deriveId('blog', 'notes/café.md')).toBe('6c4f6f03-4ed6-83c7-ac44-b22bb78776d7');
  expect(deriveId('blog', 'notes/café.md'.normalize('NFD'))).toBe(deriveId('blog', 'notes/café.md'));
});

test.each([
  ['.md', '---\n# kept\ntitle:   "a"\n---\nx', '---\nid: ID\n# kept\ntitle:   "a"\n---\nx'],
  ['.md', '---\n---\nx', '---\nid: ID\n---\nx'],
  ['.md', '+++\n[extra]\na = 1\n+++\n', '+++\nid = "ID"\n[extra]\na = 1\n+++\n'],
  ['.md', '{\n  "title": "a"\n}\nx', '{\n  "id": "ID",\n  "title": "a"\n}\nx'],
  ['.md', '# Title\r\n', '---\r\nid: ID\r\n---\r\n# Title\r\n'],
  ['.json', '{"title":"a"}', '{"id": "ID","title":"a"}'],
  ['.yaml', '# note\ntitle: a\n', 'id: ID\n# note\ntitle: a\n'],
])('%s %j', (extension, before, after) => expect(written(before, extension, 'structured').toString()).toBe(after));

test('a file whose id is there but empty is left alone', () => {
  expect(() => written('---\nid:\n---\nx')).toThrow(/has no value/);
});

test('only the new line differs, in any encoding and with any line ending', () => {
  const encodings = fc.constantFrom(['utf-8', false], ['utf-8', true], ['utf-16le', true], ['utf-16be', true], ['windows-1252', false]);
  const words = fc.string({ unit: fc.constantFrom('a', 'é', '€', ' ', '\n', '-', '#') });
  fc.assert(
    fc.property(encodings, fc.constantFrom('\n', '\r\n'), fc.constantFrom('', '\n\n'), words, ([encoding, addBOM], ending, lead, body) => {
      const file = (id) => iconv.encode(`${lead}--- \n${id}title: é\n---\n${body}`.replaceAll('\n', ending), encoding, { addBOM });
      expect(written(file(''))).toEqual(file('id: ID\n'));
    }),
    { numRuns: 60 },
  );
});
