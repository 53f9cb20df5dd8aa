import { XMLValidator } from 'fast-xml-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { BLOG, makeFolder, md, PAGES } from '../support/folder';
import { cli, serve } from '../support/server';

const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
const post = (date, slug, keys, body) => ({
  [`content/collections/blog/${date}.${slug}.md`]: md({ id: slug, title: slug, ...keys }, body),
});
const page = (slug, keys, body) => ({
  [`content/collections/pages/${slug}.md`]: md({ id: slug, title: slug, ...keys }, body),
});
const locations = ({ text }) =>
  [...text.matchAll(/<loc>https?:\/\/[^/]+(.*?)<\/loc>/g)].map(([, path]) => path);

let server;
beforeAll(async () => {
  server = await serve({
    ...BLOG,
    ...PAGES,
    'content/site.yaml': {
      api: { enabled: true },
      members: { fields: { team: {} } },
      search: {
        indexes: {
          posts: { driver: 'local', searchables: ['collections:blog', 'taxonomies:tags'] },
          people: { searchables: ['users'], fields: ['team'] },
        },
      },
    },
    'content/trees/collections/pages.yaml': { tree: [{ entry: 'home' }] },
    'content/taxonomies/tags.yaml': { template: 'wide', term_template: 'page' },
    'content/taxonomies/tags/birds.yaml': { title: 'Birds', template: 'wide' },
    'content/taxonomies/categories.yaml': { template: 'categories/index' },
    ...page('home'),
    ...page('about', { language: 'rust' }, 'A heron.'),
    ...post('2024-01-05', 'c', { author: 'Ann Lee', tags: ['birds', 'code'] }, 'A heron, in C.'),
    ...post('2024-02-05', 'plus', { lang: 'fr', tags: ['code'], categories: ['Work'] }, 'In C++.'),
    ...post('2024-02-06', 'sharp', { language: 'ar_EG', tags: ['code'], protect: 'logged_in' }, 'In C#.'),
    ...post('2023-03-05', 'draft', { author: 'zqauthor', tags: ['code'], published: false }),
    ...post(day(0), 'fresh'),
    ...page('copy', { canonical_url: 'https://first.example/a' }),
    ...page('original', { canonical_url: '/original' }),
    ...page('door', { _template: 'password' }, 'Ask a neighbour.'),
    ...page('password', { template: 'password' }),
    ...page('vault', { _protect: { password: { allowed: ['pw'], form_url: '/door' } } }, 'The gold.'),
    ...page('safe', { _protect: { password: { allowed: ['pw'] } } }, 'The gold.'),
  });
});

const write = (files) => server.folder.write(...Object.entries(files)[0]);
const texts = (elements) => elements.map(({ text }) => text.trim());

