import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ANONYMOUS, SYSTEM } from '@/lib/site/access/viewer';
import { guardedMedia } from '@/lib/site/routes/media-access';
import { Site } from '@/lib/site/site';
import { holdsIn } from '@/lib/site/state/holds';
import { onCleanup } from '../support/cleanup';
import { BLOG, image, md } from '../support/folder';
import { openSite } from '../support/site';

const accessTo = async (site, id) => (await (await site.view(ANONYMOUS)).admit(id)).access;
const heldFiles = async (site) => holdsIn(await site.view(SYSTEM)).map(({ file }) => file);
const guarded = async (site) =>
  [...guardedMedia((await site.view(SYSTEM)).catalog).keys()].map(({ path }) => path);

async function restart({ environment }) {
  const site = await Site.open(environment, { watch: true, isServer: true });
  onCleanup(() => site.close());
  return site;
}

const ACCIDENTS = {
  deleted: (folder, file) => folder.remove(file),
  emptied: (folder, file) => folder.write(file, ''),
  'left with blank lines': (folder, file) => folder.write(file, '\uFEFF\r\n \n'),
  'filled with zeros': (folder, file) => folder.write(file, Buffer.alloc(40)),
  'cut short': (folder, file) => folder.write(file, file.endsWith('.md') ? '---\ntitle: "Cu' : 'title: "Cu'),
  'renamed as a backup': (folder, file) => folder.rename(file, `${file}.bak`),
};

const TWO_LANGUAGES = {
  'resources/sites.yaml': { en: { url: '/', locale: 'en' }, fr: { url: '/fr/', locale: 'fr' } },
  'content/collections/blog.yaml': { route: '/blog/{slug}', sites: ['en', 'fr'] },
  'content/collections/blog/fr/post.md': md({ id: 'post', origin: 'origin' }),
};
const ORIGIN = 'content/collections/blog/en/origin.md';

/** The file that closes the entry `post`, what it says, what it says once the rule is lifted, and the other files. */
const GUARDS = {
  'the settings of a plain folder': [
    'site.yaml',
    'protect: logged_in\n',
    'title: Open\n',
    { 'post.md': md({ id: 'post' }) },
  ],
  'settings that ignore it': [
    'site.yaml',
    'ignore: [private]\n',
    '# Nothing.\n',
    { 'private/post.md': md({ id: 'post' }) },
  ],
  'the settings of a folder copied into content/': [
    'content/site.yaml',
    'ignore: [private]\n',
    '{}\n',
    { 'content/private/post.md': md({ id: 'post' }) },
  ],
  'the settings of a structured site': [
    'content/site.yaml',
    'protect:\n  default: logged_in\n',
    'title: Open\n',
    { ...BLOG, 'content/collections/blog/2020-01-01.post.md': md({ id: 'post' }) },
  ],
  'a protected section': [
    'club/_index.md',
    md({ protect: 'logged_in' }, ''),
    md({ title: 'Club' }, ''),
    { 'club/deep/post.md': md({ id: 'post' }) },
  ],
  'a section of drafts': [
    'club/_index.md',
    md({ cascade: { draft: true } }, ''),
    md({ title: 'Club' }, ''),
    { 'club/post.md': md({ id: 'post' }) },
  ],
  'a protected collection': [
    'content/collections/club.yaml',
    'title: Club\ninject:\n  protect: logged_in\n',
    'title: Club\n',
    { 'content/collections/club/post.md': md({ id: 'post' }) },
  ],
  'a collection that hides the future': [
    'content/collections/club.yaml',
    'date: true\ndate_behavior:\n  future: private\n',
    'date: true\n',
    { 'content/collections/club/2999-01-01.post.md': md({ id: 'post' }) },
  ],
  'a gated origin': [ORIGIN, md({ id: 'origin', protect: 'logged_in' }), md({ id: 'origin' }), TWO_LANGUAGES],
  'an expired origin': [
    ORIGIN,
    md({ id: 'origin', expires_at: '2020-01-01' }),
    md({ id: 'origin' }),
    TWO_LANGUAGES,
  ],
};

describe.each(Object.entries(GUARDS))('%s', (_, [file, closing, lifted, others]) => {
  test('stays in force through any accident and a restart, until an edit lifts it', async () => {
    const opened = await openSite({ ...others, [file]: closing });
    const { site, folder } = opened;
    const before = await accessTo(site, 'post');
    expect(before).not.toBe('open');
    for (const [name, accident] of Object.entries(ACCIDENTS)) {
      accident(folder, file);
      expect(await accessTo(site, 'post'), name).not.toBe('open');
      if (name === 'emptied' || name === 'cut short')
        expect(await accessTo(await restart(opened), 'post'), `${name}, after a restart`).not.toBe('open');
      folder.write(file, closing);
      expect([await accessTo(site, 'post'), await heldFiles(site)], `${name}, and back`).toEqual([
        before,
        [],
      ]);
    }
    folder.write(file, lifted);
    expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['open', []]);
  });

  test('is named while it is empty, and a release opens it in every process', async () => {
    const opened = await openSite({ ...others, [file]: closing });
    opened.folder.write(file, '');
    const other = await restart(opened);
    expect(await heldFiles(opened.site)).toEqual([file]);
    await opened.site.releaseHold(file);
    for (const site of [opened.site, other, await restart(opened)])
      expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['open', []]);
  });
});

test('settings that are renamed are still in force, and a second file cannot hide them', async () => {
  const { site, folder } = await openSite({
    'site.yaml': 'protect: logged_in\n',
    'post.md': md({ id: 'post' }),
  });
  fs.mkdirSync(folder.path('content'));
  folder.rename('site.yaml', 'content/site.yml');
  expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['concealed', []]);
  folder.write('site.yaml', 'title: A new start\n');
  expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['concealed', ['content/site.yml']]);
});

