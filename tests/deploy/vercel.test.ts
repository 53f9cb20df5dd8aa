import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from '../browser/browser';
import { openPanel } from '../browser/panel';
import { freshDatabase, onServer } from '../support/database';
import { reportView } from '../support/figures';
import { makeFolder } from '../support/folder';
import { PASSWORD, ROOT, run, startProcess } from '../support/server';
import { startSmtp } from '../support/smtp';
import { makeReadOnly, OTHER_USER } from './unprivileged';

// Next's own server stands in for the platform's router, and this for the purge that the platform hands a function.
const PLATFORM = `globalThis[Symbol.for('@vercel/request-context')] = { get: () => ({ purge: { dangerouslyDeleteByTag: async (tag) => console.log('Purged ' + tag) } }) };`;

const VIEWS = 'SELECT "entryId", referrer, views FROM "PageCount" WHERE views > 0';

let bundle, env, smtp;
beforeAll(async () => {
  [bundle, smtp] = [makeFolder({ 'platform.cjs': PLATFORM }), await startSmtp()];
  env = {
    ...(await freshDatabase(true)),
    AUTH_SECRET: 'x'.repeat(32),
    VERCEL: '1',
    VERCEL_ENV: 'production',
    VERCEL_PROJECT_PRODUCTION_URL: 'site.example',
    SMTP_URL: smtp.url,
    CRON_SECRET: 'y'.repeat(16),
  };
  const traces = fs
    .readdirSync(path.join(ROOT, '.next/server'), { recursive: true })
    .filter((file) => file.endsWith('.nft.json'))
    .map((file) => path.join(ROOT, '.next/server', file));
  const traced = traces.flatMap((trace) =>
    JSON.parse(fs.readFileSync(trace)).files.map((file) =>
      path.relative(ROOT, path.resolve(trace, '..', file)),
    ),
  );
  const built = fs
    .readdirSync(path.join(ROOT, '.next'))
    .filter((name) => /\.json$|^(BUILD_ID|server|static)$/.test(name))
    .map((name) => `.next/${name}`);
  const router = [
    'next',
    '@next/env',
    '@swc/helpers',
    'styled-jsx',
    'client-only',
    'react',
    'react-dom',
    'scheduler',
  ].map((name) => `node_modules/${name}`);
  for (const file of new Set([...router, ...built, ...traced, 'public/_theme']))
    fs.cpSync(path.join(ROOT, file), bundle.path(file), { recursive: true, force: false });
  makeReadOnly(bundle);
}, 300_000);

const build = (variables) =>
  run(['npm', 'run', '--silent', 'build:vercel'], { env: { ...env, ...variables } });
const query = async (sql) => (await onServer(sql, env.DATABASE_URL)).rows;

function start(variables) {
  const { config } = JSON.parse(bundle.read('.next/required-server-files.json'));
  const server = `require('next/dist/server/lib/start-server').startServer({ dir: process.cwd(), isDev: false, port: 0, hostname: '127.0.0.1' })`;
  const scratch = makeFolder();
  fs.chmodSync(scratch.dir, 0o777);
  return startProcess([process.execPath, '-r', './platform.cjs', '-e', server], {
    cwd: bundle.dir,
    user: OTHER_USER,
    env: {
      ...env,
      ...variables,
      TMPDIR: scratch.dir,
      NODE_ENV: 'production',
      __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config),
    },
  });
}

