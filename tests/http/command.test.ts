import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { expect, test } from 'vitest';
import { onCleanup } from '../support/cleanup';
import { crawl, failures } from '../support/client';
import { makeFolder, md } from '../support/folder';
import { cli, ROOT, serve } from '../support/server';

const oneLine = (pattern) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^.*${pattern.source}.*\\n$`)),
});

test('a port in use, or a database that does not answer, stops the start with one line', async () => {
  const blocker = net.createServer((socket) => socket.destroy());
  await once(blocker.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => void blocker.close());
  const { port } = blocker.address();
  const { dir } = makeFolder();
  expect(await cli(['start', dir, '--port', String(port)])).toEqual(oneLine(/is in use.*--port/));
  const result = await cli(['start', dir, '--port', '0'], {
    env: { DATABASE_URL: `postgresql://user:hunter2@127.0.0.1:${port}/db` },
  });
  expect(result).toEqual(oneLine(/Cannot use the PostgreSQL database at 127.0.0.1.*DATABASE_URL/));
  expect(result.stderr).not.toContain('hunter2');
});

test.each([
  [{ 'site.yaml': 'title: a\ntimezone: Nowhere' }, '', /site.yaml:2: "timezone" must be/],
  [{ 'site.yaml': 'route: /{yaer}/{slug}' }, '', /"route" names "yaer"/],
  [{ 'looseleaf.config.ts': 'export default { adons: {} }' }, '', /Did you mean "addons"/],
  [{ '.looseleaf/looseleaf.db': 'Not a database. '.repeat(20) }, '', /Cannot open the database/],
  [{}, '/missing', /is not a folder/],
])('%j stops the start with one line', async (files, below, message) => {
  expect(await cli(['start', makeFolder(files).dir + below, '--port', '0'])).toEqual(oneLine(message));
});

test('check exits with 1 on an error, needs no database, and writes nothing', async () => {
  const { dir } = makeFolder({
    'a.md': md('date: 2024-03-01 15:00'),
    'b.md': '---\n[',
    'site.yaml': { timezone: 'Asia/Shanghai' },
  });
  const { code, stdout } = await cli(['check', '--json'], {
    cwd: dir,
    env: { TZ: 'America/New_York', DATABASE_URL: 'postgresql://unused.invalid/x' },
  });
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      entries: [{ date: '2024-03-01T07:00:00.000Z' }],
      problems: [{ file: 'b.md', line: 1, severity: 'error' }],
    },
  ]);
  expect(fs.readdirSync(dir)).toEqual(['a.md', 'b.md', 'site.yaml']);
});

test('the entry commands act on a running server, and ids keeps a row attached through a rename', async () => {
  const server = await serve({ 'a.md': '# A' });
  const [{ id }] = JSON.parse(await server.cli(['entries', 'list', '--json']));
  const after = async (args, path = '/blog/a') =>
    server.cli(args).then(async () => (await server.get(path)).status);
  expect([
    await after(['entries', 'schedule', id, '2999-01-01 09:00']),
    await after(['entries', 'publish', id]),
    await after(['entries', 'unpublish', '/blog/a']),
  ]).toEqual([404, 200, 404]);
  expect(server.folder.read('a.md').toString()).toBe('# A');
  await server.cli(['ids']);
  server.folder.rename('a.md', 'b.md');
  expect([(await server.get('/blog/b')).status, await after(['entries', 'publish', id], '/blog/b')]).toEqual([
    404, 200,
  ]);
  await expect(server.cli(['entries', 'publish', 'nothing'])).rejects.toThrow(/No entry has the id/);
  await expect(server.cli(['entries', 'schedule', id, '03/04/2999'])).rejects.toThrow(/day first/);
  await expect(server.cli(['members', 'add', 'a@example.com', '--password-stdin'], 'short')).rejects.toThrow(
    /at least 8/,
  );
  expect(server.data.read('.gitignore').toString()).toBe('*\n');
  expect(await server.stop()).toBe(0);
});

test('entries are written, changed, deleted and restored beside a running server', async () => {
  const server = await serve({});
  await server.cli(
    [
      'entries',
      'new',
      'blog',
      'id=a',
      'title=First: post',
      'date=2020-01-01',
      'tags=x, y',
      'published=true',
      '--body-stdin',
    ],
    'Words\n',
  );
  await server.cli([
    'entries',
    'set',
    'a',
    'title=1984',
    'slug=second',
    'extra:={ n: 1 }',
    '--unset',
    'date',
  ]);
  expect(server.folder.read('second.md').toString()).toBe(
    '---\nid: a\ntitle: "1984"\ntags:\n  - x\n  - "y"\npublished: true\nextra:\n  "n": 1\naliases:\n  - /blog/first-post\n---\nWords\n',
  );
  expect([
    (await server.get('/blog/first-post')).location,
    (await server.get('/blog/second')).one('h1').text,
  ]).toEqual(['/blog/second', '1984']);
  await expect(server.cli(['entries', 'set', 'a', 'date=2024-02-31'])).rejects.toThrow(
    /Nothing was saved.*does not exist/,
  );
  const after = (action) =>
    server.cli(['entries', action, 'a']).then(async () => (await server.get('/blog/second')).status);
  expect([await after('delete'), await after('restore')]).toEqual([404, 200]);
});

test('init writes a site that is clean and serves, and never writes over one', async () => {
  const dir = makeFolder().path('my-site');
  expect((await cli(['init', dir])).code).toBe(0);
  expect((await cli(['check', dir])).stdout).toBe('4 entries, 0 errors, 0 warnings\n');
  expect(await cli(['init', dir])).toEqual(oneLine(/already holds/));
  const pages = await crawl((await serve(dir)).client());
  expect([failures(pages), pages.get('/blog/hello').status, pages.get('/blog/members').status]).toEqual([
    [],
    200,
    302,
  ]);
});

test('init --app keeps what "npm init" wrote, but for the module type that Next refuses', async () => {
  const folder = makeFolder({ 'package.json': JSON.stringify({ name: 'mine', type: 'commonjs' }) });
  expect((await cli(['init', '--app', folder.dir])).code).toBe(0);
  const { name, type } = JSON.parse(folder.read('package.json'));
  expect([name, type]).toEqual(['mine', undefined]);
});

test('the demo site is clean, and every link on it leads somewhere', async () => {
  expect((await cli(['check', ROOT])).stdout).toMatch(/^\d+ entries, 0 errors, 0 warnings\n$/);
  expect(failures(await crawl((await serve(ROOT)).client()))).toEqual([]);
});
