import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isUserError } from '@/lib/config/user-error';
import { createEntry } from '@/lib/editing/create-entry';
import { Denied } from '@/lib/editing/panel/admin-context';
import { updateEntry } from '@/lib/editing/update-entry';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { everyAddress } from '@/lib/site/export-plan';
import { indexablePages } from '@/lib/site/public-pages';
import { image, md } from '../support/folder';
import { panelOf } from '../support/panel';
import { bodyOf, openSite } from '../support/site';

const PICTURE = await image();
const OTHER_PICTURE = await image(20, 20);
const MINE = { author: 'The author' };
const DRAFT = { ...MINE, published: false };

const PLAIN = {
  files: {
    'site.yaml': { ignore: ['notes'] },
    'notes/secret.md': md({ title: 'Secret', date: '2024-01-01' }),
    'images/shared.png': PICTURE,
    'photos/far.png': PICTURE,
    'static/logo.png': PICTURE,
    'static/embargoed.png': PICTURE,
    'public/images/blog/trip/1.png': PICTURE,
    'public/images/blog/other/1.png': PICTURE,
    'public/images/blog/sketch/1.png': PICTURE,
    'other.md': md(
      { id: 'other', title: 'Other', date: '2024-03-01', tags: ['Walks'], aliases: ['/blog/old-name'] },
      '![](images/shared.png) ![](photos/far.png) ![](/logo.png) ![](lent/a.png) [next](sketch.md)',
    ),
    'live.md': md({ id: 'live', title: 'Live', date: '2024-02-01', ...MINE }, '![](own.png)'),
    'live/own.png': PICTURE,
    'sketch.md': md({ id: 'sketch', title: 'Sketch', ...DRAFT }),
    'lent/index.md': md({ id: 'lent', title: 'Lent', hero_image: '/embargoed.png', ...DRAFT }),
    'lent/a.png': PICTURE,
    'club/_index.md': md({ id: 'club', title: 'Club', protect: 'logged_in', ...DRAFT }),
    'club/inside.md': md({ title: 'Inside', date: '2024-01-05' }),
    'about.md': md({ title: 'About', permalink: '/About' }),
  },
  ids: ['live', 'sketch', 'lent', 'club'],
  collections: ['blog'],
  names: [
    'Notes',
    'images',
    'photos',
    'trip',
    'static',
    'public',
    'old-name',
    'other',
    'live',
    '_index',
    'index',
    'club',
  ],
};

const entries = (folder, all) =>
  Object.fromEntries(
    Object.entries(all).map(([name, [keys, body]]) => [
      `content/collections/${folder}/${name}.md`,
      md({ id: name.replace(/\W/g, '-').replace(/^en-/, ''), ...keys }, body),
    ]),
  );
const STRUCTURED = {
  files: {
    'content/sites.yaml': { en: { url: '/', locale: 'en' }, fr: { url: '/fr', locale: 'fr' } },
    'content/collections/blog.yaml': { route: '{mount}/{slug}', mount: 'news', sites: ['en', 'fr'] },
    'content/collections/pages.yaml': {
      route: '{parent_uri}/{slug}',
      structure: { root: true },
      sites: ['en', 'fr'],
    },
    'content/collections/guides.yaml': { route: '/guides/{parent_uri}/{slug}', structure: { root: true } },
    'content/trees/collections/pages.yaml': {
      tree: [{ entry: 'home' }, { entry: 'news' }, { entry: 'team', children: [{ entry: 'staff' }] }],
    },
    'content/navigation/main.yaml': {
      title: 'Main',
      tree: [{ url: '/shop', title: 'Shop' }, { entry: 'team' }],
    },
    ...entries('pages', {
      'en/home': [{ title: 'Home', ...MINE }],
      'en/news': [{ title: 'News', ...DRAFT }],
      'en/team': [{ title: 'Team', ...DRAFT }],
      'en/staff': [{ title: 'Staff', aliases: ['/people'] }],
      'fr/home': [{ origin: 'home', title: 'Accueil' }],
      'fr/staff': [{ origin: 'staff', title: 'Personnel' }],
    }),
    ...entries('blog', {
      'en/origin': [{ title: 'Origin', protect: 'logged_in', ...DRAFT }, 'For members.'],
      'en/free': [{ title: 'Free', ...DRAFT }, 'For all.'],
      'en/post': [{ title: 'Post', intro: 'One', outro: 'Two' }, ''],
      'fr/origin': [{ origin: 'origin', title: 'Origine' }, ''],
      'fr/free': [{ origin: 'free', title: 'Libre' }, ''],
    }),
    ...entries('guides', { 'en/start': [{ title: 'Start' }], 'en/then': [{ title: 'Then' }] }),
  },
  ids: ['home', 'news', 'team', 'origin', 'free'],
  collections: ['blog', 'pages', 'guides'],
  names: ['Home', 'Aardvark', 'shop', 'people', 'staff', 'post', 'index', 'fr', 'guides', 'start'],
};

