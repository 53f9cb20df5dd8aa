import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeFolder, md } from '../support/folder';
import { drawing, wordsServedTo } from '../support/guest-outputs';
import { serve } from '../support/server';

/** Raise these to search further. A failure prints the events that led to it. */
const SEED = Number(process.env.TEST_MODEL_SEED ?? 13);
const STEPS = Number(process.env.TEST_MODEL_STEPS ?? 36);

const API = { api: { enabled: true } };
const OWN_RULES = {
  members: { protect: 'logged_in' },
  password: { _protect: { password: { allowed: ['x'] } } },
  draft: { draft: true },
  scheduled: { date: '2999-01-01' },
};

/** `folders` are where a post can be moved to. The posts begin in the first, and `inherits` where it says. */
const SITES = {
  'a plain folder with a section': {
    folders: ['posts', 'club', 'posts/old'],
    guards: {
      'site.yaml': { ...API, ignore: ['private'] },
      'club/_index.md': md({ protect: 'logged_in' }, ''),
    },
    inherits: { section: ['club'], ignored: ['private', {}, { isNoEntry: true }] },
  },
  'a site behind one rule': {
    folders: ['posts', 'posts/old'],
    guards: { 'site.yaml': { ...API, protect: 'logged_in' } },
    isAllClosed: true,
  },
  'collections and translations': {
    folders: [
      'content/collections/blog/en',
      'content/collections/club/en',
      'content/collections/blog/en/old',
    ],
    collections: ['blog', 'club'],
    guards: {
      'content/site.yaml': API,
      'resources/sites.yaml': { en: { url: '/', locale: 'en' }, fr: { url: '/fr/', locale: 'fr' } },
      'content/collections/blog.yaml': {
        ...{ route: '/blog/{slug}', sites: ['en', 'fr'] },
        ...{ date: true, date_behavior: { future: 'private' } },
      },
      'content/collections/club.yaml': { route: '/club/{slug}', inject: { protect: 'logged_in' } },
      'content/collections/blog/en/origin.md': md({ id: 'origin', date: '2024-01-01', protect: 'logged_in' }),
    },
    inherits: {
      club: ['content/collections/club/en'],
      translation: ['content/collections/blog/fr', { origin: 'origin' }],
    },
  },
};

/** What the test knows: each file as it was last saved, and which planted words an editor has opened. */
class Model {
  posts = [];
  opened = new Set();
  addresses = new Set();
  events = [];
  serial = 0;

  constructor(site) {
    this.site = site;
    this.guards = Object.entries(site.guards).map(([file, text]) => ({ file, text: () => text }));
    const [folder] = site.folders;
    for (const [name, rule] of Object.entries(OWN_RULES)) this.addPost(name, folder, {}, { rule });
    for (const name of ['open', 'plain']) this.markOpened(this.addPost(name, folder));
    for (const [name, [home, keys, more]] of Object.entries(site.inherits ?? {}))
      this.addPost(name, home, keys, { ...more, inherits: true });
  }

  addPost(name, folder, keys = {}, more = {}) {
    const rank = this.posts.length;
    const post = {
      name,
      file: `${folder}/${name}.md`,
      words: [`zq${name}secret`, `zq${name}artsecret`],
      edits: '',
      ...more,
    };
    const own = {
      ...(rank % 2 === 0 && { id: name }),
      title: name,
      date: `2024-03-1${rank}`,
      hero: `/${name}.svg`,
    };
    post.text = () => md({ ...own, ...keys, ...post.rule }, `${post.words[0]}${post.edits}`);
    this.posts.push(post);
    this.addresses.add(`/${name}.svg`).add(`/blog/${name}`);
    return post;
  }

  markOpened({ words, inherits }) {
    if (!inherits && !this.site.isAllClosed) for (const word of words) this.opened.add(word);
  }

  get files() {
    const texts = [...this.guards, ...this.posts].map(({ file, text }) => [file, text()]);
    const pictures = this.posts
      .filter(({ isNoEntry }) => !isNoEntry)
      .map(({ name, words }) => [`public/${name}.svg`, drawing(words[1])]);
    return Object.fromEntries([...texts, ...pictures]);
  }
}

const pick = (items, dice) => items[dice % items.length];
const whole = (items) => items.filter(({ isLost }) => !isLost);

function relocate({ model, folder }, post, file) {
  if (post.isNoEntry) return null;
  fs.mkdirSync(path.dirname(folder.path(file)), { recursive: true });
  folder.rename(post.file, file);
  model.addresses.add(`/blog/${path.basename(file, '.md')}`).add(`/club/${path.basename(file, '.md')}`);
  return (post.file = file);
}

