import { expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { bodyOf, indexOf, titles } from '../support/site';
import { addresses, destinations, fromRows, openProject, outline, page } from './project';

const POST = '_posts/2020-03-04-Frog Spawn.md';

test.each([
  [undefined, '/pond/life/2020/03/04/Frog-Spawn.html', '/about.html'],
  ['pretty', '/pond/life/2020/03/04/Frog-Spawn', '/about'],
  ['ordinal', '/pond/life/2020/064/Frog-Spawn.html', '/about.html'],
  ['weekdate', '/pond/life/2020/W10/Wed/Frog-Spawn.html', '/about.html'],
  ['none', '/pond/life/Frog-Spawn.html', '/about.html'],
  ['/:short_year/:i_month/:slug/', '/20/3/frog-spawn', '/about'],
])('the permalink style %s', (permalink, post, about) => {
  const files = {
    '_config.yml': { title: 'Pond', permalink },
    [POST]: page('Spawn', { categories: 'pond life' }),
    'about.md': page('About'),
  };
  expect(addresses(files)).toEqual({ [POST]: post, 'about.md': about });
});

test('only what Jekyll would have written is published, each where Jekyll put it', () => {
  const config = {
    permalink: 'pretty',
    timezone: 'Asia/Tokyo',
    exclude: ['notes', '*.draft.md'],
    include: ['_pages'],
    collections: { guides: { output: true, permalink: '/help/:name/' }, staff: null },
    defaults: [
      { scope: { path: 'old' }, values: { published: false } },
      { scope: { path: '', type: 'posts' }, values: { categories: ['news'] } },
    ],
  };
  const { files, expected } = fromRows({ '_config.yml': config }, [
    ['_posts/2020-01-02-a.md', page('A'), '/news/2020/01/02/a'],
    ['fr/_posts/2020-01-02-a.md', page('A'), '/fr/news/2020/01/02/a'],
    ['_posts/sub/2020-1-3-bare.md', 'No front matter.', '/news/2020/01/03/bare'],
    ['_posts/2020-01-04-late.md', page('Late', { date: '2020-01-04 20:00 +0000' }), '/news/2020/01/05/late'],
    [
      '_posts/2020-01-06-odd.md',
      page('Odd', { date: '2020-01-06 09:00:00 2020 +0900' }),
      '/news/2020/01/06/odd',
    ],
    ['_posts/2020-01-07-old.html', page('Old', { slug: 'older' }), '/news/2020/01/07/older'],
    ['_posts/undated.md', page('Undated'), null],
    ['_drafts/idea.md', page('Idea'), null],
    ['_pages/cv.md', page('CV', { permalink: '/cv/' }), '/cv'],
    ['_guides/deep/Set Up.md', page('Set up'), '/help/set-up'],
    ['_staff/ann.md', page('Ann'), null],
    ['_private/plan.md', page('Plan'), null],
    ['TODO.md', '# To do', null],
    ['docs/bare.md', '# Bare', null],
    ['docs/index.md', '---\n---\nText', '/docs'],
    ['notes/a.md', page('Note'), null],
    ['docs/x.draft.md', page('X'), null],
    ['old/page.md', page('Old page'), null],
    ['static.html', '<p>Copied as it is</p>', null],
  ]);
  expect(addresses(files)).toEqual(expected);
});

test.each([
  ['a byte order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['fences', (text) => `---\n${text}---\n`],
])('settings with %s are the same settings', (_, spell) => {
  const files = { '_config.yml': spell('permalink: /:title/\nexclude: [a.md]\n'), 'a.md': page('A') };
  expect(addresses({ ...files, [POST]: page('B') })).toEqual({ [POST]: '/Frog-Spawn' });
});

test('its settings fill in what site.yaml leaves out', () => {
  const config = { title: 'Pond', description: 'Wet', lang: 'de', timezone: 'Europe/Berlin', paginate: 5 };
  const carried = {
    title: 'Pond',
    description: 'Wet',
    locale: 'de',
    timezone: 'Europe/Berlin',
    blog: { per_page: 5 },
  };
  expect(indexOf({ '_config.yml': config }).settings).toMatchObject(carried);
  const own = { title: 'Lake', locale: 'en', timezone: 'UTC', blog: { per_page: 12 } };
  expect(indexOf({ '_config.yml': config, 'site.yaml': own }).settings).toMatchObject({ ...carried, ...own });
});

test('its data and its includes are at hand for templates', () => {
  const { generator } = indexOf({
    '_config.yml': { title: 'Pond' },
    '_data/team/Leads.yml': '- fullName: Ann',
    '_data/prices.csv': 'item,cost\nnet,3\n',
    '_includes/notes/tip.md': 'A tip',
  });
  expect(generator.data).toEqual({
    team: { Leads: [{ fullName: 'Ann' }] },
    prices: [{ item: 'net', cost: '3' }],
  });
  expect([...generator.includes.keys()]).toEqual(['notes/tip.md']);
});

test("Polyglot's translations share a permalink, each below its language", () => {
  const config = { plugins: ['jekyll-polyglot'], languages: ['en', 'de'] };
  const { entries } = indexOf({
    '_config.yml': config,
    'about.md': page('About', { permalink: '/about/' }),
    'ueber.md': page('Über', { permalink: '/about/', lang: 'de' }),
  });
  expect(entries.map(({ url, language }) => `${language} ${url}`)).toEqual([
    'default /about',
    'de /de/about',
  ]);
  expect(entries[0].translationKey).toBe(entries[1].translationKey);
});

test('Hexo, whose settings have the same name, is not taken for Jekyll', () => {
  expect(addresses({ '_config.yml': { title: 'H' }, 'source/_posts/a.md': page('A') })).toEqual({
    'source/_posts/a.md': '/blog/a',
  });
});

test('pages stay out of the blog, and its old lists and feeds lead to ours', async () => {
  const project = await openProject({
    '_config.yml': {
      baseurl: '/pond',
      permalink: '/:title/',
      paginate: 1,
      feed: { path: 'atom/all.xml' },
      'jekyll-archives': { permalinks: { tag: '/topics/:name/' } },
      exclude: ['assets/private'],
    },
    '_posts/2020-01-01-a.md': page('A', { tags: 'frogs toads', category: 'Pond Life' }),
    '_posts/2020-01-02-b.html': md({ title: 'B' }, '<div>\n\n    <p>Indented</p>\n</div>'),
    'about.md': page('About', { date: '2021-01-01' }),
    '404.md': page('Not found', { permalink: '/404.html' }),
    'news.html': md({ permalink: '/news/' }, '{% for post in site.posts %}{% endfor %}'),
    'assets/private/plan.png': await image(),
    'assets/open.png': await image(),
  });
  expect(titles((await project.page('/blog')).cards)).toEqual(['B']);
  expect(await project.page('/about')).toMatchObject({ role: 'page', breadcrumbs: [], older: null });
  expect(bodyOf((await project.page('/b')).entry)).toContain('<p>Indented</p>');
  expect(await project.header()).toEqual(['Blog /blog', 'About /about']);
  const expected = {
    '/page2': '/blog/page/2',
    '/page9': '/blog/page/2',
    '/topics/toads': '/tags/toads',
    '/topics/newts': 404,
    '/category/pond-life': '/categories/pond-life',
    '/2020/01': '/blog/2020/01',
    '/atom/all.xml': '/blog/feed.xml',
    '/news': '/blog',
    '/pond/a': '/a',
    '/a/index.html': '/a',
    '/assets/open.png': 'media',
    '/assets/private/plan.png': 404,
  };
  expect(await destinations(project, expected)).toEqual(expected);
});

test("a theme's data gives the header and a collection's sidebar", async () => {
  const project = await openProject({
    '_config.yml': { permalink: 'pretty', collections: { docs: { output: true } } },
    '_data/navigation.yml': {
      main: [
        { title: 'Guide', url: '/docs/b/' },
        { title: 'Gone', url: '/gone/' },
        { title: 'Secret', url: '/docs/c/' },
        { title: 'Code', url: 'https://code.example/pond' },
      ],
      docs: [{ title: 'Start', children: ['b', 'c', 'a'].map((name) => ({ url: `/docs/${name}/` })) }],
    },
    '_docs/a.md': page('A'),
    '_docs/b.md': page('B'),
    '_docs/b/more.md': page('More'),
    '_docs/c.md': page('C', { published: false }),
  });
  expect(await project.header()).toEqual(['Guide /docs/b', 'Code https://code.example/pond']);
  expect(outline((await project.page('/docs/a')).manual.items)).toEqual([['Start', ['B', 'A']]]);
  expect(titles((await project.page('/docs/b/more')).breadcrumbs)).toEqual(['Docs', 'Start', 'B']);
});
