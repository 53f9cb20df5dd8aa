import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from '../browser/browser';
import { crawl, failures } from '../support/client';
import { CONFIG_WITH_IMPORTS, STAMP } from '../support/config-with-imports';
import { freshDatabase } from '../support/database';
import { image, md } from '../support/folder';
import { PASSWORD, run } from '../support/server';
import { cloneWith, vercelBuild } from './vercel-build';
import { serveOutput } from './vercel-platform';

let clone, env, built, site;
// A plain folder at the root of a clone, closed by its settings, whose config imports packages and files.
beforeAll(async () => {
  clone = cloneWith({
    ...CONFIG_WITH_IMPORTS,
    'site.yaml': { title: 'Pond', protect: { default: 'logged_in', schemes: { open: { public: true } } } },
    'posts/closed.md': md(
      'id: closed\ntitle: Closed\ndate: 2024-01-02\nimage: /hidden.png\ngallery: [/also.png]',
      'Only for toads',
    ),
    'posts/open [1].md': md(
      'title: Open\nslug: open\ndate: 2024-01-01\nprotect: open',
      '![](/logo.png) ![](/assets/a.png)',
    ),
    ...Object.fromEntries(
      await Promise.all(
        ['public/hidden.png', 'static/also.png', 'static/logo.png', 'assets/a.png'].map(async (file) => [
          file,
          await image(),
        ]),
      ),
    ),
  });
  env = {
    ...(await freshDatabase(true)),
    ...{ VERCEL: '1', VERCEL_ENV: 'production', AUTH_SECRET: 'x'.repeat(32) },
  };
  built = await vercelBuild(clone, env);
  expect(built.code, built.stdout + built.stderr).toBe(0);
  site = await serveOutput(clone, env);
}, 1_200_000);

test("a guest gets what is open, with the config's plugin, and nothing that is closed", async () => {
  const guest = site.client();
  const open = await guest.get('/blog/open');
  expect([open.status, open.text], site.log()).toEqual([200, expect.stringContaining(STAMP)]);
  expect(open.headers.get('vercel-cdn-cache-control')).toBe('max-age=300');

  expect((await guest.get('/blog/closed')).location).toMatch(/^\/login/);
  const pages = await crawl(guest, ['/', '/blog/open', '/login']);
  expect([failures(pages), [...pages.values()].filter(({ text }) => text.includes('toads'))]).toEqual([
    [],
    [],
  ]);
});

test("the platform's own copies of public/ and static/ give a guest no gated picture, nor does Next's router any text", async () => {
  const guest = site.client();
  for (const headers of [{}, { rsc: '1' }, { 'next-router-prefetch': '1' }, { 'next-url': '/' }]) {
    for (const address of ['/hidden.png', '/hidden%2Epng', '/hidden.png/', '/also.png', '/static/also.png'])
      expect((await guest.get(address, headers)).headers.get('content-type'), address).not.toBe('image/png');
    expect((await guest.get('/blog/closed', headers)).text).not.toContain('toads');
  }
  expect((await guest.get('/blog/open', { rsc: '1' })).text).toContain(STAMP);
});

test('a page is drawn by Next and starts in a browser', async () => {
  const page = await openPage(site.origin);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto('/blog/open');
  await expect.poll(() => page.evaluate('window.next?.version'), { message: site.log() }).toBeTruthy();
  expect([await page.heading(), faults], site.log()).toEqual(['Open', []]);
});

test('the proxy holds neither the site nor a database driver', () => {
  const { bundle } = site.functionAt('/_middleware');
  expect(
    ['site.yaml', 'posts', 'node_modules/pg'].filter((name) => fs.existsSync(bundle.path(name))),
  ).toEqual([]);
});

test('a member logs in, reads the closed post and its pictures, and comments', async () => {
  const added = await run(
    [process.execPath, 'bin/looseleaf.js', 'members', 'add', 'toad@example.com', '--password-stdin'],
    { cwd: clone.dir, env, input: PASSWORD },
  );
  expect(added.code, added.stderr).toBe(0);
  const member = await site.client().logIn('toad@example.com', PASSWORD);
  const { status, text, headers } = await member.get('/blog/closed');
  expect([status, text, headers.get('cache-control'), headers.get('vercel-cdn-cache-control')]).toEqual([
    200,
    expect.stringContaining('Only for toads'),
    expect.stringMatching(/private/),
    null,
  ]);
  for (const picture of ['/hidden.png', '/also.png', '/logo.png', '/assets/a.png'])
    expect((await member.get(picture)).headers.get('content-type'), picture).toBe('image/png');
  const missing = await member.get('/nothing');
  expect([missing.status, missing.one('h1')?.text]).toEqual([404, expect.any(String)]);
  expect((await member.postJson('/api/comments', { entry: 'closed', body: 'Croak' })).status).toBe(201);
  expect((await member.get('/blog/closed')).text).toContain('Croak');
});

test("the build's log holds the link that makes the first admin, who gets the control panel", async () => {
  const [, token] = /\/admin\/setup\?token=(\S+)/.exec(built.stdout + built.stderr);
  const admin = site.client();
  await admin.postJson('/admin/setup', {
    token,
    name: 'Owner',
    email: 'admin@example.com',
    password: PASSWORD,
  });
  expect((await admin.get('/admin')).one('#panel')).toBeTruthy();
  const { items } = await admin.ask('entries/list', { collection: 'blog' });
  expect(items.map(({ title }) => title).sort()).toEqual(['Closed', 'Open']);
});
