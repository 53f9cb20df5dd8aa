import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { freshDatabase } from '../support/database';
import { figuresOf, reportView } from '../support/figures';
import { makeFolder, md } from '../support/folder';
import { cli, PASSWORD, serve } from '../support/server';

let server, admin;
beforeAll(async () => {
  server = await serve({
    'site.yaml': { title: 'Counted' },
    'a.md': md({ id: 'a', title: 'A', date: '2024-03-01' }),
    'draft.md': md({ id: 'draft', title: 'Draft', draft: true }),
  });
  admin = await server.staff();
});

const counterOn = async (address) =>
  (await server.get(address)).one('looseleaf-view')?.getAttribute('data-entry');

test('a view is counted with no cookie, and leaves the page in the cache', async () => {
  expect([await counterOn('/blog/a'), await counterOn('/blog'), await counterOn('/missing')]).toEqual([
    'a',
    '',
    undefined,
  ]);
  const guest = server.client();
  for (const from of ['www.news.example', '']) expect((await reportView(guest, 'a', from)).status).toBe(204);
  await reportView(await server.member('m@example.com'), '');
  await server.get('/blog/a');
  await reportView(guest, 'a', 'news.example');
  expect(await figuresOf(admin)).toMatchObject({
    views: { value: 4 },
    readers: { value: 1 },
    posts: [{ id: 'a', title: 'A', count: 3 }],
    referrers: [{ site: 'news.example', count: 2 }],
  });
  expect([(await server.get('/blog/a')).headers.get('x-cache'), guest.cookies.size]).toEqual(['HIT', 0]);
});

test("bots, staff, other sites' pages and entries that are not live get the same answer, and are left out", async () => {
  const guest = server.client();
  const answers = [
    await reportView(guest, 'a', '', { 'user-agent': 'Mozilla/5.0 (compatible; Googlebot/2.1)' }),
    await reportView(guest, 'a', '', { 'user-agent': '' }),
    await reportView(guest, 'a', '', { 'sec-fetch-site': 'cross-site' }),
    await reportView(admin, 'a'),
    ...(await Promise.all(['draft', 'made-up', '\0', 'x'.repeat(900)].map((id) => reportView(guest, id)))),
    await guest.send('/api/analytics/view', { method: 'POST' }),
  ];
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 204));
  expect((await figuresOf(admin)).views.value).toBe(4);
});

test('views outlast a restart, and a backup carries them', async () => {
  await reportView(server.client(), 'a');
  await server.restart();
  const figures = await figuresOf(admin);
  expect(figures.views.value).toBe(5);
  const kept = makeFolder();
  await server.cli(['backup', kept.path('backup.db')]);
  const env = { LOOSELEAF_DATA_DIR: kept.path('data'), ...(await freshDatabase()) };
  expect(await cli(['restore', kept.path('backup.db')], { env })).toMatchObject({ code: 0 });
  const restored = (await serve(server.folder.dir, env)).client();
  await restored.post('/admin/login', { email: 'admin@example.com', password: PASSWORD });
  expect(await figuresOf(restored)).toEqual(figures);
});

test('a preview and the static export report nothing', async () => {
  const out = makeFolder();
  await server.cli(['export', '--out', out.path('site')]);
  const { url } = await admin.ask('entries/share', { id: 'a', days: 1 });
  const preview = await server.get(new URL(url, server.origin).pathname);
  for (const page of [fs.readFileSync(out.path('site/blog/a/index.html'), 'utf8'), preview.text]) {
    expect(page).toContain('Some text.');
    expect(page).not.toMatch(/looseleaf-view|page-view/);
  }
});

test('turned off, nothing is reported, counted or shown', async () => {
  server.folder.write('site.yaml', { analytics: { enabled: false } });
  expect((await server.get('/blog/a')).text).not.toMatch(/looseleaf-view|page-view/);
  await reportView(server.client(), 'a');
  expect(await figuresOf(admin)).toBe(null);
  server.folder.write('site.yaml', { analytics: { enabled: true } });
  expect((await figuresOf(admin)).views.value).toBe(5);
});

test.each(['ses', 'postmark', 'mailgun', 'resend'])(
  '/api/mail/%s is closed until it is configured',
  async (name) => {
    const answer = await server.client().postJson(`/api/mail/${name}`);
    expect([answer.status, answer.json().error]).toEqual([
      401,
      expect.stringMatching(/This is off\. Set [A-Z_]+\./),
    ]);
  },
);
