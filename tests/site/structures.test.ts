import { expect, test } from 'vitest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { frameFor } from '@/lib/site/pages/frame';
import { md, PAGES } from '../support/folder';
import { bodyOf, indexOf, openSite, titles } from '../support/site';

const page = (id, keys, body) => ({
  [`content/collections/pages/${id}.md`]: md({ id, title: id.toUpperCase(), ...keys }, body),
});
const TREE = {
  ...PAGES,
  ...page('home'),
  ...page('docs'),
  ...page('b'),
  ...page('a'),
  ...page('hidden', { published: false }),
  'content/trees/collections/pages.yaml': {
    tree: [
      { entry: 'home' },
      { entry: 'docs', children: [{ entry: 'hidden' }, { entry: 'b', children: [{ entry: 'a' }] }] },
    ],
  },
};
const frame = async (site, url, language) => frameFor(await site.view(ANONYMOUS), language, url);

test('a page has breadcrumbs and its live children', async () => {
  const opened = await openSite(TREE);
  expect([
    titles((await opened.page('/docs/b/a')).breadcrumbs),
    titles((await opened.page('/docs')).children),
  ]).toEqual([['DOCS', 'B'], ['B']]);
});

test('a navigation holds entries, links and labels, marks the current page, and shows no draft', async () => {
  const tree = [
    { title: 'Label', children: [{ entry: 'a', title: 'Renamed' }, { entry: 'a' }] },
    { title: 'Away', url: 'https://example.com' },
    { title: 'Script', url: 'javascript:x' },
    { entry: 'hidden', title: 'Secret', children: [{ entry: 'home' }] },
    { url: '/docs/hidden', title: 'Secret' },
    { entry: 'gone' },
  ];
  const { site } = await openSite({
    ...TREE,
    'content/navigation/main.yaml': {},
    'content/trees/navigation/main.yaml': { tree },
  });
  expect((await frame(site, '/docs/b/a')).header).toMatchObject([
    {
      title: 'Label',
      url: null,
      holdsCurrent: true,
      children: [
        { title: 'Renamed', isCurrent: true },
        { title: 'A', isCurrent: true },
      ],
    },
    { url: 'https://example.com' },
    { title: 'Script', url: null },
    { title: 'HOME', url: '/', isCurrent: false, holdsCurrent: false },
  ]);
});

test.each([
  [{ redirect: 'https://example.com/x' }, { status: 302, url: 'https://example.com/x' }],
  [{ redirect: { url: 'entry::a', status: 301 } }, { status: 301, url: '/docs/b/a' }],
  [{ redirect: '@child' }, { url: '/docs/b' }],
  [{ redirect: 'entry::hidden' }, { kind: 'missing' }],
  [{ redirect: 404 }, { kind: 'missing' }],
  [{ redirect: '/docs' }, { kind: 'missing' }],
  [{ redirect: '/x', published: false }, { kind: 'missing' }],
  [{ redirect: '/x', protect: 'logged_in' }, { kind: 'refused' }],
  [{ _response: 410 }, { kind: 'page', status: 410 }],
])('an entry with %o', async (keys, outcome) => {
  expect(await (await openSite({ ...TREE, ...page('docs', keys) })).visit('/docs')).toMatchObject(outcome);
});

test('a taxonomy has four routes, and counts live entries only', async () => {
  const collection = (handle) => ({
    [`content/collections/${handle}.yaml`]: { route: `/${handle}/{slug}`, taxonomies: ['main_topics'] },
  });
  const entry = (path, keys) => ({ [`content/collections/${path}.md`]: md({ title: path, ...keys }) });
  const opened = await openSite({
    ...collection('news'),
    ...collection('shop'),
    'content/taxonomies/main_topics.yaml': { title: 'Topics' },
    'content/taxonomies/main_topics/tea.yaml': {
      title: 'Fine Tea',
      origin_country: 'Japan',
      content: 'About *tea*',
    },
    'content/taxonomies/main_topics/unused.yaml': { title: 'Unused' },
    ...entry('news/a', { main_topics: ['tea', 'No File'] }),
    ...entry('shop/b', { main_topics: 'tea' }),
    ...entry('shop/c', { main_topics: 'tea', published: false }),
  });
  const counts = async (path) =>
    (await opened.page(path)).terms.map(({ title, count }) => `${title} ${count}`);
  expect([await counts('/main-topics'), await counts('/shop/main-topics')]).toEqual([
    ['Fine Tea 2', 'No File 1', 'Unused 0'],
    ['Fine Tea 1'],
  ]);
  expect(await opened.page('/main-topics/tea')).toMatchObject({
    cards: [{ title: 'news/a' }, { title: 'shop/b' }],
    subject: { fields: { origin_country: { text: 'Japan' } } },
  });
  expect(titles((await opened.page('/shop/main-topics/tea')).cards)).toEqual(['shop/b']);
});

