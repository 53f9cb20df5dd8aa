import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import fc from 'fast-check';
import { parse } from 'node-html-parser';
import { describe, expect, test } from 'vitest';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { SearchIndexes } from '@/lib/search/search-indexes';
import { searchSite } from '@/lib/search/search-site';
import { onCleanup } from '../support/cleanup';
import { BLOG, md } from '../support/folder';
import { startMeilisearch } from '../support/meilisearch';
import { openSite } from '../support/site';

const MEMBER = asMember({
  id: 'm',
  email: 'm@example.com',
  name: 'M',
  isVerified: true,
  roles: [],
  fields: {},
});
const at = (name) => `content/collections/blog/2024-03-01.${name}.md`;
const paragraph = (text) => ({ type: 'paragraph', content: [{ type: 'text', text }] });

const FILES = {
  ...BLOG,
  [at('body')]: md(
    { title: 'Notes', author: 'The Warden', tags: ['Estuary'] },
    'A heron, a heron and a [heron](https://example.com/hiddenlink) <b>at</b> dusk. <!-- hiddencomment --> 1 < 2',
  ),
  [at('title')]: md({ title: 'The heron', subtitle: 'Patience' }, 'It waits.'),
  [at('scripts')]: md({ title: 'Scripts' }, 'Bulerías. שָׁלוֹם עולם. 今日は東京タワーに行きました。'),
  [at('bard')]: md(
    {
      title: 'Bard',
      internal_notes: 'hiddennote\nmore',
      content: [
        paragraph('Marshland walk'),
        { type: 'set', attrs: { enabled: false, values: { type: 'text', text: 'hiddenset' } } },
      ],
    },
    '',
  ),
  [at('gated')]: md(
    { title: 'Gated', protect: 'logged_in' },
    'An opening.\n\n<!--members-->\n\nKingfisher and marshlant.',
  ),
  [at('draft')]: md({ title: 'Draft', published: false }, 'Bittern.'),
};

async function setUp(variables, files = FILES, search = {}) {
  const opened = await openSite(
    { 'content/site.yaml': { search: { prefix: `test_${randomUUID()}_`, ...search } }, ...files },
    variables,
  );
  const indexes = new SearchIndexes(opened.site);
  onCleanup(() => indexes.close());
  const ask = async (query, { viewer = ANONYMOUS, index = 'default', page = 1, ...filters } = {}) =>
    searchSite(indexes.named(index), await opened.site.view(viewer), { query, ...filters }, page);
  return {
    ...opened,
    indexes,
    ask,
    find: async (...args) => (await ask(...args)).results.map(({ url }) => url.split('/').at(-1)),
  };
}

const { TEST_MEILISEARCH_URL, TEST_MEILISEARCH_KEY } = process.env;
const DRIVERS = {
  embedded: async () => ({}),
  'a stand-in for Meilisearch': async () => ({ MEILISEARCH_URL: (await startMeilisearch()).url }),
  ...(TEST_MEILISEARCH_URL && {
    Meilisearch: async () => ({
      MEILISEARCH_URL: TEST_MEILISEARCH_URL,
      MEILISEARCH_KEY: TEST_MEILISEARCH_KEY,
    }),
  }),
};

