import { setTimeout as delay } from 'node:timers/promises';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { crawl, failures } from '../support/client';
import { image, md } from '../support/folder';
import { serve } from '../support/server';

const NASTY = '</title></script>]]> & &amp; ]]> "<b>\u0001';

let server;
beforeAll(async () => {
  const filler = Array.from({ length: 55 }, (_, at) => [
    `old-${at}.md`,
    md({ date: `2020-01-01 10:${at + 1 < 10 ? 0 : ''}${at + 1}` }),
  ]);
  server = await serve({
    ...Object.fromEntries(filler),
    'site.yaml': {
      title: 'Site',
      url: 'https://site.example',
      timezone: 'America/Los_Angeles',
      // Long enough for a second worker to start on a busy machine.
      markdown: { render_seconds: 8 },
    },
    'post/index.md': md(
      {
        id: 'post',
        title: NASTY,
        date: '2024-03-01',
        author: 'A & B',
        tags: ['C++', '音楽', '100%'],
        image: 'cover.png',
        aliases: ['old.html'],
      },
      '![](cover.png) ![](art.svg) [x](../春の旅.md) `href="/kept"`',
    ),
    'post/cover.png': await image(1000, 500),
    'post/art.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
    'post/unused.png': await image(),
    '春の旅.md': md({ title: '春の旅', date: '2024-02-01' }),
    ['がっこう.md'.normalize('NFD')]: md({ title: 'Decomposed', date: '2024-01-01' }),
    'static/logo.png': await image(),
    'static/notes.txt': 'private',
    'broken.md': '---\nprotect: logged_in\ntitle: [\n---\nSecret',
  });
});

test('every link that the theme writes leads somewhere', async () => {
  const pages = await crawl(server.client());
  expect(failures(pages)).toEqual([]);
  expect([...pages.keys()]).toEqual(
    expect.arrayContaining([
      '/blog/page/5',
      '/blog/tag/%E9%9F%B3%E6%A5%BD',
      encodeURI('/blog/がっこう'),
      '/blog/author/a-b',
      '/register',
    ]),
  );
});

test("a post's meta tags are complete, its words stay text, and nothing comes from a third party", async () => {
  const page = await server.get('/blog/post/');
  const meta = (name) => page.one(`meta[property="${name}"], meta[name="${name}"]`).getAttribute('content');
  expect([page.one('h1').text, meta('og:title'), meta('og:type'), meta('twitter:card')]).toEqual([
    NASTY,
    NASTY,
    'article',
    'summary_large_image',
  ]);
  expect(meta('og:image')).toMatch(/^https:\/\/site.example\/.*cover.png$/);
  expect(page.one('link[rel=canonical]').getAttribute('href')).toBe('https://site.example/blog/post');
  expect(page.one('link[type="application/rss+xml"]').getAttribute('href')).toBe(
    'https://site.example/blog/feed.xml',
  );
  // Next's own scripts carry the page's nonce.
  const [, nonce] = /'nonce-(.+?)'/.exec(page.headers.get('content-security-policy'));
  expect(
    page
      .all(`script:not([src^="/_theme/"]):not([nonce="${nonce}"])`)
      .map(({ rawText }) => JSON.parse(rawText)),
  ).toMatchObject([{ '@type': 'BlogPosting', headline: NASTY, author: [{ name: 'A & B' }] }]);
  expect([page.one('time').text, page.one('time').getAttribute('datetime')]).toEqual([
    'March 1, 2024',
    '2024-03-01',
  ]);
  expect(
    page
      .all('[src], link[rel=stylesheet], link[rel=preload]')
      .filter((element) =>
        /^(https?:)?\/\//.test(element.getAttribute('src') ?? element.getAttribute('href') ?? ''),
      ),
  ).toEqual([]);
});

test('the feed is well formed, with 50 items and absolute links', async () => {
  const { text, headers } = await server.get('/blog/feed.xml');
  expect([XMLValidator.validate(text), headers.get('content-type')]).toEqual([
    true,
    'application/rss+xml; charset=utf-8',
  ]);
  const { item } = new XMLParser().parse(text).rss.channel;
  expect(item).toHaveLength(50);
  expect(item[0]).toMatchObject({
    title: NASTY.slice(0, -1),
    link: 'https://site.example/blog/post',
    guid: 'post',
    pubDate: 'Fri, 01 Mar 2024 08:00:00 GMT',
    'dc:creator': 'A & B',
  });
  expect(item[0]['content:encoded']).toMatch(
    /<img src="https:\/\/site.example\/.*<a href="https:\/\/site.example\/blog\/%E6.*<code>href="\/kept"/,
  );
});

test('the sitemap and robots.txt use the configured address', async () => {
  const { text } = await server.get('/sitemap.xml', { 'x-forwarded-host': 'other.example' });
  expect([
    XMLValidator.validate(text),
    text.includes('<loc>https://site.example/blog/post</loc>'),
    text.includes('other.example'),
  ]).toEqual([true, true, false]);
  expect((await server.get('/robots.txt')).text).toContain('Sitemap: https://site.example/sitemap.xml');
});

