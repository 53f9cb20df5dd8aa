import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { wordpress } from '../import/exports';
import { makeFolder } from '../support/folder';
import { startService } from '../support/mock-service';
import { cli, serve } from '../support/server';

let dir, server, admin;
const posts = () =>
  fs
    .readdirSync(`${dir}/content/collections/blog`)
    .map((name) => name.split('.')[1])
    .sort();
const bring = async (body, input) =>
  (await admin.upload('import/run', input, body)).text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

beforeAll(async () => {
  dir = makeFolder().dir;
  await cli(['init', dir]);
  server = await serve(dir);
  admin = await server.staff();
});

test('examples are added once, and --remove leaves those that were changed', async () => {
  await server.cli(['examples']);
  expect((await cli(['examples', '--site', dir], { env: server.env })).stdout).toMatch(/there already/);
  expect([
    (await server.get('/blog/example-markdown')).text,
    (await server.get('/blog/example-teaser')).text,
  ]).toEqual([expect.stringContaining('<table'), expect.not.stringContaining('You are a member')]);
  const changed = fs
    .readdirSync(`${dir}/content/collections/blog`)
    .find((name) => name.includes('first-post'));
  fs.appendFileSync(`${dir}/content/collections/blog/${changed}`, '\nMine now.\n');
  await server.cli(['examples', '--remove']);
  expect(posts()).toEqual(['example-first-post', 'hello', 'members']);
  fs.rmSync(`${dir}/content/collections/blog/${changed}`);
});

test("an admin's import has a dry run, progress and a report, and init's untouched samples give way to it", async () => {
  const own = await startService();
  const { site, item } = wordpress;
  const source = site(
    '<title>The old site</title><language>fr-FR</language>',
    item(2, { post_type: 'page', post_name: 'about', content: 'Who we were' }),
    item(3, { post_date: '2020-05-06 09:08:09', content: `<img src="${own.url}/a.png">` }),
  );
  const counts = expect.arrayContaining([
    ['untouched samples removed', 3],
    ['posts added', 1],
    ['pages added', 1],
  ]);
  expect([(await bring(source, { dryRun: true })).at(-1), posts()]).toMatchObject([
    { report: { counts } },
    ['hello', 'members'],
  ]);

  const events = await bring(source, { allowPrivateAddresses: true });
  expect([events[0], events.at(-1), own.requests, posts()]).toMatchObject([
    { progress: {} },
    { report: { counts, warnings: expect.arrayContaining([expect.stringMatching(/private address/)]) } },
    [],
    ['p3'],
  ]);
  expect((await server.get('/about')).text).toMatch(/lang="fr-FR".*The old site.*Who we were/s);
  const moved = await server.get('/?page_id=2');
  expect([moved.status, moved.headers.get('location'), (await server.get('/?p=99')).status]).toEqual([
    301,
    '/about',
    200,
  ]);
  expect((await bring('<rss><channel>', {})).at(-1)).toEqual({ error: expect.stringMatching(/cut short/) });
});

test("the Members screen reads Ghost's list as the command does", async () => {
  const csv =
    'email,subscribed_to_emails,stripe_customer_id,created_at,tiers\na@example.com,true,cus_1,2021-02-03T04:05:06.000Z,\nb@example.com,false,,2020-01-01,Gold';
  expect((await admin.upload('members/import', {}, csv)).json()).toMatchObject({ added: 2, subscribed: 1 });
  expect([
    (await admin.ask('members/list')).items,
    (await admin.ask('subscribers/list')).counts,
  ]).toMatchObject([
    [{ roles: [], createdAt: '2021-02-03T04:05:06.000Z' }, { roles: ['paid'] }],
    { subscribed: 1, unsubscribed: 1 },
  ]);
});