test('a structured site that arrives in an empty folder is read as one, and stays one', async () => {
  const opened = await openSite();
  const { site, folder } = opened;
  folder.write('content/collections/club/post.md', md({ id: 'post' }));
  expect(await accessTo(site, 'post')).toBe('absent');
  folder.write('content/collections/club.yaml', { inject: { protect: 'logged_in' } });
  expect(await accessTo(site, 'post')).toBe('locked');

  folder.rename('content/collections', 'content/old');
  for (const one of [site, await restart(opened)])
    expect([await accessTo(one, 'post'), await heldFiles(one)]).toEqual(['absent', ['content/collections']]);
  folder.rename('content/old', 'content/collections');
  expect(await accessTo(site, 'post')).toBe('locked');
});

test('the inside of a content folder, dropped into a running site, is not served', async () => {
  const { site, folder } = await openSite();
  folder.write('collections/club.yaml', { inject: { protect: 'logged_in' } });
  folder.write('collections/club/post.md', md({ id: 'post' }));
  expect(await accessTo(site, 'post')).toBe('absent');
  expect(site.index.problems[0].message).toMatch(/looks like the content folder/);
});

describe('in a protected section', () => {
  const CLUB = { 'club/_index.md': md({ protect: 'logged_in' }, ''), 'club/post.md': md({ id: 'post' }) };

  test('a post that is moved out is held, and cannot be published until its own file speaks', async () => {
    const { site, folder } = await openSite(CLUB);
    folder.rename('club/post.md', 'post.md');
    expect(await accessTo(site, 'post')).toBe('absent');
    await expect(site.changeState('post', { action: 'publish' })).rejects.toThrow(/club\/_index.md/);
    folder.write('post.md', md({ id: 'post', protect: 'logged_in_verified' }));
    expect(await accessTo(site, 'post')).toBe('locked');
  });

  test('renaming the whole folder changes nothing', async () => {
    const { site, folder } = await openSite(CLUB);
    folder.rename('club', 'society');
    expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['locked', []]);
  });

  test('a post that is added while the rule is lost is held with the rest', async () => {
    const { site, folder } = await openSite(CLUB);
    folder.remove('club/_index.md');
    folder.write('club/new.md', md({ id: 'new' }, 'Other text.'));
    folder.write('outside.md', md({ id: 'outside' }, 'More text.'));
    expect([await accessTo(site, 'new'), await accessTo(site, 'outside')]).toEqual(['absent', 'open']);
  });
});

test.each([{ protect: 'logged_in' }, { draft: true }, { date: '2999-01-01' }])(
  'an old copy without %o does not open an entry by taking its place',
  async (keys) => {
    const { site, folder } = await openSite({ 'post.md': md({ id: 'post', ...keys }) });
    folder.write('post (conflicted copy).md', md({ id: 'post', date: '2020-01-01' }));
    await site.view(SYSTEM);
    folder.remove('post.md');
    expect([await accessTo(site, 'post'), await heldFiles(site)]).toEqual(['absent', ['post.md']]);
  },
);

test('taking "draft" out of a file while renaming it publishes it', async () => {
  const { site, folder } = await openSite({ 'idea.md': md({ id: 'post', draft: true }) });
  folder.remove('idea.md');
  folder.write('post.md', md({ id: 'post' }));
  expect(await accessTo(site, 'post')).toBe('open');
});

describe('the public files of a gated entry', () => {
  const keys = { id: 'post', protect: 'logged_in', hero: '/hero.png' };

  test('stay guarded through any accident and a restart, until released', async () => {
    const opened = await openSite({ 'post.md': md(keys), 'public/hero.png': await image() });
    const { site, folder } = opened;
    for (const [name, accident] of Object.entries(ACCIDENTS)) {
      folder.write('post.md', md(keys));
      await site.view(SYSTEM);
      accident(folder, 'post.md');
      expect(await guarded(site), name).toEqual(['public/hero.png']);
    }
    expect(await guarded(await restart(opened))).toEqual(['public/hero.png']);
    await site.releaseHold('post.md');
    expect(await guarded(site)).toEqual([]);
  });

  test.each([md({ ...keys, date: 'soonish' }), '---\nhero: /hero.png\nprotect: "logged_in\n---\nText.'])(
    'are guarded when it has never been readable',
    async (text) => {
      const { site } = await openSite({ 'post.md': text, 'public/hero.png': await image() });
      expect(await guarded(site)).toEqual(['public/hero.png']);
    },
  );

  test('stay guarded when a rename parts it from its folder of pictures, and open with it', async () => {
    const file = 'public/images/blog/post/1.png';
    const { site, folder } = await openSite({
      'post.md': md({ protect: 'logged_in' }),
      [file]: await image(),
    });
    folder.rename('post.md', 'renamed.md');
    expect(await guarded(site)).toEqual([file]);
    folder.write('renamed.md', md({ title: 'Open' }));
    expect(await guarded(site)).toEqual([]);
  });
});

test.each([{}, { draft: false }])(
  'a deploy that undoes an unpublishing in a file with %o publishes nothing',
  async (keys) => {
    const [before, after] = [md({ id: 'post', ...keys }), md({ id: 'post', draft: true })];
    const opened = await openSite({ 'post.md': before });
    const { site, folder } = opened;
    await site.changeState('post', { action: 'unpublish' });
    folder.write('post.md', after);
    await site.view(SYSTEM);
    folder.write('post.md', before);
    expect(await accessTo(await restart(opened), 'post')).toBe('absent');

    // The same change, made under a running server, is an edit.
    folder.write('post.md', after);
    await site.view(SYSTEM);
    folder.write('post.md', before);
    expect(await accessTo(site, 'post')).toBe('open');
  },
);
