import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SiteFolder } from '@/lib/content/files/site-folder';
import { builtInFormats } from '@/lib/content/formats/format-drivers';
import { readDocument, textOf } from '@/lib/content/formats/read-document';
import { makeFolder } from '../support/folder';

test('reading only the start of a file gives what reading all of it does', () => {
  const line = fc.oneof(
    fc.constantFrom(
      '',
      ' ',
      '---',
      '+++',
      '...',
      '--- ',
      '----',
      'é 語 😀',
      'word '.repeat(60),
      '\n'.repeat(250),
    ),
    fc.constantFrom('title: A', 'title = "A"', 'protect: logged_in', 'a: "open', 'b: |', '  c', '\r', '\x1a'),
  );
  const keys = { '---': ['title: A', 'id: é', '# c', ''], '+++': ['title = "A"', 'id = "é"', '# c', ''] };
  const file = fc
    .constantFrom('---', '+++')
    .chain((fence) =>
      fc
        .tuple(fc.subarray(keys[fence]), fc.array(line, { maxLength: 1 }), fc.array(line, { maxLength: 6 }))
        .map(([stated, stray, body]) => [fence, ...stated, ...stray, fence, ...body].join('\n')),
    );
  const texts = fc.sample(file, { seed: 3, numRuns: 600 });
  const { dir } = makeFolder(Object.fromEntries(texts.map((text, rank) => [`${rank}.md`, text])));
  const folder = new SiteFolder(dir, { includes: () => true });
  folder.rescan();

  const reader = builtInFormats('plain').get('.md');
  let shortCuts = 0;
  const quick = Object.assign((text) => ((shortCuts += Number(!texts.includes(text))), reader(text)), reader);
  const shown = (document) => ({ ...document, text: document.ok && textOf(document) });
  for (const version of folder.files.values())
    expect(shown(readDocument(version, quick))).toEqual(
      shown(readDocument({ ...version }, (text) => reader(text))),
    );
  expect(shortCuts).toBeGreaterThan(30);
});
