import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { postComment } from '@/lib/comments/post-comment';
import { versionOf } from '@/lib/content/store/content-store';
import { diskStore } from '@/lib/content/store/disk-store';
import { createEntry } from '@/lib/editing/create-entry';
import { openEntryFile } from '@/lib/editing/entry-file';
import { deleteEntry, listTrash, purgeEntry, restoreEntry } from '@/lib/editing/trash';
import { updateEntry } from '@/lib/editing/update-entry';
import { BLOG, image, makeFolder, md, PAGES } from '../support/folder';
import { openSite } from '../support/site';

const filesOf = ({ dir }) =>
  fs
    .readdirSync(dir, { recursive: true })
    .filter((file) => /^[^.].*\.(md|png)$/.test(file))
    .sort();
const comment = async ({ context, site }, entry) =>
  postComment(await context(), await site.view(ANONYMOUS), {
    entry,
    body: 'Hi',
    name: 'G',
    email: 'g@example.com',
  });

test('a new title is a one-line change, and the address stays', async () => {
  const file = (title) => `---\r\n# why\r\nid: a\r\ntitle: ${title}\r\nunknown: [1,2]\r\n---\r\nBody\r\n`;
  const { site, folder, page } = await openSite({ 'a.md': file('Old') });
  const { values, body, version } = (await openEntryFile(site, 'a')).entry;
  expect((await updateEntry(site, 'a', { values: { ...values, slug: 'a' }, body, version })).outcome).toBe(
    'unchanged',
  );
  await updateEntry(site, 'a', { values: { ...values, title: 'New' }, body, version });
  expect([folder.read('a.md').toString(), (await page('/blog/a')).entry.title]).toEqual([file('New'), 'New']);
});

test('a save made from a version that has since changed is refused, with the file as it is now', async () => {
  const { site, folder } = await openSite({ 'a.md': md('id: a\ntitle: Old') });
  const { version } = (await openEntryFile(site, 'a')).entry;
  folder.write('a.md', md('id: a\ntitle: Pulled'));
  expect(await updateEntry(site, 'a', { values: { title: 'Mine' }, version })).toMatchObject({
    outcome: 'conflict',
    current: { values: { title: 'Pulled' } },
  });
  expect((await deleteEntry(site, 'a', version)).outcome).toBe('conflict');

  const now = (await openEntryFile(site, 'a')).entry.version;
  const tabs = await Promise.all(
    ['One', 'Two'].map((title) => updateEntry(site, 'a', { values: { title }, version: now })),
  );
  expect(tabs.map(({ outcome }) => outcome).sort()).toEqual(['conflict', 'saved']);
});

test('a new slug moves the file and its images, keeps its derived id, and redirects; changing it back makes no loop', async () => {
  const { site, folder, visit, page } = await openSite({
    '2024-01-02-old/index.md': '![](a.png)',
    '2024-01-02-old/a.png': await image(),
  });
  const [{ id }] = site.index.entries;
  await updateEntry(site, id, { values: { slug: 'New Name' } });
  expect(filesOf(folder)).toEqual(['2024-01-02-new-name/a.png', '2024-01-02-new-name/index.md']);
  expect([(await visit('/blog/old')).url, (await page('/blog/new-name')).entry]).toMatchObject([
    '/blog/new-name',
    { id, socialImage: { name: 'a.png' } },
  ]);
  await updateEntry(site, id, { values: { slug: 'old' } });
  expect([(await visit('/blog/old')).kind, (await visit('/blog/new-name')).url]).toEqual([
    'page',
    '/blog/old',
  ]);
});

test("a new slug also changes a stated path, a date renames a structured file, and a page's children redirect too", async () => {
  const plain = await openSite({ 'a.md': md('id: a\npath: 2020/a/') });
  expect((await updateEntry(plain.site, 'a', { values: { slug: 'b' } })).entry).toMatchObject({
    file: 'b.md',
    url: '/2020/b',
    values: { aliases: ['/2020/a'] },
  });

  const { site, visit } = await openSite({
    ...BLOG,
    ...PAGES,
    'content/collections/blog/2020-01-01.post.md': md('id: post'),
    ...Object.fromEntries(
      ['home', 'parent', 'child'].map((id) => [`content/collections/pages/${id}.md`, md({ id })]),
    ),
    'content/trees/collections/pages.yaml': {
      tree: [{ entry: 'home' }, { entry: 'parent', children: [{ entry: 'child' }] }],
    },
  });
  expect((await updateEntry(site, 'post', { values: { date: '2021-02-03 09:30' } })).entry).toMatchObject({
    file: 'content/collections/blog/2021-02-03-0930.post.md',
    values: { id: 'post' },
  });
  await updateEntry(site, 'parent', { values: { slug: 'elder' } });
  expect((await visit('/parent/child')).url).toBe('/elder/child');
});

