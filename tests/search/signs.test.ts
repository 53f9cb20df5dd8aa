import fs from 'node:fs';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { describe, expect, test } from 'vitest';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { searchSite } from '@/lib/search/search-site';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { foldWords } from '@/lib/text/fold-words';
import { sha256 } from '@/lib/text/hash';
import { md } from '../support/folder';
import { startMeilisearch } from '../support/meilisearch';
import { openSite } from '../support/site';

const FILES = {
  'plain.md': md('title: One', 'Written in C, once.'),
  'plus.md': md('title: Two', 'Written in `C++` (C++20), once.'),
  'sharp.md': md('title: Three', '我用 C#写。 See issue#12.'),
};

async function setUp(variables) {
  const opened = await openSite(FILES, variables);
  /** Each search is that of a server which has just started. */
  const ask = async (query) => {
    const indexes = new SearchIndexes(opened.site);
    const view = await opened.site.view(ANONYMOUS);
    return (await searchSite(indexes.named('default'), view, { query }, 1).finally(() => indexes.close()))
      .results;
  };
  return { ...opened, ask, find: async (query) => (await ask(query)).map(({ url }) => url.slice(6)).join() };
}

test.each([
  ['C, C++ & c#.', 'c c++ c#'],
  ['用C#写', '用c# 写'],
  ['Ｃ＋＋ F♯ C/C++11', 'c++ f# c c++ 11'],
  ['a+b 1++ x++y c+++ page#top issue#12 ## A', 'a b 1 x y c page top issue 12 a'],
])('%s is folded as %s', (text, folded) => expect(foldWords(text)).toBe(folded));

describe.each([
  ['embedded', async () => ({})],
  ['a stand-in for Meilisearch', async () => ({ MEILISEARCH_URL: (await startMeilisearch()).url })],
])('%s', (_, variables) => {
  test('C, C++ and C# are different words', async () => {
    const { find, ask } = await setUp(await variables());
    const expected = {
      C: 'plain',
      'c++': 'plus',
      'C++ once': 'plus',
      'issue 12': 'sharp',
      '++': '',
      '#': '',
    };
    for (const [query, slug] of Object.entries(expected)) expect(await find(query), query).toBe(slug);
    expect((await ask('C++'))[0].snippet).toBe('Written in <mark>C++</mark> (<mark>C++</mark>20), once.');
    expect((await ask('C#')).map(({ snippet }) => snippet)).toEqual([
      '我用 <mark>C#</mark>写。 See issue#12.',
    ]);
  });
});

test("an embedded index in release 1's format is built anew, and deleted", async () => {
  const { find, folder } = await setUp({});
  await find('C');
  const [older, current] = [1, 2].map((format) =>
    folder.path(`.looseleaf/search/${sha256('default').slice(0, 12)}-${format}.db`),
  );
  // The same hashes, with every one of the three split as "c".
  fs.renameSync(current, older);
  new SqliteFile(older)
    .exec(
      `DROP TABLE content;
      CREATE VIRTUAL TABLE content USING fts5(title, labels, text, content='', contentless_delete=1, tokenize='ascii');
      INSERT INTO content (rowid, text) SELECT id, 'c' FROM documents`,
    )
    .close();
  expect([await find('C'), await find('C++'), fs.existsSync(older)]).toEqual(['plain', 'plus', false]);
});

test('the documents that release 1 gave Meilisearch are written anew, once', async () => {
  const meilisearch = await startMeilisearch();
  const { find } = await setUp({ MEILISEARCH_URL: meilisearch.url });
  await find('C');
  for (const document of meilisearch.indexes.get('looseleaf_default').documents.values()) {
    delete document.format;
    document.text0 = document.text0.replaceAll('plusplus', '++').replaceAll('sharp', '#');
  }
  expect([await find('C'), await find('C++')]).toEqual(['plain', 'plus']);
  const writes = meilisearch.requests.filter(
    ({ method, path }) => method === 'POST' && /documents$/.test(path),
  );
  expect(writes).toHaveLength(2);
});