describe('the blog', () => {
  test('the sitemap has the authors and archives of live posts, and each answers', async () => {
    const paths = locations(await server.get('/sitemap.xml'));
    expect(paths).toEqual(expect.arrayContaining(['/blog/author/ann-lee', '/blog/2024', '/blog/2024/02']));
    expect(paths.join()).not.toMatch(/zq|2023/);
    for (const path of paths) expect((await server.get(path)).status, path).toBe(200);
    expect((await server.get('/sitemap-1.xml')).status).toBe(404);
  });

  test('the sitemap leaves out a page that names another as its original', async () => {
    const paths = locations(await server.get('/sitemap.xml'));
    expect(['/copy', '/original'].filter((path) => paths.includes(path))).toEqual(['/original']);
  });

  test('past 50,000 addresses the sitemap is an index, and none is dropped', async () => {
    const tags = (number) => Array.from({ length: 500 }, (_, rank) => `t${number}x${rank}`).join(', ');
    const large = await serve(
      Object.fromEntries(
        Array.from({ length: 101 }, (_, number) => [`p${number}.md`, md(`tags: [${tags(number)}]`)]),
      ),
    );
    const index = await large.get('/sitemap.xml');
    expect([XMLValidator.validate(index.text), index.text.includes('<sitemapindex')]).toEqual([true, true]);
    expect(locations(index)).toEqual(['/sitemap-1.xml', '/sitemap-2.xml']);
    const [first, second] = [await large.get('/sitemap-1.xml'), await large.get('/sitemap-2.xml')].map(
      locations,
    );
    const terms = new Set([...first, ...second].filter((path) => path.startsWith('/blog/tag/')));
    expect([first.length, terms.size]).toEqual([50_000, 50_500]);
    expect((await large.get('/sitemap-3.xml')).status).toBe(404);
  });

  test("a post's terms have counts, which follow other posts", async () => {
    const chips = async () => texts((await server.get('/blog/c')).all('article footer a'));
    expect(await chips()).toEqual(['Birds 1', 'code 3']);
    write(post('2024-02-07', 'owl', { tags: ['birds'] }));
    expect(await chips()).toEqual(['Birds 2', 'code 3']);
  });

  test('/blog/search searches that collection, whatever the query names', async () => {
    const found = async (address) => texts((await server.get(address)).all('.search-result h2')).sort();
    expect(await found('/search?q=heron')).toEqual(['about', 'c']);
    expect(await found('/blog/search?q=heron&collection=pages')).toEqual(['c']);
    for (const path of ['/blog', '/blog/search'])
      expect((await server.get(path)).one('main form').getAttribute('action')).toBe('/blog/search');
    write(post('2024-02-08', 'search'));
    expect((await server.get('/blog/search')).one('h1').text).toBe('search');
    expect(await found('/blog/search?q=heron')).toEqual(['c']);
  });

  test("language or lang sets a page's language", async () => {
    const language = async (client, path) => {
      const { lang, dir } = (await client.get(path)).one('html').attributes;
      return `${lang} ${dir}`;
    };
    expect([
      await language(server, '/blog/plus'),
      await language(await server.member('reader@example.com'), '/blog/sharp'),
      await language(server, '/about'),
      await language(server, '/blog'),
    ]).toEqual(['fr ltr', 'ar-EG rtl', 'en ltr', 'en ltr']);
    expect((await server.get('/blog/plus')).one('article time').text).toBe('5 février 2024');
  });

  test('check fails on an entry without a required key', async () => {
    const folder = makeFolder({
      'site.yaml': { check: { required_keys: ['Summary', 'date', 'seo.title', 'blog:tags'] } },
      '2024-01-01-whole.md': md({ summary: 'S', SEO: { Title: 'T' }, tags: ['a'] }),
      'bare.md': md({ summary: ' ', date: '2024-01-02', tags: [], draft: true }),
    });
    const { code, stdout, stderr } = await cli(['check', '--site', folder.dir]);
    expect([code, stdout + stderr]).toEqual([
      1,
      expect.stringMatching(/bare.md.*"Summary", "seo.title", "tags"/s),
    ]);
    expect(stdout + stderr).not.toContain('whole.md');
    folder.remove('bare.md');
    expect((await cli(['check', '--site', folder.dir])).code).toBe(0);
  });
});

test.each([
  ['/vault', '/door'],
  ['/safe', '/password'],
])('%s is unlocked by the form that %s renders', async (path, door) => {
  const client = server.client();
  const { location } = await client.get(path);
  expect(location).toBe(`${door}?return=${encodeURIComponent(path)}`);
  const form = (await client.get(location)).one('main form');
  const back = form.querySelector('[name=return]').getAttribute('value');
  const sent = await client.post(form.getAttribute('action'), { password: 'pw', return: back });
  expect((await client.get(sent.location)).text).toContain('The gold.');
});

