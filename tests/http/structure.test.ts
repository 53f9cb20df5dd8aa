import { execFileSync } from 'node:child_process';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { image, makeFolder, md } from '../support/folder';
import { serve } from '../support/server';

let server, admin;
beforeAll(async () => {
  server = await serve({
    'content/site.yaml': '# Ours\ntitle: Old   # keep\n',
    'content/collections/blog.yaml': { route: '/blog/{slug}', date: true, taxonomies: ['tags'] },
    'content/collections/pages.yaml': { route: '{parent_uri}/{slug}', structure: { max_depth: 2 } },
    'content/taxonomies/tags.yaml': { title: 'Tags' },
    'content/globals/contact.yaml': "title: Contact\ndata:\n  city: 'Oslo' # head office\n  zip: 0150\n",
    'content/collections/blog/2024-03-01.post.md': md('id: post\ntitle: Post\ntags: [cats, dogs] # pets'),
    'resources/blueprints/collections/blog/post.yaml':
      '# By a developer\ntitle: Post\nfields:\n  - handle: content\n    field: { type: markdown, addon_key: 1 }\n',
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((id) => [`content/collections/pages/${id}.md`, md({ id, title: id })]),
    ),
  });
  admin = await server.staff();
});

const read = (file) => server.folder.read(file).toString();

test('moving a page changes its address, redirects the old one and respects max_depth', async () => {
  const name = { kind: 'collections', handle: 'pages' };
  const branch = (entry, ...children) => ({ values: { entry }, children });
  const save = async (...branches) =>
    admin.call('trees/save', { ...name, version: (await admin.ask('trees/open', name)).version, branches });
  expect((await save(branch('a', branch('b', branch('c'))))).json().error).toMatch(/2 levels deep/);
  await save(branch('a', branch('b')), branch('c'));
  expect([(await server.get('/a/b')).status, (await server.get('/b')).location]).toEqual([200, '/a/b']);
});

test('renaming and merging terms changes only those words', async () => {
  const file = 'content/collections/blog/2024-03-01.post.md';
  await admin.ask('terms/replace', { taxonomy: 'tags', slug: 'cats', title: 'Big Cats' });
  expect(read(file)).toContain('tags: [big-cats, dogs] # pets');
  await admin.ask('terms/replace', { taxonomy: 'tags', slug: 'dogs', title: 'Big Cats' });
  expect(read(file)).toContain('tags: [big-cats] # pets');
  expect((await admin.ask('terms/list', { taxonomy: 'tags' })).items).toMatchObject([
    { title: 'Big Cats', count: 1 },
  ]);
});

test('globals, settings and blueprints keep their comments and unknown keys', async () => {
  const globals = await admin.ask('globals/open', { handle: 'contact' });
  await admin.ask('globals/save', {
    handle: 'contact',
    version: globals.version,
    values: { ...globals.values, city: 'Bergen' },
  });
  expect(read('content/globals/contact.yaml')).toBe(
    "title: Contact\ndata:\n  city: 'Bergen' # head office\n  zip: 0150\n",
  );

  const { version } = await admin.ask('settings/open');
  await admin.ask('settings/save', { version, change: { values: { title: 'New' } } });
  expect(read('content/site.yaml')).toBe('# Ours\ntitle: New   # keep\n');

  const path = 'collections/blog/post';
  const blueprint = await admin.ask('blueprints/open', { path });
  const before = read(blueprint.file);
  blueprint.tabs[0].sections[0].fields.push({ handle: 'mood', field: { type: 'text', required: true } });
  await admin.ask('blueprints/save', { path, ...blueprint });
  expect(read(blueprint.file).startsWith(before)).toBe(true);
  expect((await admin.ask('entries/open', { id: 'post' })).tabs[0].sections[0].fields.at(-1).handle).toBe(
    'mood',
  );
});

test('a wrong setting is refused, and so is one that would name a program to run', async () => {
  const { version } = await admin.ask('settings/open');
  const save = async (text) =>
    (await admin.call('settings/save', { version, change: { text } })).json().error;
  expect(await save('timezone: Mars\n')).toMatch(/zone name/);
  expect(await save('git:\n  binary: ./other\n')).toMatch(/git/);
  expect((await admin.ask('settings/open')).version).toBe(version);
});

test('a new collection takes entries at once', async () => {
  const { handle } = await admin.ask('collections/create', { title: 'Field Notes', kind: 'posts' });
  const { id } = await admin.ask('entries/create', { collection: handle, title: 'First' });
  await admin.act('entries/publish', id);
  expect((await server.get('/field-notes/first')).one('h1').text).toBe('First');
});

describe('an upload', () => {
  const upload = async (name, bytes) => (await admin.upload('media/upload', { name }, bytes)).json();

  test('is turned upright, fitted, and stripped of its location', async () => {
    const photo = await sharp(await image(4000, 2000))
      .jpeg()
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
      .toBuffer();
    const { file } = await upload('../My Photo.png', photo);
    const { width, height, exif } = await sharp(server.folder.read(file)).metadata();
    expect([file, width, height, exif]).toEqual(['public/uploads/my-photo.jpg', 600, 1200, undefined]);
  });

  test('keeps an animated GIF byte for byte, and never overwrites another file', async () => {
    const frames = [
      await image(),
      await sharp(await image())
        .negate()
        .toBuffer(),
    ];
    const gif = await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer();
    const [first, second] = [await upload('a.gif', gif), await upload('a.gif', await image(9, 9, 'gif'))];
    expect([server.folder.read(first.file).equals(gif), second.name]).toEqual([true, 'a-2.gif']);
  });

  test.each([
    ['markup named as a picture', () => '<svg onload="alert(1)"/>', /Upload a JPEG/],
    ['half a picture', async () => (await image(900, 900, 'jpeg')).subarray(0, 400), /cannot be read/],
    ['more than the limit', () => Buffer.alloc(20 * 2 ** 20 + 1), /larger than 20 MB/],
  ])('of %s is refused', async (_, bytes, reason) => {
    expect((await upload('a.jpg', await bytes())).error).toMatch(reason);
  });
});

test('git gets each publish with its author, and a failed push is shown and retried', async () => {
  const remote = makeFolder();
  const site = await serve({
    'site.yaml': { git: { enabled: true, push: true } },
    'a.md': md({ id: 'a', title: 'Old' }),
  });
  const git = (dir, ...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: dir,
      stdio: 'pipe',
    }).toString();
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    ['commit', '-m', 'Start'],
    ['remote', 'add', 'origin', remote.dir],
    ['config', 'push.default', 'current'],
  ])
    git(site.folder.dir, ...args);
  site.folder.write('staged.txt', "A developer's");
  git(site.folder.dir, 'add', 'staged.txt');

  const owner = await site.staff();
  await owner.edit('a', { title: 'New' });
  await owner.act('entries/publish', 'a', { message: '--amend $(true)' });
  await expect
    .poll(async () => (await owner.ask('dashboard')).failures.items[0]?.lastError)
    .toMatch(/git push/);
  expect((await site.get('/blog/a')).one('h1').text).toBe('New');
  git(remote.dir, 'init', '--bare', '-b', 'main');
  await owner.ask('outbox/retry', { id: (await owner.ask('outbox/list')).items[0].id });
  await expect.poll(async () => (await owner.ask('dashboard')).failures.total).toBe(0);
  expect(git(remote.dir, 'log', '-1', '--name-only', '--format=%an|%cn|%s')).toBe(
    'The admin|Looseleaf|--amend $(true)\n\na.md\n',
  );
});
