import { describe, expect, test } from 'vitest';
import { beginEntry } from '@/lib/editing/publishing/begin-entry';
import { editorState } from '@/lib/editing/publishing/editor-state';
import { previewViewer, unsavedOf } from '@/lib/editing/publishing/preview';
import { changeStatus, publishEntry } from '@/lib/editing/publishing/publish-entry';
import { saveEntry } from '@/lib/editing/publishing/save-entry';
import { deleteEntry } from '@/lib/editing/trash';
import { uploadMedia } from '@/lib/media/library';
import { withOwnMediaOnly } from '@/lib/media/preview-media';
import { noticeArrivals } from '@/lib/server/background/notice-arrivals';
import { ANONYMOUS, SYSTEM } from '@/lib/site/access/viewer';
import { previewPage } from '@/lib/site/pages/preview-page';
import { destinationOf } from '@/lib/site/routes/open-route';
import { BLOG, image, md } from '../support/folder';
import { bodyOf, openSite, SECRET } from '../support/site';

const at = (name) => `content/collections/blog/${name}`;
const post = (id, keys = {}, body) => ({
  [at(`${id}.md`)]: md({ id, title: id, date: '2024-01-01', author: 'Ann', ...keys }, body),
});

async function staffed(files) {
  const opened = await openSite({ ...BLOG, 'content/assets/assets.yaml': {}, ...files });
  const { site, database, visit } = opened;
  const [author, editor] = await Promise.all(
    [
      { name: 'Ann', email: 'ann@example.com', role: 'author' },
      { name: 'Ed', email: 'ed@example.com', role: 'editor' },
    ].map((data) => database.staff.create({ data })),
  );
  return {
    ...{ ...opened, author, editor },
    isServed: async (address) => (await visit(address)).kind === 'media',
    draft: (title) => beginEntry(site, author, { collection: 'blog', title }),
    async edit(id, changes, who = author) {
      const { version, values } = await editorState(site, id);
      const saved = await saveEntry(site, id, { version, values: { ...values, ...changes } }, who);
      expect(saved.outcome).toBe('saved');
    },
    async upload(name, id, container = null, who = author) {
      const entry = id && (await editorState(site, id)).facts;
      return uploadMedia(site, name, await image(7, 7), { entry, container }, who);
    },
  };
}

describe("an author's upload", () => {
  test.each([
    ['in its text', post('live', {}, '![](photo.png)')],
    ['as its hero', post('live', { hero_image: 'photo.png' })],
  ])("does not replace the container's picture that a live post has %s", async (_, files) => {
    const { upload, page, editor } = await staffed({ ...files, 'public/assets/photo.png': await image() });
    expect((await upload('photo.png', 'live')).reference).toBe('photo-2.png');
    expect((await upload('photo.png', 'live', null, editor)).reference).toBe('photo-2.png');
    expect((await page('/blog/live')).entry.socialImage.url).toBe('/assets/photo.png');
  });

  test("does not fill a gap on anyone's live page, though an editor's does", async () => {
    const { upload, page, editor } = await staffed(post('live', { author: 'Ed' }, '![](/assets/lost.png)'));
    expect((await upload('lost.png', null)).name).toBe('lost-2.png');
    expect((await page('/blog/live')).entry.socialImage).toBeNull();
    expect((await upload('lost.png', null, null, editor)).name).toBe('lost.png');
  });

  test('does not take the place of what a wiki link shows', async () => {
    const { upload } = await staffed({
      ...post('live', {}, '![[Photo.png|200]]'),
      'public/deep/down/in/here/photo.png': await image(),
    });
    expect((await upload('photo.png', 'live')).name).toBe('photo-2.png');
  });

  test('keeps a name that only other folders use', async () => {
    const { upload, draft } = await staffed({
      ...post('live', {}, '![](cover.png)'),
      [at('live/cover.png')]: await image(),
    });
    expect((await upload('cover.png', await draft('New'))).reference).toBe('cover.png');
  });

  test('into a public container is closed until its draft is published', async () => {
    const { upload, draft, edit, isServed, site, editor } = await staffed({});
    const id = await draft('New');
    const { reference } = await upload('new.png', id, 'assets');
    expect(await isServed('/assets/new.png')).toBe(false);
    await edit(id, { hero_image: reference });
    expect(await isServed('/assets/new.png')).toBe(false);
    await publishEntry(site, id, { actor: editor });
    expect(await isServed('/assets/new.png')).toBe(true);
  });
});