test("a password page behind the site's own password is no dead end, and shows none of its text", async () => {
  const closed = await serve({
    'site.yaml': {
      protect: {
        default: 'word',
        schemes: { word: { password: { allowed: ['pw'], form_url: '/blog/door' } } },
      },
    },
    'door.md': md({ template: 'password' }, 'zqtext'),
  });
  const door = await closed.get((await closed.get('/blog/search?q=zq')).location);
  expect([door.status, door.all('input[type=password]').length]).toEqual([200, 1]);
  expect(door.text).not.toContain('zqtext');
});

test.each([
  ['status', 'is', 'Published', /^fresh .*plus c$/],
  ['status', 'is', 'draft', /^$/],
  ['date', 'is', 'today', /^fresh$/],
  ['date', 'is not', 'Today', /^(?!fresh).*plus c$/],
  ['date', 'before', 'today', /^(?!fresh).*plus c$/],
  ['date', 'is after', '{{ today - 2 days }}', /^fresh$/],
  ['taxonomy:categories', 'contains any', 'Work, Play', /^plus$/],
  ['authors', 'Is-Set', '', /^c$/],
])('a listing and the API understand "%s %s %s"', async (field, operator, value, expected) => {
  write(page('picks', { filter: { collection: 'blog', conditions: [{ field, operator, value }] } }));
  expect(texts((await server.get('/picks')).all('main article h2')).join(' ')).toMatch(expected);
  const query = new URLSearchParams({ [`filter[${field}:${operator}]`]: value });
  const { data } = (await server.get(`/api/v1/collections/blog/entries?${query}`)).json();
  expect(data.map(({ id }) => id).join(' ')).toMatch(expected);
});

describe('search', () => {
  const found = async (query, client = server) =>
    (await client.get(`/api/search?${query}`)).json().results.map(({ url }) => url);

  test('collections: and local are understood, by check too', async () => {
    expect(await found('q=heron&index=posts')).toEqual(['/blog/c']);
    expect(await found('q=birds&index=posts')).toContain('/tags/birds');
    expect(await server.cli(['check'])).not.toMatch(/search/);
  });

  test('C, C++ and C# are different words', async () => {
    const member = await server.member('coder@example.com');
    const each = ['C', 'C++', 'C#'].map((word) => found(`q=${encodeURIComponent(word)}`, member));
    expect(await Promise.all(each)).toEqual([['/blog/c'], ['/blog/plus'], ['/blog/sharp']]);
  });

  test('members are found by admins, and by nobody else', async () => {
    const member = await server.member('zoe@example.com', '--name', 'Zoë Quist', '--field', 'team=Ospreys');
    const [admin, editor] = [await server.staff(), await server.staff('editor')];
    const members = async (staff, search) =>
      (await staff.ask('search', { search })).members.map(({ email }) => email);
    for (const query of ['zoe qui', 'zoe@example.com', 'ospreys'])
      expect(await members(admin, query), query).toEqual(['zoe@example.com']);
    expect(await members(editor, 'quist')).toEqual([]);
    for (const client of [server, member])
      for (const index of ['people', 'default'])
        expect(await found(`q=quist&index=${index}`, client)).toEqual([]);
    server.folder.write('content/site.yaml', { title: 'No index of members' });
    expect(await members(admin, 'quist')).toEqual([]);
  });
});

test('a taxonomy and a term choose their templates', async () => {
  const layout = async (path) => {
    const { all } = await server.get(path);
    return {
      rows: all('main article h2').length > 0,
      grid: all('main article h3').length > 0,
      sidebar: all('main aside').length > 0,
    };
  };
  expect(await layout('/blog/tag/birds')).toEqual({ rows: false, grid: true, sidebar: false });
  expect(await layout('/blog/tag/code')).toEqual({ rows: true, grid: false, sidebar: false });
  expect(await layout('/blog/category/work')).toEqual({ rows: true, grid: false, sidebar: true });
  expect(texts((await server.get('/tags')).all('main li a'))).toContain('code3 posts');
  expect(texts((await server.get('/categories')).all('main li a'))).toEqual(['Work 1']);
});
