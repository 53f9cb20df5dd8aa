import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { cli, serve } from '../support/server';

const SETTINGS = 'title: The club\nprotect: logged_in\n';
const POST = md({ id: 'post', title: 'Post', date: '2024-03-01' }, 'For members.');

test('lost settings stay through a restart, are named everywhere, and only an admin releases them', async () => {
  const server = await serve({ 'site.yaml': SETTINGS, 'post.md': POST });
  const [admin, editor] = [await server.staff(), await server.staff('editor')];
  const member = await server.member('member@example.com');
  server.folder.remove('site.yaml');
  expect((await server.get('/blog/post')).location).toMatch(/^\/login/);
  await server.restart('SIGKILL');
  expect((await server.get('/blog/post')).location).toMatch(/^\/login/);
  const read = await member.get('/blog/post');
  expect(read.text).toContain('For members.');
  expect(read.headers.get('cache-control')).toBe('private, no-store');

  const reason = 'site.yaml is missing, so its last good settings stay in force.';
  expect(server.log()).toContain(reason);
  expect((await cli(['doctor', '--site', server.folder.dir], { env: server.env })).stdout).toContain(reason);
  expect(await server.cli(['holds'])).toContain(reason);
  expect((await editor.ask('dashboard')).holds).toMatchObject([{ file: 'site.yaml', reason }]);

  expect((await editor.call('holds/release', { file: 'site.yaml' })).status).toBe(403);
  await admin.ask('holds/release', { file: 'site.yaml' });
  expect((await server.get('/blog/post')).status).toBe(200);
});

test('a server starts on broken settings that it has kept, and the panel saves from the kept text', async () => {
  const server = await serve({ 'site.yaml': SETTINGS, 'post.md': POST });
  const admin = await server.staff();
  server.folder.write('site.yaml', 'title: "The cl');
  await server.restart();
  expect((await server.get('/blog/post')).location).toMatch(/^\/login/);
  expect((await admin.call('holds/release', { file: 'site.yaml' })).text).toMatch(/Fix site.yaml first/);

  const { version, values } = await admin.ask('settings/open');
  await admin.ask('settings/save', { version, change: { values: { ...values, title: 'The society' } } });
  expect(server.folder.read('site.yaml').toString()).toBe('title: The society\nprotect: logged_in\n');
  expect((await admin.ask('dashboard')).holds).toEqual([]);
});

test('the command releases an entry for a running server, and "ids" writes the id that a moved file has', async () => {
  const server = await serve({
    'club/_index.md': md({ protect: 'logged_in' }, ''),
    'club/post.md': md({ title: 'Post', date: '2024-03-01' }),
  });
  const [{ id }] = JSON.parse(await server.cli(['entries', 'list', '--json']));
  server.folder.rename('club/post.md', 'post.md');
  expect((await server.get('/blog/post')).status).toBe(404);
  await expect(server.cli(['holds', 'release', 'other.md'])).rejects.toThrow(/Nothing is held because of/);
  await server.cli(['holds', 'release', 'club/_index.md']);
  expect((await server.get('/blog/post')).status).toBe(200);
  await server.cli(['ids']);
  expect(server.folder.read('post.md').toString()).toContain(id);
});