test('a build stops on SQLite, and that of a preview does not migrate', async () => {
  expect(await build({ DATABASE_URL: '' })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/SQLite would lose/),
  });
  expect(await build({ VERCEL_ENV: 'preview' })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/not been migrated/),
  });
  expect(await query(`SELECT * FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test(
  'the main flow works under plain Next, from only the traced files, read-only',
  { timeout: 180_000 },
  async () => {
    const [, token] = /https:\/\/site\.example\/admin\/setup\?token=(\S+)/.exec((await build()).stdout);
    const server = await start();
    await server
      .client()
      .postJson('/admin/setup', { token, name: 'Owner', email: 'admin@example.com', password: PASSWORD });

    const page = await openPage(server.origin);
    await page.goto('/blog/members-only');
    await page.go('link', 'Create an account');
    await page.enter({ Name: 'Reader', Email: 'reader@example.com', Password: PASSWORD });
    await page.go('button', 'Create an account');
    await page.goto((await smtp.take('reader@example.com')).path);
    await page.go('button', 'Confirm your email');
    await page.enter({ 'Your comment': 'Hello' });
    await page.go('button', 'Post comment');
    expect(await page.locator('#comments .prose').innerText()).toBe('Hello');
    const { headers } = await server.client().get('/blog/pictures');
    expect([headers.get('vercel-cdn-cache-control'), headers.get('vercel-cache-tag'), server.log()]).toEqual([
      'max-age=300',
      expect.stringMatching(/^looseleaf,c-/),
      expect.stringMatching(/Purged c-/),
    ]);

    await reportView(server.client(), 'pictures', 'news.example');
    expect(await query(VIEWS)).toEqual([{ entryId: 'pictures', referrer: 'news.example', views: 1 }]);

    const panel = await openPanel(server, 'admin');
    await panel.goto('/admin/entry?id=about');
    const noise = {
      width: 4000,
      height: 3000,
      channels: 3,
      background: 'grey',
      noise: { type: 'gaussian', mean: 128, sigma: 25 },
    };
    const photo = await sharp({ create: noise }).jpeg({ quality: 97 }).toBuffer();
    expect(photo.length).toBeGreaterThan(4_500_000);
    await panel
      .getByRole('group', { name: 'Gallery' })
      .locator('input[type=file]')
      .setInputFiles({ name: 'photo.jpg', mimeType: 'image/jpeg', buffer: photo });
    await panel.getByRole('button', { name: 'photo.jpg', exact: true }).waitFor();
    await panel.push('Publish');
    await panel.push('Publish', panel.dialog);
    await panel.sees('Published');
    const other = (await start()).client();
    await expect.poll(async () => (await other.get('/about')).one('img[src$="photo.jpg"]')).toBeTruthy();
    expect(
      (
        await other.get(
          `${(await other.get('/about')).one('img[src$="photo.jpg"]').getAttribute('src')}?w=480`,
        )
      ).headers.get('content-type'),
    ).toBe('image/webp');
    expect([
      (await other.get('/api/search?q=markdown')).json().total > 0,
      server.log().includes('Purged looseleaf'),
    ]).toEqual([true, true]);
    expect(
      (await other.get('/api/cron', { authorization: `Bearer ${env.CRON_SECRET}` })).json().isFinished,
    ).toBe(true);
  },
);

test('a preview changes no publish state and does no background work', async () => {
  await query(`DELETE FROM "EntryState" WHERE id = 'pictures'`);
  const state = () => query('SELECT * FROM "EntryState" ORDER BY id');
  const before = await state();
  const client = (await start({ VERCEL_ENV: 'preview' })).client();
  await client.post('/admin/login', { email: 'admin@example.com', password: PASSWORD });
  expect([
    (await client.get('/blog/pictures')).status,
    (await client.call('entries/unpublish', { ids: ['about'] })).json().error,
  ]).toEqual([200, expect.stringMatching(/is a preview/)]);
  const views = await query(VIEWS);
  await reportView(client, 'about');
  expect(await query(VIEWS)).toEqual(views);
  await client.postJson('/api/newsletter/subscribe', { email: 'waiting@example.com' });
  expect((await client.get('/api/cron', { authorization: `Bearer ${env.CRON_SECRET}` })).json().tried).toBe(
    0,
  );
  expect([
    await state(),
    await query(`SELECT status FROM "OutboxJob" WHERE recipient = 'waiting@example.com'`),
  ]).toEqual([before, [{ status: 'pending' }]]);
});