function lose({ model }, dice, harm) {
  const target = pick(whole([...model.guards, ...model.guards, ...model.posts]), dice);
  harm(target.file);
  target.isLost = true;
  return target.file;
}

/** Each does one ordinary thing, and says what to. */
const EVENTS = {
  save({ folder }, dice, post) {
    post.edits += `\n\nMore, ${dice}.`;
    folder.write(post.file, post.text());
    return post.file;
  },
  rename: (world, dice, post) => relocate(world, post, `${path.dirname(post.file)}/${post.name}-${dice}.md`),
  move: (world, dice, post) =>
    relocate(world, post, `${pick(world.model.site.folders, dice >> 4)}/${path.basename(post.file)}`),
  delete: (world, dice) => lose(world, dice, world.folder.remove),
  empty: (world, dice) => lose(world, dice, (file) => world.folder.write(file, '')),
  restore({ model, folder }, dice) {
    const lost = [...model.guards, ...model.posts].filter(({ isLost }) => isLost);
    for (const target of dice % 3 === 0 ? lost : lost.slice(0, 1)) {
      folder.write(target.file, target.text());
      target.isLost = false;
    }
  },
  async author({ model, author }, dice) {
    const word = `zqauthor${model.serial++}secret`;
    const created = await author.call('entries/create', { collection: 'blog', title: word });
    if (created.status !== 200) return 'refused';
    const { name } = pick(model.posts, dice);
    const { id } = created.json();
    const { version, values } = await author.ask('entries/open', { id });
    const changes = {
      content: `${word} ![](/${name}.svg)`,
      ...(dice % 2 && { hero: `/${name}.svg`, slug: name }),
    };
    return (await author.call('entries/save', { id, version, values: { ...values, ...changes } })).status;
  },
  async 'an editor lifts a rule'({ model, folder }, dice) {
    const post = pick(
      whole(model.posts).filter(({ rule }) => rule),
      dice,
    );
    if (!post) return null;
    post.rule = undefined;
    folder.write(post.file, post.text());
    model.markOpened(post);
    return post.file;
  },
  async 'an editor unpublishes'({ model, server }, _, post) {
    if (
      !(await server.cli(['entries', 'unpublish', post.file]).then(
        () => true,
        () => false,
      ))
    )
      return 'refused';
    for (const word of post.words) model.opened.delete(word);
    return post.file;
  },
  restart: ({ server }) => server.restart('SIGKILL'),
  async export({ server, out, model }) {
    // A site that is closed throughout is refused, and then the last export is as it was.
    if (
      !(await server.cli(['export', '--out', out.dir]).then(
        () => true,
        () => false,
      ))
    )
      return 'refused';
    const files = fs
      .readdirSync(out.dir, { recursive: true })
      .filter((file) => fs.statSync(out.path(file)).isFile());
    const words = files.flatMap(
      (file) =>
        out
          .read(file)
          .toString()
          .match(/zq[a-z\d]+secret/g) ?? [],
    );
    expect(
      words.filter((word) => !model.opened.has(word)),
      model.events.join('\n'),
    ).toEqual([]);
  },
};
const SLOW = ['restart', 'export', 'an editor unpublishes'];

test.each(Object.entries(SITES))(
  'in %s, no run of ordinary events shows a guest what no editor opened',
  async (_, site) => {
    const model = new Model(site);
    const server = await serve(model.files);
    const world = {
      model,
      server,
      folder: server.folder,
      out: makeFolder(),
      author: await server.staff('author'),
    };
    const served = () =>
      wordsServedTo(server.client(), { addresses: model.addresses, collections: site.collections });
    expect([...(await served()).keys()].sort()).toEqual([...model.opened].sort());

    const names = Object.keys(EVENTS).flatMap((name) => Array(SLOW.includes(name) ? 1 : 3).fill(name));
    const steps = fc.sample(fc.tuple(fc.constantFrom(...names), fc.nat(9999)), {
      seed: SEED,
      numRuns: STEPS,
      unbiased: true,
    });
    for (const [name, dice] of [...steps, ['restart', 0], ['export', 0]]) {
      const post = pick(whole(model.posts), dice);
      if (!post && !['restore', 'restart', 'export'].includes(name)) continue;
      model.events.push(`${name}: ${(await EVENTS[name](world, dice, post)) ?? ''}`);
      const leaked = [...(await served())].filter(([word]) => !model.opened.has(word));
      expect(leaked, model.events.join('\n')).toEqual([]);
    }
  },
  STEPS * 10_000,
);
