import { expect, test } from 'vitest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { siteIdentity } from '@/lib/site/pages/frame';
import { image, md } from '../support/folder';
import { indexOf, titles } from '../support/site';
import { addresses, destinations, fromRows, openProject, outline, page } from './project';

const post = (title, keys = {}) => page(title, { date: '2020-03-04T23:30:00-08:00', ...keys });

test.each([
  ['', '/posts/trips/first-day'],
  ['uglyURLs = true', '/posts/trips/first-day.html'],
  ['disablePathToLower = true', '/posts/trips/First-Day'],
  ['[permalinks]\nposts = "/:year/:month/:day/:title/"', '/2020/03/04/café-at-5-oclock'],
  ['removePathAccents = true\n[permalinks.page]\nposts = "/:06/:slug/"', '/20/cafe-at-5-oclock'],
  ['[permalinks]\nposts = "/:sections[1:]/:contentbasename/"', '/trips/first-day'],
  ['[[permalinks]]\npattern = "/p/:slugorfilename"\ntarget = { path = "/posts/**" }', '/p/first-day'],
])('Hugo with the settings %j', (settings, address) => {
  const file = 'content/posts/trips/First Day/index.md';
  const files = {
    'hugo.toml': `title = "Pond"\n${settings}`,
    'content/posts/trips/_index.md': md({ title: 'Trips' }, ''),
  };
  expect(addresses({ ...files, [file]: post("Café, at 5 o'clock!") })).toEqual({ [file]: address });
});

test('only what Hugo would have rendered is published, in each language', () => {
  const settings = {
    'config/_default/hugo.toml': 'ignoreFiles = ["\\\\.tmp\\\\.md$"]\ndisableLanguages = ["de"]',
    'config/_default/languages.yaml': {
      en: { weight: 1 },
      fr: { weight: 2 },
      de: {},
      es: { contentDir: 'es' },
    },
    'content/parts/_index.md': md(
      { cascade: [{ build: { render: 'never' }, target: { kind: 'page' } }] },
      '',
    ),
  };
  const { files, expected } = fromRows(settings, [
    ['content/_index.md', page('Home'), '/'],
    ['content/posts/a.md', post('A', { slug: 'first' }), '/posts/first'],
    ['content/posts/a.fr.md', post('A'), '/fr/posts/a'],
    ['content/posts/a.de.md', post('A'), null],
    ['es/posts/a.md', post('A'), '/es/posts/a'],
    ['content/posts/b.md', post('B', { url: '/elsewhere.html', path: 'unused' }), '/elsewhere.html'],
    ['content/posts/c/index.md', post('C'), '/posts/c'],
    ['content/posts/c/notes.md', post('Notes'), null],
    ['content/posts/c/more/index.md', post('More'), null],
    ['content/posts/d/index.md', post('D', { headless: true }), null],
    ['content/posts/e.md', post('E', { _build: { render: false } }), null],
    ['content/posts/f.tmp.md', post('F'), null],
    ['content/parts/footer.md', page('Footer'), null],
    ['TODO.md', page('To do'), null],
    ['docs/plan.md', page('Plan'), null],
  ]);
  expect(addresses(files)).toEqual({ ...expected, 'content/parts/_index.md': '/parts' });
});

test("Hugo's mounts say where the content is, and what of it", () => {
  const mounts = [{ source: 'writing', target: 'content/posts', excludeFiles: ['private/**'] }];
  const { files, expected } = fromRows({ 'hugo.yaml': { module: { mounts } } }, [
    ['writing/a.md', post('A'), '/posts/a'],
    ['writing/private/b.md', post('B'), null],
    ['content/c.md', post('C'), null],
  ]);
  expect(addresses(files)).toEqual(expected);
});