describe("a draft's pictures", () => {
  test.each([{ hero_image: '/logo.png' }, { gallery: ['/logo.png'] }])(
    'take nothing that was public, through a restart too: %j',
    async (values) => {
      const { draft, edit, isServed, openAgain } = await staffed({ 'public/logo.png': await image() });
      await edit(await draft('New'), values);
      expect(await isServed('/logo.png')).toBe(true);

      const view = await (await openAgain()).view(ANONYMOUS);
      expect((await destinationOf(view, '/logo.png').open(view)).kind).toBe('media');
    },
  );

  test('nor a public folder that has its slug', async () => {
    const { draft, isServed } = await staffed({ 'public/images/blog/team/1.png': await image() });
    await draft('Team');
    expect(await isServed('/images/blog/team/1.png')).toBe(true);
  });

  test.each([
    ['a live text', post('live', {}, '![](/logo.png)')],
    ['a global set', { 'content/globals/brand.yaml': { data: { logo: '/logo.png' } } }],
  ])('leave open what %s shows, even from a file written by hand', async (_, files) => {
    const { isServed } = await staffed({
      ...files,
      ...post('draft', { published: false, hero_image: '/logo.png' }),
      'public/logo.png': await image(),
    });
    expect(await isServed('/logo.png')).toBe(true);
  });

  test('stay closed when the author drops them', async () => {
    const { edit, isServed } = await staffed({
      ...post('draft', { published: false, hero_image: '/secret.png' }),
      'public/secret.png': await image(),
    });
    await edit('draft', { hero_image: '' });
    expect(await isServed('/secret.png')).toBe(false);
  });

  test('share its gate once an editor has published it, and when it is taken down again', async () => {
    const { edit, isServed, site, editor } = await staffed({
      ...post('draft', { published: false, protect: 'logged_in' }),
      'public/chosen.png': await image(),
    });
    await edit('draft', { hero_image: '/chosen.png' });
    await publishEntry(site, 'draft', { actor: editor });
    expect(await isServed('/chosen.png')).toBe(false);
    await noticeArrivals(site, await site.view(SYSTEM));
    await changeStatus(site, 'draft', { action: 'unpublish' }, editor);
    expect(await isServed('/chosen.png')).toBe(false);
  });
});

describe('a preview', () => {
  const FILES = {
    ...post(
      'gated',
      { author: 'Ed', protect: 'logged_in', hero_image: '/hero.png' },
      '[a](report.pdf) [b](<content::paid report.pdf>) [c](/content/collections/blog/files/c.pdf)',
    ),
    'content/assets/content.yaml': {},
    ...Object.fromEntries(
      [
        ...[at('gated/report.pdf'), at('gated/unlinked.pdf'), at('files/c.pdf'), 'content/private/d.pdf'],
        ...['content/assets/content/paid report.pdf', 'content/assets/content/free.pdf', 'public/hero.png'],
        at('files/own.pdf'),
      ].map((file) => [file, file]),
    ),
  };
  async function linkTo(address, keys, first) {
    const { site, visit } = await staffed({ ...FILES, ...post('files', { published: false, ...keys }) });
    await first?.(site);
    const state = await editorState(site, 'files');
    const view = await site.view(await withOwnMediaOnly(site, previewViewer(SECRET, 'files')));
    const unsaved = unsavedOf(site, state, { ...state.values, content: `[it](${address})` });
    const [, href] = /href="([^"]+)"/.exec(bodyOf((await previewPage(view, unsaved)).page.entry));
    return href.startsWith('/_preview/') ? 'signed' : (await visit(decodeURI(href))).kind;
  }

  test.each([
    'gated/report.pdf',
    'gated/unlinked.pdf',
    'c.pdf',
    '/content/private/d.pdf',
    '/content/assets/content/paid%20report.pdf',
    '/hero.png',
  ])("of an author's draft does not open %s", async (address) =>
    expect(await linkTo(address)).toBe('missing'),
  );

  test.each(['own.pdf', '/content/assets/content/free.pdf'])(
    'opens %s, which is theirs to use',
    async (address) => expect(await linkTo(address)).toBe('signed'),
  );

  test('does not open the hero of a gated entry that is in the trash', async () =>
    expect(await linkTo('/hero.png', {}, (site) => deleteEntry(site, 'gated'))).toBe('missing'));

  test('of what only editors have written opens any file', async () =>
    expect(await linkTo('/content/private/d.pdf', { author: 'Ed' })).toBe('signed'));
});