/** Every page, redirect and file that a guest can get, at the site's own addresses and at these. */
async function guestSite({ site, visit }, addresses) {
  const view = await site.view(ANONYMOUS);
  const seen = { sitemap: JSON.stringify(await indexablePages(view)) };
  for (const address of [...addresses, ...(await everyAddress(view))]) {
    const { kind, file, base, ...outcome } = await visit(address);
    if (kind === 'missing') continue;
    seen[address] = JSON.stringify(
      [kind, file?.path, file?.size, kind === 'media' ? null : outcome],
      (_, value) => (value instanceof Map ? [...value] : value),
    );
  }
  return seen;
}

function actionsOn({ collections, names }) {
  const name = fc.constantFrom(...names);
  const address = fc.tuple(fc.constantFrom('/', '/blog/', '/news/'), name).map((parts) => parts.join(''));
  const value = fc.oneof(
    { weight: 4, arbitrary: fc.record({ slug: name }) },
    fc.record({ title: name, content: fc.constant('Words of an author.\n') }),
    fc.record({ hero_image: fc.constantFrom('/logo.png', 'images/shared.png', undefined) }),
    fc.record({ protect: fc.constantFrom(undefined, 'logged_in') }),
    fc.record({ aliases: fc.array(address, { maxLength: 3 }) }),
    fc.record({ permalink: fc.oneof(address, fc.constantFrom('/about', '/', '/logo.png')) }),
    fc.constantFrom(
      ...[{ tags: ['walks', 'New'] }, { outro: ['a'], intro: 'A line.\nAnother.' }, { date: '2020-01-01' }],
      ...[{ id: 'other' }, { origin: 'post' }, { published: true }, { draft: false }, { redirect: '/' }],
      ...[{ cascade: { draft: true } }, { expires_at: '2001-01-01' }, { deleted_at: '2024-01-01' }],
    ),
  );
  const which = fc.nat(20);
  return fc.oneof(
    { weight: 2, arbitrary: fc.tuple(fc.constant('create'), name, fc.constantFrom(...collections)) },
    fc.tuple(fc.constant('upload'), which, fc.constantFrom('logo.png', 'own.png', 'shared.png', 'a.png')),
    { weight: 3, arbitrary: fc.tuple(fc.constant('renameTwice'), which, fc.tuple(name, name)) },
    { weight: 6, arbitrary: fc.tuple(fc.constant('edit'), which, value) },
    fc.tuple(fc.constantFrom('translate', 'translate', 'delete', 'delete', 'discard'), which),
  );
}

describe.each([
  ['plain', PLAIN],
  ['structured', STRUCTURED],
])('in a %s site', (_, fixture) => {
  const runs = fc.sample(fc.array(actionsOn(fixture), { minLength: 30, maxLength: 30 }), {
    seed: Number(process.env.TEST_SEED ?? 13),
    numRuns: Number(process.env.TEST_RUNS ?? 3),
  });
  const probes = fixture.names.flatMap((name) => [`/${name}`, `/blog/${name}`, `/news/${name}`]);

  test.each(runs.map((actions) => [actions]))(
    'a guest sees the same after all that an author does (%#)',
    async (actions) => {
      const opened = await openSite(fixture.files);
      const author = await panelOf(opened, 'author');
      const look = () => guestSite(opened, [...probes, '/about', '/blog/secret']);
      const [before, ids] = [await look(), [...fixture.ids]];
      const steps = {
        create: async (title, collection) => ids.push(await author.create(title, collection)),
        edit: (id, changes) => author.edit(id, changes),
        renameTwice: async (id, slugs) => {
          for (const slug of slugs) await author.edit(id, { slug });
        },
        translate: async (id) => ids.push((await author.ask('entries/translate', { id, language: 'fr' })).id),
        delete: (id) => author.ask('entries/delete', { ids: [id] }),
        upload: (id, name) => author.ask('media/upload', { entry: id, name }, OTHER_PICTURE),
        discard: (id) => author.ask('entries/discard', { id }),
      };
      let done = 0;
      for (const [step, which, more] of actions) {
        const subject = step === 'create' ? which : ids[which % ids.length];
        await steps[step](subject, more).then(
          () => done++,
          (error) => {
            if (!(isUserError(error) || error instanceof Denied)) throw error;
          },
        );
        expect(await look(), JSON.stringify([step, subject, more])).toEqual(before);
      }
      expect(done).toBeGreaterThan(actions.length / 3);
    },
  );
});