describe.each(Object.entries(DRIVERS))('%s', (_, variables) => {
  test('finds by every word, in any field and any script, titles first', async () => {
    const { find } = await setUp(await variables());
    const expected = {
      ...{
        heron: ['title', 'body'],
        'heron dusk': ['body'],
        'heron absent': [],
        patience: ['title'],
        warden: ['body'],
        estuary: ['body'],
        walk: ['bard'],
      },
      ...{
        PATIE: ['title'],
        patiense: ['title'],
        bulerias: ['scripts'],
        עולם: ['scripts'],
        שלום: ['scripts'],
        東京: ['scripts'],
      },
      ...{
        '': [],
        '"*': [],
        '-heron "dusk': ['body'],
        'heron OR absent': [],
        hiddenlink: [],
        hiddencomment: [],
        hiddenset: [],
        hiddennote: [],
      },
    };
    for (const [query, slugs] of Object.entries(expected)) expect(await find(query), query).toEqual(slugs);
    expect(await find('heron', { term: 'tags/estuary' })).toEqual(['body']);
  });

  test('a snippet marks the match, and is text otherwise', async () => {
    const { ask } = await setUp(await variables());
    expect((await ask('dusk')).results[0].snippet).toBe(
      'A heron, a heron and a heron at <mark>dusk</mark>. 1 &lt; 2',
    );
    expect((await ask('bulerias 東京')).results[0].snippet).toMatch(
      /<mark>Bulerías<\/mark>.*<mark>東京<\/mark>/,
    );
  });

  test("hidden text is found by its readers, and changes nobody else's result", async () => {
    const { find } = await setUp(await variables());
    expect([
      await find('kingfisher'),
      await find('bittern'),
      await find('opening'),
      await find('marshlant'),
    ]).toEqual([[], [], ['gated'], ['bard']]);
    expect([await find('kingfisher', { viewer: MEMBER }), await find('opening', { viewer: MEMBER })]).toEqual(
      [['gated'], ['gated']],
    );
  });

  test('follows edits, publishing and deletion, and survives a rebuild', async () => {
    const { site, folder, find, indexes } = await setUp(await variables());
    await find('heron');
    folder.write(at('title'), md({ title: 'The egret' }));
    folder.remove(at('body'));
    await site.changeState(site.index.byFile.get(at('draft')).id, { action: 'publish' });
    const all = async () => [await find('heron'), await find('egret'), await find('bittern')];
    expect(await all()).toEqual([[], ['title'], ['draft']]);
    await indexes.named('default').rebuild(site.code, () => undefined);
    expect(await all()).toEqual([[], ['title'], ['draft']]);
  });

  test('a named index has its own searchables and fields, and pages are whole', async () => {
    const many = Object.fromEntries(
      Array.from({ length: 25 }, (_, number) => [
        at(`n${number}`),
        md({ title: `Number ${number}`, sku: 'abc', tags: ['Numbers'] }),
      ]),
    );
    const { ask, find } = await setUp(
      await variables(),
      { ...BLOG, ...many },
      { indexes: { codes: { searchables: ['collection:blog', 'taxonomy:tags'], fields: ['sku'] } } },
    );
    expect(await ask('abc', { index: 'codes', page: 3 })).toMatchObject({
      total: 25,
      pageCount: 3,
      results: { length: 5 },
    });
    expect([await find('abc'), await find('numbers', { index: 'codes' })]).toEqual([[], ['numbers']]);
  });
});

test('any query is answered, with no markup but marks', async () => {
  const { ask } = await setUp({});
  await fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.oneof(
          fc.constantFrom('heron', '"', '*', ':', '(', 'NEAR', '^', '<b>', '東', ' '),
          fc.string({ unit: 'binary', maxLength: 3 }),
        ),
      ),
      async (parts) => {
        const { state, results } = await ask(parts.join(''));
        expect(state).toBe('ready');
        for (const { snippet } of results) expect(parse(snippet).querySelectorAll(':not(mark)')).toEqual([]);
      },
    ),
  );
});

test('a damaged index file is replaced, and a data folder that cannot be used is passed over', async () => {
  const { find, folder, indexes, site } = await setUp({});
  await find('heron');
  await indexes.close();
  const again = async () => {
    const fresh = new SearchIndexes(site);
    return (
      await searchSite(fresh.named('default'), await site.view(ANONYMOUS), { query: 'heron' }, 1).finally(
        () => fresh.close(),
      )
    ).total;
  };
  for (const name of fs.readdirSync(folder.path('.looseleaf/search')))
    folder.write(`.looseleaf/search/${name}`, 'x'.repeat(5000));
  expect(await again()).toBe(2);
  folder.remove('.looseleaf/search');
  folder.write('.looseleaf/search', 'A file in the way');
  expect(await again()).toBe(2);
});

test('while Meilisearch is down, titles are searched and it says so; afterwards the index catches up', async () => {
  const meilisearch = await startMeilisearch();
  const { ask, folder } = await setUp({ MEILISEARCH_URL: meilisearch.url });
  await ask('heron');
  meilisearch.setDown(true);
  folder.write(at('new'), md({ title: 'New' }, 'A heron.'));
  expect(await ask('heron')).toMatchObject({ state: 'away', total: 1 });
  meilisearch.setDown(false);
  await expect.poll(() => ask('heron'), { interval: 500 }).toMatchObject({ state: 'ready', total: 3 });
});
