import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { beginEntry } from '@/lib/editing/publishing/begin-entry';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { saveEntry } from '@/lib/editing/publishing/save-entry';
import { deleteEntry, purgeEntry, restoreEntry } from '@/lib/editing/trash';
import { updateEntry } from '@/lib/editing/update-entry';
import { asMember } from '@/lib/site/access/viewer';
import { BLOG, image, md } from '../support/folder';
import { bodyOf, openSite } from '../support/site';

const PICTURE = await image();
const MEMBER = asMember({
  id: 'm',
  email: 'm@example.com',
  name: 'M',
  roles: [],
  fields: {},
  isVerified: true,
});
const pictures = (...files) => Object.fromEntries(files.map((file) => [file, PICTURE]));
const folderOf = (slug, names = ['1.png', '2.png']) =>
  pictures(...names.map((name) => `public/images/blog/${slug}/${name}`));
const post = (id, keys = {}, body) => ({
  [`content/collections/blog/2024-01-01.${id}.md`]: md({ id, title: id, ...keys }, body),
});
const urls = ({ entry }) => entry.gallery.map(({ url }) => url);

describe("the pictures in a post's folder", () => {
  test.each([
    ['a structured site', { ...BLOG, ...post('trip') }],
    ['a plain folder', { '2024-01-01-trip.md': md({ title: 'Trip' }) }],
    [
      'a blog by another name',
      {
        'content/collections/news.yaml': BLOG['content/collections/blog.yaml'],
        'content/collections/news/2024-01-01.trip.md': md({ title: 'Trip' }),
      },
    ],
  ])('are its gallery in natural order, and the first its hero, in %s', async (_, files) => {
    const names = ['1.png', '2.PNG', '10.png', 'a b#.png'];
    const { page } = await openSite({
      ...files,
      ...folderOf('trip', [...names, 'notes.pdf', 'small/1.png']),
    });
    const { entry } = await page('/blog/trip');
    expect([entry.gallery.length, entry.gallery[3].url, entry.hero.name]).toEqual([
      4,
      '/images/blog/trip/a%20b%23.png',
      '1.png',
    ]);
    expect(entry.gallery.slice(0, 3).map(({ name }) => name)).toEqual(names.slice(0, 3));
  });

  test.each([
    [{ gallery: ['/own.png'] }, 'own.png', ['own.png']],
    [{ gallery: [] }, undefined, []],
    [{ hero_image: '/own.png' }, 'own.png', ['1.png', '2.png']],
  ])('give way to %j', async (keys, hero, gallery) => {
    const { page } = await openSite({
      ...BLOG,
      ...post('trip', keys),
      ...folderOf('trip'),
      ...pictures('public/own.png'),
    });
    const { entry } = await page('/blog/trip');
    expect([entry.hero?.name, entry.gallery.map(({ name }) => name)]).toEqual([hero, gallery]);
  });

  test.each([
    [{ protect: 'logged_in' }, 'media'],
    [{ protect: 'logged_in', gallery: [] }, 'missing'],
    [{ published: false }, 'missing'],
  ])('share its gate: %j', async (keys, forMember) => {
    const { visit, page } = await openSite({
      ...BLOG,
      ...post('trip', keys, 'Lead.\n\n<!--members-->\n\nRest.'),
      ...folderOf('trip'),
    });
    const address = '/images/blog/trip/2.png';
    expect([(await visit(address)).kind, (await visit(address, MEMBER)).kind]).toEqual([
      'missing',
      forMember,
    ]);
    expect(JSON.stringify([await page('/blog/trip'), await page('/blog')])).not.toContain('.png');
  });
});

