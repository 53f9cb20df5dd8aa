import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { Client, crawl, failures } from '../support/client';
import { serveFiles } from '../support/file-server';
import { image, makeFolder, md } from '../support/folder';
import { serve } from '../support/server';

const post = (id, keys = {}, body = `Text of ${id}.`) =>
  md(
    {
      id,
      title: `Title ${id}`,
      date: `2024-03-${String(id).replace(/\D/g, '') || 28}`.replace(/-(\d)$/, '-0$1'),
      author: 'The author',
      tags: ['all'],
      ...keys,
    },
    body,
  );

let server, out, files;
beforeAll(async () => {
  server = await serve({
    'site.yaml': { blog: { per_page: 2, archive_min_months: 1 }, export: { url: 'https://static.example' } },
    ...Object.fromEntries(
      Array.from({ length: 12 }, (_, number) => [`p${number + 1}.md`, post(`p${number + 1}`)]),
    ),
    'café/index.md': post(
      'art',
      { path: '/blog/café', aliases: ['/old.html'], form: 'contact' },
      "![Art](it's.png)",
    ),
    "café/it's.png": await image(1200, 800),
    'picks.md': md({ path: '/picks', filter: { collection: 'blog', per_page: 5 } }),
    'gated.md': post('gated', { protect: 'logged_in' }, 'zqsecret'),
    'teaser/index.md': post(
      'teaser',
      { protect: 'logged_in' },
      'A lead.\n\n<!--members-->\n\nzqsecret ![](zqsecret.png)',
    ),
    'teaser/zqsecret.png': await image(),
    'draft.md': post('draft', { draft: true, title: 'zqsecret' }),
    'forms/contact.yaml': { title: 'Contact' },
    'blueprints/forms/contact.yaml': { fields: [{ handle: 'name', field: {} }] },
  });
  out = makeFolder({ CNAME: 'static.example' });
  files = new Client(await serveFiles(out.dir));
});

const exportSite = (...flags) => server.cli(['export', '--out', out.dir, ...flags]);
const drawn = async () => Number(/(\d+) rendered/.exec(await exportSite())[1]);
const everyFile = () =>
  fs.readdirSync(out.dir, { recursive: true }).filter((file) => fs.statSync(out.path(file)).isFile());

test('it has every page of the live site at its address, no broken link and no hidden word', async () => {
  await exportSite();
  const pages = await crawl(files, ['/', '/picks', '/old.html', '/404.html', '/sitemap.xml']);
  expect(failures(pages)).toEqual([]);
  const live = [...(await crawl(server.client(), ['/', '/picks'])).keys()].filter(
    (address) => !/\?|^\/(login|register|account|_next\/static)/.test(address),
  );
  expect(live).toEqual(
    expect.arrayContaining([
      '/blog/tag/all/page/8',
      '/blog/author/the-author/page/2',
      '/blog/2024/03/page/2',
      '/picks/page/3',
      '/blog/feed.xml',
    ]),
  );
  for (const address of live) expect((await files.get(address)).status, address).toBeLessThan(400);

  const picture = (await files.get('/blog/café/')).one('.prose img');
  for (const address of [
    picture.getAttribute('src'),
    ...picture
      .getAttribute('srcset')
      .split(', ')
      .map((size) => size.split(' ')[0]),
  ])
    expect((await files.get(address)).status, address).toBe(200);
  expect(out.read('old.html').toString()).toContain('url=/blog/caf%C3%A9');
  const hidden = (file) => file.includes('zqsecret') || unpacked(out.read(file)).includes('zqsecret');
  expect(everyFile().filter(hidden)).toEqual([]);
  expect(
    everyFile().filter(
      (file) => /^pagefind.*fragment/.test(file) && unpacked(out.read(file)).includes('A lead'),
    ),
  ).toHaveLength(1);
  expect((await files.get('/blog/café/')).one('main').text).toContain('Nothing can be sent');
});

test("a second run draws only what changed, and removes what is gone but nobody else's file", async () => {
  const all = everyFile().length;
  expect(await drawn()).toBe(0);
  server.folder.write('p1.md', post('p1', { title: 'A new title' }));
  const count = await drawn();
  expect([count > 0, count < all / 6, out.read('blog/p2/index.html').includes('A new title')]).toEqual([
    true,
    true,
    true,
  ]);
  await (await server.member('m@example.com')).postJson('/api/comments', { entry: 'p3', body: 'A remark' });
  await exportSite();
  expect(out.read('blog/p3/index.html').toString()).toContain('A remark');

  out.write('blog/p5/mine.txt', 'Mine');
  server.folder.remove('p5.md');
  server.folder.write('p6.md', post('p6', { protect: 'logged_in' }));
  await exportSite();
  expect([fs.readdirSync(out.path('blog/p5')), out.read('CNAME').toString()]).toEqual([
    ['mine.txt'],
    'static.example',
  ]);
  expect(everyFile().filter((file) => /Text of p[56]/.test(unpacked(out.read(file))))).toEqual([]);
});

test('forms and comments go to a live site that is named, which takes them from that origin alone', async () => {
  await exportSite('--live', server.origin);
  const actions = (await files.get('/blog/café/'))
    .all('form[method=post]')
    .map((form) => form.getAttribute('action'));
  expect(actions).toEqual([`${server.origin}/api/forms/contact`, `${server.origin}/api/comments`]);
  const from = async (origin, address, fields) =>
    (await server.client().post(address, fields, { origin, 'sec-fetch-site': 'cross-site' })).status;
  const comment = { entry: 'art', body: 'Hello', name: 'A guest', email: 'g@example.com' };
  expect([
    await from('https://static.example', '/api/forms/contact'),
    await from('https://static.example', '/api/comments', comment),
  ]).toEqual([303, 303]);
  expect([
    await from('https://other.example', '/api/forms/contact'),
    await from('https://static.example', '/logout'),
  ]).toEqual([403, 403]);
});

test('a folder that holds the site, or is part of it, is refused', async () => {
  for (const dir of [server.folder.dir, server.folder.path('out')])
    await expect(server.cli(['export', '--out', dir])).rejects.toThrow(/part of the site/);
});

test('an --out that is a file is explained', async () => {
  await expect(server.cli(['export', '--out', out.path('CNAME')])).rejects.toThrow(/Cannot write to/);
});

/** Pagefind's files are gzipped. */
function unpacked(bytes) {
  return (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString();
}
