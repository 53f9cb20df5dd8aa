import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { crawl, failures } from '../support/client';
import { image, makeFolder, md } from '../support/folder';
import { PASSWORD, ROOT, run, startProcess } from '../support/server';

let app;
const inApp = (...command) => run(command, { cwd: app.dir });

beforeAll(async () => {
  app = makeFolder({
    'package.json': JSON.stringify({ type: 'module' }),
  });
  // TEST_PACKAGE can name another source to install from, such as a git URL.
  const source =
    process.env.TEST_PACKAGE ??
    app.path(
      JSON.parse((await run(['npm', 'pack', '--json', '--pack-destination', app.dir])).stdout)[0].filename,
    );
  const installed = await inApp('npm', 'install', '--prefer-offline', '--ignore-scripts', source);
  expect(installed.code, installed.stderr).toBe(0);
}, 900_000);

test('the installed package serves a folder, with members, comments and images', async () => {
  const site = makeFolder({
    'open.md': md('id: open\nimage: a.png', 'Plain *words*'),
    'gated.md': md('protect: logged_in'),
    'a.png': await image(900, 600),
  });
  const server = await startProcess(['npx', 'looseleaf', 'start', site.dir, '--port', '0'], { cwd: app.dir });
  const client = server.client();
  const pages = await crawl(client);
  expect([failures(pages), pages.get('/blog/gated').status, pages.get('/blog/open').text]).toEqual([
    [],
    302,
    expect.stringContaining('<em>words</em>'),
  ]);
  expect(
    (await client.get(`${[...pages.keys()].find((address) => address.endsWith('a.png'))}?w=480`)).headers.get(
      'content-type',
    ),
  ).toBe('image/webp');
  await client.post('/register', { email: 'a@example.com', password: PASSWORD });
  expect([
    (await client.get('/blog/gated')).status,
    (await client.postJson('/api/comments', { entry: 'open', body: 'Hi' })).status,
  ]).toEqual([200, 201]);
});

test('a program can query a new site, and its types hold', async () => {
  expect((await inApp('npx', 'looseleaf', 'init', 'site')).code).toBe(0);
  const program = `
    import { defineConfig, openSite } from 'looseleaf';
    defineConfig({ addons: { name: (member) => member?.name } });
    const site = await openSite('site');
    await site.entries.create('blog', { values: { title: 'Made', published: true } });
    const posts = await (await site.view()).query('blog').orderBy('title').get();
    console.log(posts.map((post) => [post.title, post.lock].join()).join(' '));
    await site.close();`;
  app.write('query.js', program);
  expect(await inApp('node', 'query.js')).toMatchObject({
    code: 0,
    stdout: 'For members,login Hello, Made,\n',
  });

  app.write('query.ts', `${program}\nposts[0].titel;`);
  const { stdout } = await inApp(
    'node',
    `${ROOT}/node_modules/typescript/bin/tsc`,
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'query.ts',
  );
  expect(stdout).toMatch(/^query.ts.*Property 'titel' does not exist.*\n$/);
});

test('none of its dependencies has an install script, and each is loaded by what was built', async () => {
  const { packages } = JSON.parse(app.read('package-lock.json'));
  expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
  const folder = app.path('node_modules/looseleaf');
  const built = fs
    .readdirSync(`${folder}/dist`, { recursive: true })
    .filter((file) => /\.(js|d\.ts)$/.test(file))
    .map((file) => fs.readFileSync(`${folder}/dist/${file}`, 'utf8'))
    .join('');
  const isLoaded = (name) => new RegExp(`(from ?|\\()["']${name.replace('@types/', '')}["'/]`).test(built);
  const { dependencies } = packages['node_modules/looseleaf'];
  // Next loads that one.
  expect(Object.keys(dependencies).filter((name) => !isLoaded(name) && name !== 'react-dom')).toEqual([]);
});

test("it installs past next-auth's range for nodemailer, and uses a later one", async () => {
  const { stdout } = await run(['node', '-p', "require('nodemailer/package.json').version"], {
    cwd: app.path('node_modules/looseleaf'),
  });
  expect(parseInt(stdout)).toBeGreaterThanOrEqual(10);
});

test('it holds no source of the checkout', () => {
  expect(
    fs
      .readdirSync(app.path('node_modules/looseleaf'))
      .filter((name) => ['lib', 'tests', 'content', 'next.config.ts'].includes(name)),
  ).toEqual([]);
});