test.each(['notes', 'images', 'photos', 'static'])(
  'the folder %s/ does not move with an entry of its name',
  async (name) => {
    const opened = await openSite(PLAIN.files);
    const { site, folder } = opened;
    const before = fs.readdirSync(folder.path(name));
    const author = await panelOf(opened, 'author');
    const id = await author.create(name);
    for (const slug of ['elsewhere', name, 'further'])
      expect((await author.edit(id, { slug })).entry.url).toBe(`/blog/${slug}`);

    await createEntry(site, 'blog', { values: { id: 'twin', title: name } });
    expect((await updateEntry(site, 'twin', { values: { slug: 'away' } })).entry.file).toBe('away.md');
    expect([fs.readdirSync(folder.path(name)), fs.existsSync(folder.path('away'))]).toEqual([before, false]);
  },
);

test("an entry's own pictures move with it, but never into a public folder", async () => {
  const { site, page } = await openSite(PLAIN.files);
  const rename = async (slug) => (await updateEntry(site, 'live', { values: { slug } })).entry;
  expect([(await rename('moved')).file, bodyOf((await page('/blog/moved')).entry)]).toEqual([
    'moved.md',
    expect.stringContaining('moved/own.png'),
  ]);
  expect(await rename('public')).toMatchObject({ file: 'moved.md', url: '/blog/public' });
});

test("a draft origin's changes reach its translation when an editor publishes them", async () => {
  const opened = await openSite(STRUCTURED.files);
  const [author, editor] = [await panelOf(opened, 'author'), await panelOf(opened, 'editor')];
  const translation = async () => (await opened.page('/fr/news/free')).entry;
  const { entry } = await author.edit('free', { content: 'Rewritten.\n' });
  expect([entry.values.content, bodyOf(await translation())]).toEqual(['Rewritten.\n', '<p>For all.</p>']);
  await expect(author.ask('entries/delete', { ids: ['free'] })).rejects.toThrow(/only an editor/);
  await editor.publish('free');
  expect(bodyOf(await translation())).toBe('<p>Rewritten.</p>');
});

test('a new draft takes neither the home page nor a redirect, whoever begins it', async () => {
  const opened = await openSite(STRUCTURED.files);
  const editor = await panelOf(opened, 'editor');
  await editor.create('Aardvark', 'guides');
  await editor.create('People', 'pages');
  expect([opened.site.index.byUrl.get('/guides').title, (await opened.visit('/people')).url]).toEqual([
    'Start',
    '/team/staff',
  ]);
});

test('before an origin is deleted, the panel learns which translations have its rule', async () => {
  const editor = await panelOf(await openSite(STRUCTURED.files), 'editor');
  expect(await editor.ask('entries/heirs', { ids: ['origin', 'free', 'post'] })).toEqual([
    { id: 'fr-origin', title: 'Origine', language: 'fr', inheritsRule: true },
    { id: 'fr-free', title: 'Libre', language: 'fr', inheritsRule: false },
  ]);
  expect(await editor.ask('entries/heirs', { ids: ['origin', 'fr-origin'] })).toEqual([]);
});

test('a translation that lost its rule takes no changes, until it is given a rule of its own', async () => {
  const opened = await openSite(STRUCTURED.files);
  const editor = await panelOf(opened, 'editor');
  const file = () => opened.folder.read('content/collections/blog/fr/origin.md').toString();
  const before = file();
  await editor.ask('entries/delete', { ids: ['origin'] });
  await editor.edit('fr-origin', { title: 'Nouveau' });
  await expect(editor.publish('fr-origin')).rejects.toThrow(/held back/);
  expect(file()).toBe(before);
  await editor.edit('fr-origin', { protect: 'logged_in' });
  expect((await editor.publish('fr-origin')).entry).toMatchObject({ status: 'published', isProtected: true });
});

test("a section's draft keeps its rule over the entries inside", async () => {
  const opened = await openSite(PLAIN.files);
  const { entry } = await (await panelOf(opened, 'author')).edit('club', { protect: undefined });
  expect([entry.values.protect, (await opened.visit('/blog/inside')).kind]).toEqual([undefined, 'refused']);
});