test("Hugo's sections, terms, menus and translations carry over", async () => {
  const project = await openProject({
    'hugo.yaml': {
      taxonomies: { tag: 'tags', series: 'series' },
      pagination: { pagerSize: 1 },
      title: 'Pond',
      languages: { en: {}, fr: { title: 'Étang' } },
      menus: {
        main: [
          { name: 'Tags', url: 'tags/', weight: 2 },
          { name: 'Posts', pageRef: '/posts', weight: 1 },
        ],
      },
    },
    'content/about.md': post('About', { menus: 'main' }),
    'content/archives.md': md({ title: 'Archive', layout: 'archives' }, ''),
    'content/posts/a.md': post('A', {
      series: ['Pond Days'],
      tags: ['frogs'],
      cover: { image: 'posts/d/p.png' },
    }),
    'content/posts/a.fr.md': post('Un'),
    'content/posts/b.md': post('B', { date: '2019-01-01', tags: ['frogs'] }),
    'content/posts/quiet.md': post('Quiet', { build: { list: 'never' } }),
    'content/posts/d/p.png': await image(),
    'content/plans/secret.md': post('Secret', { draft: true }),
  });
  const list = await project.page('/posts');
  expect([list.subject.title, titles(list.cards), list.pagination.total]).toEqual(['Posts', ['A'], 2]);
  expect(titles((await project.page('/fr/posts')).cards)).toEqual(['Un']);
  expect(siteIdentity(await project.site.view(ANONYMOUS), 'fr').title).toBe('Étang');
  const first = await project.page('/posts/a');
  expect(first.entry.hero.url).toMatch(/p\.png$/);
  expect(first.alternates.map(({ url }) => url)).toEqual(['/posts/a', '/fr/posts/a']);
  expect(await project.header()).toEqual(['Posts /posts', 'Tags /tags', 'About /about']);
  const expected = {
    '/series/pond-days': 'list',
    '/tags/frogs/page/2': 'list',
    '/posts/page/2': 'list',
    '/posts/quiet': 'entry',
    '/plans': 404,
    '/page/2': '/blog/page/2',
    '/archives': '/blog',
    '/index.xml': '/blog/feed.xml',
    '/posts/index.xml': '/blog/feed.xml',
    '/tags/frogs/index.xml': '/blog/feed.xml',
    '/fr/index.xml': '/fr/blog/feed.xml',
  };
  expect(await destinations(project, expected)).toEqual(expected);
});

test('a first language with a prefix of its own is still found without it', async () => {
  const project = await openProject({
    'hugo.yaml': { defaultContentLanguageInSubdir: true, languages: { en: {}, fr: {} } },
    'content/posts/a.md': post('A'),
  });
  const expected = { '/': '/en', '/en/posts/a': 'entry', '/blog': '/en/blog', '/blog/a': '/en/posts/a' };
  expect(await destinations(project, expected)).toEqual(expected);
});

test('a section of weighted pages is a manual', async () => {
  const project = await openProject({
    'hugo.toml': 'title = "Pond"',
    'content/docs/_index.md': md({ title: 'Handbook' }, ''),
    'content/docs/a.md': post('A', { weight: 30 }),
    'content/docs/deep/_index.md': page('Deep', { weight: 20 }),
    'content/docs/deep/c.md': page('A long title', { linkTitle: 'C' }),
    'content/about/_index.md': page('About'),
    'content/docs/b.md': page('B', { weight: 10 }),
  });
  expect((await project.page('/about')).role).toBe('page');
  const front = await project.page('/docs');
  expect(outline(front.manual.items)).toEqual(['Handbook', 'B', ['Deep', ['C']], 'A']);
  expect(titles(front.children)).toEqual(['B', 'Deep', 'A']);
  expect((await project.page('/blog')).cards).toEqual([]);
});

test('Zola is told from Hugo, and its rules hold', () => {
  const config = 'base_url = "https://pond.example"\nignored_content = ["*.wip.md"]\n[languages.fr]';
  const { files, expected } = fromRows({ 'config.toml': config }, [
    ['content/blog/2020-01-02_Élan vital.md', page('A'), '/blog/elan-vital'],
    ['content/blog/b.fr.md', post('B'), '/fr/blog/b'],
    ['content/blog/v1.2/index.md', post('C'), '/blog/v1-2'],
    ['content/blog/d.md', post('D', { path: '2020/d' }), '/2020/d'],
    ['content/blog/e.wip.md', post('E'), null],
    ['content/blog/f.md', post('F', { render: false }), null],
    ['content/about.md', page('About'), '/about'],
    ['templates/note.md', page('Note'), null],
  ]);
  expect([indexOf(files).generator.name, addresses(files)]).toEqual(['zola', expected]);
});