test.each([
  ['/blog?page=2', 301, '/blog/page/2'],
  ['/blog/page/3?page=1', 301, '/blog'],
  ['/old.html', 301, '/blog/post'],
  ['/blog?page=x', 200, null],
  ['/healthz', 200, null],
  ['/%E6', 400, null],
  ['/blog/%25E6', 404, null],
  ...[
    '/blog/broken',
    '/shared/blog',
    '/personal/blog',
    '/account/nothing',
    '/site.yaml',
    '/post/index.md',
    '/notes.txt',
    '/.looseleaf/secret',
    '/blog/post/unused.png',
  ].map((path) => [path, 404, null]),
])('%s gives %i', async (path, status, location) =>
  expect(await server.get(path)).toMatchObject({ status, location }),
);

test('the 404 page is a whole page without JavaScript, and a broken file is logged', async () => {
  expect((await server.get('/nothing')).one('main h1').text).toBe('Page not found');
  expect(server.log()).toMatch(/broken.md:3 error: /);
});

test('only a request with one of our cookies is personal', async () => {
  const caching = async (cookie) =>
    ['x-cache', 'cache-control'].map(Headers.prototype.get, (await server.get('/blog', { cookie })).headers);
  expect(await caching('other=1')).toEqual([
    expect.stringMatching(/HIT|MISS/),
    'public, max-age=0, s-maxage=10, must-revalidate',
  ]);
  for (const cookie of [
    'looseleaf.member=x',
    'looseleaf.passwords=x',
    'looseleaf.member=x; looseleaf.passwords=x',
  ])
    expect(await caching(cookie)).toEqual(['BYPASS', 'private, no-store']);
});

test('an image beside a post is served, resized on request and kept', async () => {
  const [cover, drawing] = (await server.get('/blog/post'))
    .all('.prose img')
    .map(({ attributes }) => attributes);
  expect(cover).toMatchObject({
    width: '1000',
    height: '500',
    loading: 'lazy',
    srcset: expect.stringContaining('?w=480 480w'),
  });
  const sizeOf = async (address) => sharp((await server.get(address)).bytes).metadata();
  expect([
    await sizeOf(`${cover.src}?w=480`),
    await sizeOf(`${cover.src}?w=481`),
    await sizeOf('/blog/post/cover.png'),
    await sizeOf('/logo.png'),
  ]).toMatchObject([
    { format: 'webp', width: 480, height: 240 },
    { format: 'png', width: 1000 },
    { width: 1000 },
    { width: 40 },
  ]);
  expect((await server.get(drawing.src)).headers.get('content-security-policy')).toContain('sandbox');
  for (const other of ['unused.png', 'index.md', '..%2Fsite.yaml'])
    expect((await server.get(cover.src.replace('cover.png', other))).status, other).toBe(404);

  const { headers, bytes } = await server.get(cover.src);
  expect((await server.get(cover.src, { 'if-none-match': headers.get('etag') })).status).toBe(304);
  expect(await server.get(cover.src, { range: 'bytes=1-3' })).toMatchObject({
    status: 206,
    bytes: bytes.subarray(1, 4),
  });
  server.folder.write('post/cover.png', await image(600, 600));
  expect(await sizeOf(`${cover.src}?w=480`)).toMatchObject({ height: 480 });
});

test.runIf(process.platform === 'linux')(
  'a save, a rename, a gate and a delete each show on the very next request',
  async () => {
    for (let round = 0; round < 20; round++) {
      server.folder.write('live.md', md({ title: `Round ${round}` }));
      expect((await server.get('/blog/live')).one('h1').text).toBe(`Round ${round}`);
    }
    const statuses = () =>
      Promise.all(['/blog/live', '/blog/moved'].map(async (path) => (await server.get(path)).status));
    server.folder.rename('live.md', 'moved.md');
    expect(await statuses()).toEqual([404, 200]);
    server.folder.write('moved.md', md('protect: logged_in'));
    expect(await statuses()).toEqual([404, 302]);
    server.folder.remove('moved.md');
    expect(await statuses()).toEqual([404, 404]);
  },
);

test('a scheduled post reaches the list and the feed with nothing having run', async () => {
  const due = Date.now() + 4000;
  server.folder.write('soon.md', md({ title: 'Due soon', date: new Date(due).toISOString() }));
  const shown = () =>
    Promise.all(
      ['/blog', '/blog/feed.xml'].map(async (path) => (await server.get(path)).text.includes('Due soon')),
    );
  expect(await shown()).toEqual([false, false]);
  await delay(due - Date.now() + 10);
  expect(await shown()).toEqual([true, true]);
});

test('a text that takes too long costs one error page, and others are answered meanwhile', async () => {
  server.folder.write('slow.md', md('title: Slow\ndate: 2025-01-01', '*a_ '.repeat(50_000)));
  server.folder.write('fresh.md', md('title: Fresh', 'Never rendered before.'));
  const order = [];
  const slow = server.get('/blog/slow').finally(() => order.push('slow'));
  await delay(100);
  order.push((await server.get('/blog/fresh')).status);
  expect([(await slow).status, (await slow).one('h1').text, order]).toEqual([
    500,
    'Something went wrong',
    [200, 'slow'],
  ]);
  expect([(await server.get('/blog')).status, (await server.get('/blog/feed.xml')).status]).toEqual([
    200, 200,
  ]);
  expect(server.log()).toContain('slow.md cannot be rendered');
});
