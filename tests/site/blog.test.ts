import { expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { bodyOf, openSite, titles } from '../support/site';

const post = (title, date, keys, body) => ({
  [`${title.toLowerCase()}.md`]: md({ title, date, ...keys }, body),
});
const POSTS = {
  ...post('A', '2023-12-30', { tags: ['Star Wars', 'C'], category: 'Film', author: 'Film Desk' }),
  ...post('B', '2024-11-02', { tags: ['star-wars', 'C++'], category: 'Code' }),
  ...post('C', '2024-11-20', { tags: ['star wars', 'C', 'film'], category: 'Film' }),
  ...post('D', '2024-12-01', { category: 'Film' }),
  ...post('E', '2024-12-05', {}),
  ...post('Draft', '2022-01-01', { tags: ['C', 'secret'], draft: true }),
};

test('each kind of list has its posts', async () => {
  const { page, visit } = await openSite(POSTS);
  const expected = {
    ...{
      '/blog': 'EDCBA',
      '/blog/tag/star-wars': 'CBA',
      '/blog/tag/c': 'CA',
      '/blog/tag/c-plus-plus': 'B',
      '/blog/category/film': 'DCA',
    },
    ...{
      '/blog/author/film-desk': 'A',
      '/blog/2024': 'EDCB',
      '/blog/2024/11': 'CB',
      '/blog/film': 'DCA',
      '/blog/star-wars': 'CBA',
      '/tags/c': 'CA',
    },
  };
  for (const [path, order] of Object.entries(expected))
    expect(titles((await page(path)).cards).join(''), path).toBe(order);
  expect((await page('/blog/c')).entry.title).toBe('C');
  expect((await page('/blog/tag/star-wars')).subject.title).toBe('Star Wars');
  for (const path of [
    '/blog/tag/secret',
    '/blog/2022',
    '/blog/2024/13',
    '/blog/author/nobody',
    '/blog/page/2',
    '/blog/page/0',
    '/blog/draft',
  ]) {
    expect((await visit(path)).kind, path).toBe('missing');
  }
});

test('a list has 12 to a page', async () => {
  const { page, visit } = await openSite(
    Object.assign({}, ...Array.from({ length: 25 }, (_, at) => post(`P${at}`, `2024-01-${at + 1}`))),
  );
  const sizes = await Promise.all(
    ['/blog', '/blog/page/2', '/blog/page/3', '/blog/2024/01/page/3'].map(
      async (path) => (await page(path)).cards.length,
    ),
  );
  expect(sizes).toEqual([12, 12, 1, 1]);
  expect(await visit('/blog/page/1')).toEqual({ kind: 'redirect', status: 301, url: '/blog' });
});

test('the sidebar counts live posts, and flat links are written only where they lead to the term', async () => {
  const { sidebar } = await (
    await openSite({ ...POSTS, 'site.yaml': { blog: { links: 'flat' } } })
  ).page('/blog');
  expect(sidebar.taxonomies.map(({ terms }) => terms.map(({ url, count }) => `${url} ${count}`))).toEqual([
    ['/blog/code 1', '/blog/film 3'],
    ['/blog/tag/c 2', '/blog/c-plus-plus 1', '/blog/tag/film 1', '/blog/star-wars 3'],
  ]);
  expect(sidebar.archive.map(({ year, months }) => [year, months.map(({ month }) => month)])).toEqual([
    [2024, [12, 11]],
    [2023, [12]],
  ]);
});

test('one month and no terms make no sidebar', async () => {
  expect((await (await openSite(post('A', '2024-01-01'))).page('/blog')).sidebar).toEqual({
    taxonomies: [],
    archive: [],
  });
});

test("a post is archived by the site's time zone", async () => {
  const { page } = await openSite({
    'site.yaml': { timezone: 'America/Los_Angeles' },
    ...post('A', '2024-03-01'),
    ...post('B', '2024-03-01T03:00:00Z'),
  });
  expect([titles((await page('/blog/2024/03')).cards), titles((await page('/blog/2024/02')).cards)]).toEqual([
    ['A'],
    ['B'],
  ]);
});

test('related posts go by score and never score zero, and the numbers are settings', async () => {
  const { page, folder } = await openSite(POSTS);
  expect(await page('/blog/a')).toMatchObject({
    related: [{ title: 'C' }, { title: 'B' }, { title: 'D' }],
    older: null,
    newer: { title: 'B' },
  });
  expect((await page('/blog/e')).related).toEqual([]);
  folder.write('site.yaml', { blog: { related: { tag_score: 0, limit: 5 } } });
  expect(titles((await page('/blog/a')).related)).toEqual(['D', 'C']);
});

test('a post has its reading time, contents and excerpt', async () => {
  const { entry } = await (
    await openSite(
      post(
        'A',
        '2024-01-01',
        {},
        `Opening.\n\n<!--more-->\n\n## One\n### Two\n#### Deep\n## Three\n\n${'word '.repeat(400)}`,
      ),
    )
  ).page('/blog/a');
  expect(entry).toMatchObject({
    readingMinutes: 3,
    excerpt: 'Opening.',
    contents: [{ id: 'one', depth: 1 }, { id: 'two', depth: 2 }, { id: 'three' }],
  });
});

test('old addresses redirect, unless they lead to a draft', async () => {
  const { visit } = await openSite({
    ...post('A', '2024-01-01', { path: 'x/New', aliases: ['old.html'] }),
    ...post('B', '2024-01-01', { draft: true, aliases: ['/was'] }),
  });
  for (const path of ['/old.html', '/x/new', '/x/New/index.html', '/blog/a'])
    expect(await visit(path), path).toEqual({ kind: 'redirect', status: 301, url: '/x/New' });
  expect([(await visit('/was')).kind, (await visit('/atom.xml')).url]).toEqual(['missing', '/blog/feed.xml']);
});

test('a link to a file follows that entry, without the linking text changing', async () => {
  const { page, folder } = await openSite({
    'x/a.md': '[1](../b.md#top) [2](@/b.md) [3](missing.md)',
    'b.md': md('path: first'),
  });
  const links = async () => bodyOf((await page('/blog/a')).entry);
  expect(await links()).toBe('<p><a href="/first#top">1</a> <a href="/first">2</a> <a>3</a></p>');
  folder.write('b.md', md('path: second'));
  expect(await links()).toContain('href="/second#top"');
  folder.write('b.md', md('draft: true'));
  expect(await links()).not.toContain('href');
});

test('with no hero the first gallery image stands in, and a legacy prefix maps to a folder', async () => {
  const { page } = await openSite({
    ...post('A', '2024-01-01', { gallery: ['/wp-content/one.png', { src: 'two.png', alt: 'Two' }] }),
    ...{
      'site.yaml': { image_prefixes: { '/wp-content/': 'old' } },
      'old/one.png': await image(),
      'two.png': await image(),
    },
  });
  expect((await page('/blog/a')).entry).toMatchObject({
    hero: { name: 'one.png', size: { width: 40, height: 30 } },
    gallery: [{ name: 'one.png' }, { alt: 'Two' }],
  });
});

test('a folder with an _index.md is a list of its own', async () => {
  const { page } = await openSite({
    'inside/_index.md': md('title: Inside', 'About it.'),
    'inside/a.md': '# A',
    'b.md': '# B',
  });
  expect(await page('/inside')).toMatchObject({
    subject: { title: 'Inside' },
    intro: { excerpt: 'About it.' },
    cards: [{ title: 'A' }],
  });
  expect(titles((await page('/blog')).cards)).toEqual(['B', 'A']);
});

test('a legacy prefix may name the old host, and the imports of an MDX file are not shown', async () => {
  const { page } = await openSite({
    'site.yaml': { image_prefixes: { 'https://old.example/up/': 'static' } },
    'static/a.png': await image(),
    'a.mdx': md(
      'title: A',
      "import { X } from './x';\nimport Y from 'y'\n\n![](https://old.example/up/a.png)",
    ),
  });
  expect(bodyOf((await page('/blog/a')).entry)).toMatch(/^<p><img src="\/a.png"/);
});