test.each([
  [{ slug: 'b' }, /is there already/],
  [{ slug: 'c' }, /belongs to/],
  [{ draft: 'perhaps' }, /true or false/],
  [{ stars: 9 }, /at most 5/],
  [{ id: 'other' }, /cannot be changed/],
])('%o is refused, and leaves the files as they were', async (values, reason) => {
  const post = (name) => [`content/collections/blog/${name}.md`, md({ id: name.at(-1) })];
  const files = Object.fromEntries([post('2020-01-01.a'), post('2020-01-01.b'), post('2019-01-01.c')]);
  const { site, folder } = await openSite({
    ...BLOG,
    ...files,
    'content/blueprints/collections/blog/p.yaml': {
      fields: [{ handle: 'stars', field: { type: 'integer', max: 5 } }],
    },
  });
  expect(await updateEntry(site, 'a', { values })).toEqual({
    outcome: 'refused',
    reasons: [expect.stringMatching(reason)],
  });
  expect(Object.fromEntries(filesOf(folder).map((file) => [file, folder.read(file).toString()]))).toEqual(
    files,
  );
});

test('a new entry is a draft, is named after its title, and never replaces another', async () => {
  const { site, visit, folder } = await openSite(BLOG);
  const create = (values) =>
    createEntry(site, 'blog', {
      values: { title: '../Hello: world', date: '2020-01-02', ...values },
      body: '---\nprotect: none\n---\n',
    });
  const { entry } = await create();
  expect(entry).toMatchObject({
    file: 'content/collections/blog/2020-01-02.hello-world.md',
    body: '---\nprotect: none\n---\n',
    values: { published: false },
  });
  expect([
    (await visit('/blog/hello-world')).kind,
    (await create()).outcome,
    (await create({ date: '2021-01-01' })).outcome,
  ]).toEqual(['missing', 'refused', 'refused']);
  await create({ slug: 'live', published: true });
  expect([(await visit('/blog/live')).kind, filesOf(folder).length]).toEqual(['page', 2]);
});

test('a deleted entry comes back byte for byte with its comments, until it is purged', async () => {
  const opened = await openSite({ 'a.md': '\uFEFF# A\r\n' });
  const { site, folder, database, visit } = opened;
  const [{ id }] = site.index.entries;
  await comment(opened, id);
  await deleteEntry(site, id);
  expect([(await visit('/blog/a')).kind, await listTrash(site)]).toMatchObject([
    'missing',
    [{ id, title: 'A' }],
  ]);
  await restoreEntry(site, id);
  expect([
    folder.read('a.md').toString(),
    await database.comment.count({ where: { entryId: id } }),
    await listTrash(site),
  ]).toEqual(['\uFEFF# A\r\n', 1, []]);

  await deleteEntry(site, id);
  folder.write('a.md', md('id: newcomer'));
  expect((await restoreEntry(site, id)).outcome).toBe('refused');
  await purgeEntry(site, id);
  expect([await database.comment.count(), await listTrash(site)]).toEqual([0, []]);
});

test('the disk store keeps permissions, leaves no litter, and stays inside the site', async () => {
  const folder = makeFolder({ 'a.md': 'one' });
  const store = diskStore(folder.path);
  fs.chmodSync(folder.path('a.md'), 0o640);
  expect([
    await store.write('a.md', Buffer.from('x'), null),
    await store.write('a.md', Buffer.from('two'), versionOf(Buffer.from('one'))),
  ]).toEqual([false, true]);
  expect([
    fs.readdirSync(folder.dir),
    fs.statSync(folder.path('a.md')).mode & 0o777,
    String(await store.read('a.md')),
  ]).toEqual([['a.md'], 0o640, 'two']);
  await expect(store.write('../b.md', Buffer.from('x'), null)).rejects.toThrow(/not a file of the site/);
});