test('a collection is listed on its mount in its own order, and shares its gate', async () => {
  const item = (title, price) => ({ [`content/collections/shop/${title}.md`]: md({ title, price }) });
  const { folder, ...opened } = await openSite({
    ...TREE,
    'content/collections/shop.yaml': {
      route: '{mount}/{slug}',
      mount: 'b',
      sort_by: 'price',
      sort_dir: 'desc',
    },
    ...item('x', 9),
    ...item('y', 10),
    ...item('z', null),
  });
  expect(await opened.page('/docs/b')).toMatchObject({
    intro: { title: 'B' },
    cards: [{ url: '/docs/b/y' }, { title: 'x' }, { title: 'z' }],
  });
  folder.write('content/collections/pages/b.md', md({ id: 'b', protect: 'logged_in' }));
  expect((await opened.visit('/docs/b')).kind).toBe('refused');
});

const LANGUAGES = {
  'resources/sites.yaml': {
    en: { url: '/', locale: 'en_US' },
    he: { url: '{{ config:app:url }}/il/', locale: 'he_IL' },
    de: { url: '/de', locale: 'de_DE' },
  },
  'content/collections/blog.yaml': {
    route: { en: '/blog/{slug}', he: '/b/{slug}', de: '/notizen/{slug}' },
    date: true,
    sites: ['en', 'he', 'de'],
  },
  'content/collections/blog/en/2024-01-02.hello.md': md(
    { id: 'en', title: 'Hello', summary: 'Short', tags: ['tea'] },
    'English [self](statamic://entry::en)',
  ),
  'content/collections/blog/de/hallo.md': 'id: de\norigin: en\ntitle: Hallo\nsummary: null\n',
  'content/collections/blog/he/shalom.md': md({ id: 'he', origin: 'de' }, 'עברית'),
  'content/taxonomies/tags/tea.yaml': { title: 'Tea', localizations: { de: { title: 'Tee', slug: 'tee' } } },
};

test('a translation inherits through its origins, and a key that is present wins', async () => {
  const opened = await openSite(LANGUAGES);
  const german = await opened.page('/de/notizen/hallo');
  expect(german.entry).toMatchObject({
    title: 'Hallo',
    summary: null,
    date: new Date('2024-01-02'),
    terms: { tags: [{ title: 'Tee', url: '/de/notizen/tag/tee' }] },
  });
  expect(bodyOf(german.entry)).toContain('English <a href="/de/notizen/hallo">');
  expect(german.alternates.map(({ url }) => url)).toEqual([
    '/blog/hello',
    '/il/b/shalom',
    '/de/notizen/hallo',
  ]);
  expect((await opened.page('/il/b/shalom')).entry.title).toBe('Hallo');
  expect(titles((await opened.page('/de/notizen/tag/tee')).cards)).toEqual(['Hallo']);
  expect((await frame(opened.site, '/il', 'he')).language).toMatchObject({
    locale: 'he-IL',
    direction: 'rtl',
  });
});

test("a translation has its origin's protection but its own publish state, and is held back while its origin is broken", () => {
  const original = 'content/collections/blog/en/2024-01-02.hello.md';
  expect(
    indexOf({ ...LANGUAGES, [original]: md({ id: 'en', protect: 'logged_in', published: false }) }).byId.get(
      'he',
    ),
  ).toMatchObject({ protection: { scheme: 'logged_in' }, publishKeys: { published: null } });
  expect(indexOf({ ...LANGUAGES, [original]: '---\nid: en\nprotect: [\n---' }).entries).toEqual([]);
});

test('a language may have capitals in its handle, and the default need not be at the root', async () => {
  const { visit } = await openSite({
    ...PAGES,
    'resources/sites.yaml': { de_CH: { url: '/ch', locale: 'de_CH' } },
    ...Object.fromEntries(
      ['a', 'b', 'z'].map((id) => [
        `content/collections/pages/de_CH/${id}.md`,
        md({ id, image: 'https://' }),
      ]),
    ),
    'content/trees/collections/de_CH/pages.yaml': {
      tree: [{ entry: 'z' }, { entry: 'a', children: [{ entry: 'b' }] }],
    },
  });
  expect([await visit('/'), await visit('/ch/a/b')]).toMatchObject([
    { url: '/ch' },
    { page: { entry: { id: 'b', hero: null } } },
  ]);
});

test('with no sites.yaml, languages are inferred with a warning', () => {
  const { 'resources/sites.yaml': _, ...files } = LANGUAGES;
  const index = indexOf(files);
  expect([index.byId.get('he').url, index.problems]).toMatchObject([
    '/he/b/shalom',
    [{ severity: 'warning', message: expect.stringContaining('inferred') }],
  ]);
});

test.each([
  ['under data', { 'content/globals/g.yaml': { data: { a: 'one', b: 'two' } } }, 'two'],
  [
    'by origin',
    {
      'content/globals/g.yaml': {},
      'content/globals/en/g.yaml': { a: 'one', b: 'two' },
      'content/globals/de/g.yaml': { origin: 'en', b: 'zwei' },
    },
    'zwei',
  ],
  [
    'by sites',
    {
      'content/globals/g.yaml': { sites: { en: null, de: 'en' } },
      'content/globals/en/g.yaml': { a: 'one', b: 'two' },
      'content/globals/de/g.yaml': { b: 'zwei' },
    },
    'zwei',
  ],
])('globals %s', async (_, globals, b) => {
  const { site } = await openSite({ ...LANGUAGES, ...globals });
  expect((await frame(site, '/de', 'de')).globals.g).toMatchObject({ a: { text: 'one' }, b: { text: b } });
});
