import { expect, test } from 'vitest';
import { image, makeFolder, md } from '../support/folder';
import { startGithub } from '../support/github';
import { cli, serve } from '../support/server';

const post = (id, title) => md({ id, title });
const FILES = { 'a.md': post('a', 'Old'), 'b.md': post('b', 'Other') };

async function setUp(variables) {
  const server = await serve(FILES, { LOOSELEAF_READ_ONLY: '1', ...variables });
  const admin = await server.staff();
  const publish = async (id, changes) => (await admin.edit(id, changes)) && admin.act('entries/publish', id);
  return { server, admin, publish, heading: async (address) => (await server.get(address)).one('h1').text };
}

test('a publish is committed on the head as it is then, and a draft is not', async () => {
  const github = await startGithub(FILES);
  const { server, admin, publish, heading } = await setUp(github.env);
  await admin.ask('entries/create', { collection: 'blog', title: 'A draft' });
  github.beforeUpdate = () => {
    github.beforeUpdate = undefined;
    github.push({ 'pushed.md': 'Meanwhile' });
  };
  await publish('a', { title: 'New' });
  expect([await heading('/blog/a'), server.folder.read('a.md').toString()]).toEqual(['New', FILES['a.md']]);
  await expect.poll(github.files).toEqual({ ...FILES, 'a.md': post('a', 'New'), 'pushed.md': 'Meanwhile' });
  expect(github.last().author).toEqual({ name: 'The admin', email: 'admin@example.com' });

  await publish('b', { slug: 'c' });
  await expect.poll(() => Object.keys(github.files()).sort()).toEqual(['a.md', 'c.md', 'pushed.md']);
});

test('a file that changed differently in git is not overwritten until an editor has chosen', async () => {
  const github = await startGithub(FILES);
  const { admin, publish, heading } = await setUp(github.env);
  github.push({ 'a.md': post('a', 'From git'), 'b.md': post('b', 'From git') });
  for (const id of ['a', 'b']) await publish(id, { title: 'From here' });
  await expect
    .poll(async () => (await admin.ask('dashboard')).clashes)
    .toContainEqual({ file: 'b.md', ours: post('b', 'From here'), theirs: post('b', 'From git') });
  expect(github.files()['a.md']).toContain('From git');
  await admin.ask('clashes/settle', { file: 'b.md', keep: 'theirs' });
  await admin.ask('clashes/settle', { file: 'a.md', keep: 'ours' });
  await expect.poll(github.files).toEqual({ 'a.md': post('a', 'From here'), 'b.md': post('b', 'From git') });
  expect([await heading('/blog/b'), (await admin.ask('dashboard')).clashes]).toEqual(['From git', []]);
});

test('pull writes the edits into a checkout, and a deploy that carries them retires them', async () => {
  const { server, admin, publish, heading } = await setUp();
  for (const title of ['First', 'Second']) await publish('a', { title });
  await publish('b', { title: 'From here' });
  const { file, reference } = (await admin.upload('media/upload', { name: 'a.png' }, await image())).json();
  expect((await server.get(`${reference}?w=480`)).status).toBe(200);

  const checkout = makeFolder({ ...FILES, 'b.md': post('b', 'From an IDE') });
  const pull = () => cli(['pull', '--site', checkout.dir], { env: server.env });
  expect(await pull()).toMatchObject({ code: 1, stderr: expect.stringContaining('b.md differs here too') });
  expect(['a.md', 'b.md', 'b.md.from-site'].map((name) => checkout.read(name).toString())).toEqual([
    post('a', 'Second'),
    post('b', 'From an IDE'),
    post('b', 'From here'),
  ]);

  // A deploy of an earlier edit is no clash.
  server.folder.write('a.md', post('a', 'First'));
  await server.restart();
  expect([await heading('/blog/a'), (await admin.ask('dashboard')).clashes]).toEqual(['Second', []]);

  for (const name of ['a.md', 'b.md', file]) server.folder.write(name, checkout.read(name));
  await server.restart();
  expect([
    await heading('/blog/b'),
    (await admin.ask('dashboard')).clashes.map((clash) => clash.file),
  ]).toEqual(['From here', ['b.md']]);
  server.folder.write('a.md', post('a', 'The file counts again'));
  expect(await heading('/blog/a')).toBe('The file counts again');
});