describe('a new slug', () => {
  test('moves the folder, still gated, and the links to it', async () => {
    const keys = { protect: 'logged_in', hero_image: '/images/blog/trip/2.png' };
    const body =
      '![](/images/blog/trip/1.png) [a](https://example.com/images/blog/trip/1.png) [b](/blog/trip/)';
    const { site, folder, page, visit } = await openSite({
      ...BLOG,
      ...post('trip', keys, body),
      ...folderOf('trip'),
    });
    fs.mkdirSync(folder.path('public/images/blog/tour'));
    const { entry } = await updateEntry(site, 'trip', { values: { slug: 'tour' } });
    expect(fs.readdirSync(folder.path('public/images/blog'))).toEqual(['tour']);
    expect([entry.values.hero_image, entry.body.trim()]).toEqual([
      '/images/blog/tour/2.png',
      body.replace('trip', 'tour'),
    ]);
    expect((await page('/blog/tour', MEMBER)).entry.gallery).toHaveLength(2);
    expect((await visit('/images/blog/tour/1.png')).kind).toBe('missing');
  });

  test('leaves a folder that another page uses, and keeps the gallery', async () => {
    const { site, page } = await openSite({
      ...BLOG,
      ...post('trip'),
      ...post('other', {}, '![](/images/blog/trip/1.png)'),
      ...folderOf('trip'),
    });
    await updateEntry(site, 'trip', { values: { slug: 'tour' } });
    expect(urls(await page('/blog/tour'))).toEqual(['/images/blog/trip/1.png', '/images/blog/trip/2.png']);
    expect(bodyOf((await page('/blog/other')).entry)).toContain('width="40"');
  });

  test('is refused where its folder is taken, and nothing moves', async () => {
    const { site, page } = await openSite({
      ...BLOG,
      ...post('trip'),
      ...folderOf('trip'),
      ...folderOf('tour'),
    });
    expect((await updateEntry(site, 'trip', { values: { slug: 'tour' } })).reasons).toEqual([
      expect.stringContaining('public/images/blog/tour is there already'),
    ]);
    expect(urls(await page('/blog/trip'))).toHaveLength(2);
  });

  test('moves it on a read-only disk too', async () => {
    const { site, page } = await openSite(
      { ...BLOG, ...post('trip'), ...folderOf('trip') },
      { LOOSELEAF_READ_ONLY: '1' },
    );
    await updateEntry(site, 'trip', { values: { slug: 'tour' } });
    expect(urls(await page('/blog/tour'))).toEqual(['/images/blog/tour/1.png', '/images/blog/tour/2.png']);
  });
});

describe('purging', () => {
  test('removes the pictures that only that entry used, which the trash had kept', async () => {
    const own = [
      'public/hero.png',
      'content/collections/blog/2024-01-01.trip/beside.png',
      'public/images/blog/trip/1.png',
    ];
    const kept = ['live', 'trashed', 'broken', 'global', 'linked', 'wiki', 'quoted'].map(
      (name) => `public/${name}.png`,
    );
    const shared = kept
      .slice(0, -1)
      .map((file) => `![](${file.slice(6)})`)
      .join(' ');
    const { site, folder } = await openSite({
      ...{ ...BLOG, ...pictures(...own, ...kept) },
      ...post('trip', { hero_image: '/hero.png' }, `![](beside.png) ${shared} \`![](/quoted.png)\``),
      ...post('live', {}, '![](/live.png) ![[wiki.png]] [it](https://site.test/linked.png)'),
      ...post('trashed', { hero_image: '/trashed.png' }),
      ...post('broken', { date: 'never' }, '![](/broken.png)'),
      'content/globals/brand.yaml': { data: { logo: '/global.png' } },
      'public/.meta/hero.png.yaml': { data: { alt: 'Hero' } },
    });
    const present = (files) => files.filter((file) => fs.existsSync(folder.path(file)));
    await deleteEntry(site, 'trashed');
    await deleteEntry(site, 'trip');
    await restoreEntry(site, 'trip');
    await deleteEntry(site, 'trip');
    expect(present(own)).toEqual(own);
    await purgeEntry(site, 'trip');
    expect(present([...own, ...kept, 'public/.meta/hero.png.yaml', 'public/images/blog/trip'])).toEqual(kept);
  });

  test("an author's draft neither moves nor removes what it only borrowed", async () => {
    const { site, database, visit } = await openSite({
      ...BLOG,
      ...folderOf('team'),
      ...pictures('public/logo.png', 'public/map.png'),
    });
    const author = await database.staff.create({
      data: { name: 'Ann', email: 'ann@example.com', role: 'author' },
    });
    const id = await beginEntry(site, author, { collection: 'blog', title: 'Team' });
    const { version, values } = await editorState(site, id);
    await saveEntry(
      site,
      id,
      { version, values: { ...values, slug: 'crew', hero_image: '/logo.png', content: '![](/map.png)' } },
      author,
    );
    const served = () =>
      Promise.all(
        ['/logo.png', '/map.png', '/images/blog/team/1.png'].map(async (path) => (await visit(path)).kind),
      );
    await deleteEntry(site, id, undefined, author);
    expect(await served()).toEqual(['media', 'media', 'media']);
    await purgeEntry(site, id);
    expect(await served()).toEqual(['media', 'media', 'media']);
  });
});
