import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { seal } from '@/lib/text/secrets';
import { BLOG, image, md } from '../support/folder';
import { serve } from '../support/server';

const AUTH_SECRET = 'a secret that is long enough to sign with';
const CONFIG = `
const read = (text) => {
  const [head, ...rest] = text.split('\\n\\n');
  return { data: Object.fromEntries(head.split('\\n').map((line) => line.split(' = '))), body: rest.join('\\n\\n') };
};
const lines = (data) => Object.entries(data).map((pair) => pair.join(' = ')).join('\\n');
export default {
  formats: {
    '.note': { read, write: ({ data, body }) => lines(data) + '\\n\\n' + body },
    '.lossy': { read, write: ({ data }) => lines(data) + '\\n\\n' },
    '.fixed': read,
  },
};`;
const at = (name) => `content/collections/blog/2024-03-01.${name}`;
const note = (id, title = 'Old') => `ID = ${id}\r\nTitle = ${title}\r\n\r\nSome text.\r\n`;

let server, editor;
beforeAll(async () => {
  server = await serve(
    {
      ...BLOG,
      'looseleaf.config.mjs': CONFIG,
      'content/blueprints/collections/blog/post.yaml': {
        fields: [{ handle: 'code', field: { type: 'text', validate: ['unique'] } }],
      },
      'content/collections/pages.yaml': { route: '/{slug}' },
      'content/collections/pages/about.md': md({ id: 'about', title: 'About' }),
      ...Object.fromEntries(['note', 'lossy', 'fixed'].map((id) => [at(`${id}.${id}`), note(id)])),
    },
    { AUTH_SECRET },
  );
  editor = await server.staff('admin');
});

const read = (file) => server.folder.read(file).toString();
const statusOf = async (address) => (await server.get(address)).status;

test('a unique value is refused in a new entry too', async () => {
  await server.cli(['entries', 'new', 'blog', 'title=First', 'code=ab']);
  await expect(server.cli(['entries', 'new', 'blog', 'title=Second', 'code=ab'])).rejects.toThrow(
    /must be unique/,
  );
  expect(await server.cli(['entries', 'new', 'blog', 'title=Second', 'code=cd'])).toMatch(/^Saved/);
});

test('a file with deleted_at is in the trash, from which it is restored or erased', async () => {
  const file = (line) => md(`id: soft\ntitle: Soft${line}`);
  server.folder.write(at('soft.md'), file('\ndeleted_at: null'));
  expect(await statusOf('/blog/soft')).toBe(200);
  server.folder.write(at('soft.md'), file('\ndeleted_at: 2024-05-06 07:08:09'));
  expect([await statusOf('/blog/soft'), (await server.get('/blog/feed.xml')).text.includes('Soft')]).toEqual([
    404,
    false,
  ]);
  expect(await editor.ask('trash/list')).toEqual([
    { id: 'soft', file: at('soft.md'), title: 'Soft', deletedAt: '2024-05-06T07:08:09.000Z' },
  ]);
  await expect(server.cli(['entries', 'publish', 'soft'])).rejects.toThrow(/No entry/);

  await server.cli(['entries', 'restore', 'soft']);
  expect([read(at('soft.md')), await statusOf('/blog/soft')]).toEqual([file(''), 200]);
  server.folder.write(at('soft.md'), file('\ndeleted_at: some time'));
  await editor.ask('trash/purge', { id: 'soft' });
  expect([fs.existsSync(server.folder.path(at('soft.md'))), await editor.ask('trash/list')]).toEqual([
    false,
    [],
  ]);
});

test("an entry in a site's own format is edited through its writer, unless that would lose something", async () => {
  await editor.edit('note', { title: 'New' });
  await editor.act('entries/publish', 'note');
  expect([read(at('note.note')), (await server.get('/blog/note')).one('h1').text]).toEqual([
    note('note', 'New'),
    'New',
  ]);
  await expect(editor.edit('lossy', { title: 'New' })).rejects.toThrow(
    /does not read back the same in: the text/,
  );
  await expect(server.cli(['entries', 'set', 'fixed', 'title=New'])).rejects.toThrow(/cannot write \.fixed/);
  const { warnings } = await editor.ask('entries/unpublish', { ids: ['fixed'] });
  expect([read(at('lossy.lossy')), await statusOf('/blog/fixed'), warnings.length]).toEqual([
    note('lossy'),
    404,
    1,
  ]);
});

test("revoking ends a preview's links and pictures, those of release 1 too, and no other entry's", async () => {
  for (const id of ['shown', 'other'])
    server.folder.write(at(`${id}.md`), md({ id, title: id, published: false }, '![A](a.png)'));
  server.folder.write(at('shown/a.png'), await image());
  const share = async (id) => new URL((await editor.ask('entries/share', { id, days: 1 })).url).pathname;
  const link = await share('shown');
  const links = [
    link,
    (await server.get(link)).one('.prose img').getAttribute('src'),
    `/_preview/${seal(AUTH_SECRET, 'preview-entry', 'shown', Date.now() + 3_600_000)}`,
    await share('other'),
  ];
  expect(await Promise.all(links.map(statusOf))).toEqual([200, 200, 200, 200]);
  await editor.ask('entries/unshare', { id: 'shown' });
  expect(await Promise.all([...links, await share('shown')].map(statusOf))).toEqual([
    404, 404, 404, 200, 200,
  ]);
});

test('a new navigation keeps the links of the header that it replaces, and takes an outside link as typed', async () => {
  const header = async () =>
    (await server.get('/about'))
      .all('header nav a')
      .map((link) => `${link.text} ${link.getAttribute('href')}`);
  const create = async (title) =>
    (await editor.ask('structure/create', { kind: 'navigation', title })).handle;
  const open = (handle) => editor.ask('trees/open', { kind: 'navigation', handle });
  const before = await header();
  expect(before).toContain('About /about');
  expect((await open(await create('Footer'))).branches).toEqual([]);
  for (const title of ['Links', 'Main']) {
    await create(title);
    expect(await header()).toEqual(before);
  }
  const { version, branches } = await open('main');
  branches.push({ values: { title: 'Me', url: 'example.com/me' }, children: [] });
  await editor.ask('trees/save', { kind: 'navigation', handle: 'main', version, branches });
  expect(await header()).toContain('Me https://example.com/me');
});
