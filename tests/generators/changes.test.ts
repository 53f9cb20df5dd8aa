import { expect, test } from 'vitest';
import { createEntry } from '@/lib/editing/create-entry';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { destinationOf } from '@/lib/site/routes/open-route';
import { indexOf } from '../support/site';
import { addresses, destinations, openProject, page } from './project';

const POST = '_posts/2013-07-14-jekyll-1-1-0-released.markdown';
/** As release 1 derived it from that path. */
const ID = '4b5d48cb-eee2-8cf8-a46a-1422d232521e';
const JEKYLL = {
  '_config.yml': { permalink: '/:categories/:title/', exclude: ['secret.md'] },
  [POST]: page('Released', { categories: 'pond life' }),
  'about.md': page('About'),
  'secret.md': page('Secret'),
};

test('a folder that was served before it was recognised keeps its ids, rows and addresses', async () => {
  const project = await openProject({ ...JEKYLL, 'site.yaml': { generator: 'none' } });
  const rows = () =>
    project.database.entryState.findMany({
      select: { id: true, file: true, firstSeenAt: true },
      orderBy: { id: 'asc' },
    });
  expect(await project.leadsTo('/blog/jekyll-1-1-0-released')).toBe('entry');
  const before = await rows();
  project.folder.remove('site.yaml');
  const expected = {
    '/blog/jekyll-1-1-0-released': '/pond/life/jekyll-1-1-0-released',
    '/blog/about': '/about',
    '/blog/secret': 404,
    '/blog/feed.xml': 'feed',
  };
  expect(await destinations(project, expected)).toEqual(expected);
  expect(project.site.index.byFile.get(POST)).toMatchObject({ id: ID, collection: 'blog' });
  expect(await rows()).toEqual(before);
});

test('a route in site.yaml wins, and the other addresses lead to it', async () => {
  const project = await openProject({ ...JEKYLL, 'site.yaml': { route: '/at/:categories/:title' } });
  const url = '/at/pond/life/jekyll-1-1-0-released';
  const expected = {
    [url]: 'entry',
    '/at/about': 'entry',
    '/at/pond-life/jekyll-1-1-0-released': url,
    '/pond/life/jekyll-1-1-0-released': url,
  };
  expect(await destinations(project, expected)).toEqual(expected);
});

test('"include" publishes what the old tool kept back', () => {
  expect(addresses({ ...JEKYLL, 'site.yaml': { include: 'secret.md' } })['secret.md']).toBe('/secret');
});

test.each([
  ['missing', (folder) => folder.remove('_config.yml')],
  ['empty', (folder) => folder.write('_config.yml', '')],
  ['broken', (folder) => folder.write('_config.yml', 'exclude: [secret.md\ntitle: "')],
])('settings that are %s publish nothing and move nothing, after a restart too', async (_, harm) => {
  const project = await openProject(JEKYLL);
  expect(await project.leadsTo('/about')).toBe('entry');
  harm(project.folder);
  for (const open of [() => project.site, project.openAgain]) {
    const view = await (await open()).view(ANONYMOUS);
    expect(view.index.entries.map(({ file }) => file)).toEqual([POST, 'about.md']);
    expect((await destinationOf(view, '/about').open(view)).kind).toBe('page');
    expect(view.index.holds.map(({ file }) => file)).toEqual(['_config.yml']);
  }
});

test('settings that have never been readable serve nothing, and say why', () => {
  const { entries, problems } = indexOf({ ...JEKYLL, '_config.yml': 'title: Pond\nexclude: [secret.md' });
  expect([entries, problems]).toMatchObject([[], [{ file: '_config.yml', line: 2, severity: 'error' }]]);
});

test('an edit to the settings or to a page takes effect at once', async () => {
  const project = await openProject({
    'hugo.toml': 'title = "Pond"',
    'content/posts/a.md': page('A', { date: '2020-01-01' }),
  });
  expect(await project.leadsTo('/posts/a')).toBe('entry');
  project.folder.write('hugo.toml', '[permalinks]\nposts = "/:year/:title"');
  expect(await project.leadsTo('/2020/a')).toBe('entry');
  project.folder.write('content/posts/a.md', page('A', { date: '2020-01-01', build: { render: 'never' } }));
  expect([await project.leadsTo('/2020/a'), await project.leadsTo('/blog/a')]).toEqual([404, 404]);
});

test.each([
  [
    { '_config.yml': 'title: Pond', 'about.md': page('About', { date: '2020-01-01' }) },
    '_posts/2021-02-03-new.md',
  ],
  [{ 'hugo.toml': 'title = "Pond"' }, 'content/posts/new.md'],
  [{ 'mkdocs.yml': 'site_name: Pond', 'docs/index.md': '# Home' }, 'docs/new.md'],
])('a new post goes where the old tool would find it', async (files, file) => {
  const { site } = await openProject(files);
  const saved = await createEntry(site, 'blog', {
    values: { title: 'New', date: '2021-02-03' },
    body: 'Text',
  });
  expect(saved).toMatchObject({ outcome: 'saved', entry: { file } });
});

test('a page in a second language is not written as one in the first', async () => {
  const { site } = await openProject({ 'hugo.yaml': { languages: { en: {}, fr: {} } } });
  await expect(createEntry(site, 'blog', { values: { title: 'Un' }, language: 'fr' })).rejects.toThrow(
    /as Hugo expects/,
  );
});

test('a folder with no settings of any tool still keeps back what is plainly not for readers', () => {
  const closed = [{ publish: false }, { headless: true }, { permalink: false }];
  expect(
    addresses({
      'a.md': page('A'),
      'TODO.md': '# To do',
      '_private/b.md': page('B'),
      ...Object.fromEntries(closed.map((keys, at) => [`c${at}.md`, page('C', keys)])),
    }),
  ).toEqual({ 'a.md': '/blog/a' });
});

test('many loose pages do not fill the header', async () => {
  const names = ['404', 'about', 'colophon', 'cookies', 'imprint', 'privacy', 'terms'];
  const project = await openProject({
    '2020-01-01-a.md': page('A'),
    ...Object.fromEntries(names.map((name) => [`${name}.md`, page(name, { permalink: `/${name}` })])),
  });
  expect(await project.header()).toEqual(['Blog /blog', 'about /about']);
});
