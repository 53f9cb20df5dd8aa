import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { drawing, wordsServedTo } from '../support/guest-outputs';
import { serve } from '../support/server';

const API = { api: { enabled: true } };
const post = (id, keys = {}) =>
  md({ id, title: id, date: '2024-03-01', tags: ['shared'], hero: `/${id}.svg`, ...keys }, `zq${id}secret`);
const pictures = (...ids) =>
  Object.fromEntries(ids.map((id) => [`public/${id}.svg`, drawing(`zq${id}artsecret`)]));
const wordsOf = (...ids) => ids.flatMap((id) => [`zq${id}artsecret`, `zq${id}secret`]).sort();

/** In each site `closed` has no rule of its own. `guard` is the file that it has its rule from. */
const SITES = {
  'a translation of a gated entry': {
    guard: 'content/collections/blog/en/origin.md',
    addresses: ['/fr/blog/closed', '/fr', '/fr/blog', '/fr/blog/feed.xml'],
    files: {
      'content/site.yaml': API,
      'resources/sites.yaml': { en: { url: '/', locale: 'en' }, fr: { url: '/fr/', locale: 'fr' } },
      'content/collections/blog.yaml': { route: '/blog/{slug}', date: true, sites: ['en', 'fr'] },
      'content/collections/blog/en/origin.md': md({ id: 'origin', date: '2024-03-01', protect: 'logged_in' }),
      'content/collections/blog/fr/closed.md': post('closed', { origin: 'origin' }),
      'content/collections/blog/en/open.md': post('open'),
    },
  },
  'a section': {
    guard: 'club/_index.md',
    addresses: ['/blog/closed', '/club', '/club/feed.xml'],
    files: {
      'site.yaml': API,
      'club/_index.md': md({ title: 'Club', protect: 'logged_in' }, ''),
      'club/inner/closed.md': post('closed'),
      'open.md': post('open'),
    },
  },
  'a site-wide rule with one public page': {
    guard: 'site.yaml',
    // The public folder is behind the site's rule.
    open: ['zqopensecret'],
    addresses: ['/blog/closed', '/blog/open', '/blog/tag/shared'],
    files: {
      'site.yaml': { ...API, protect: { default: 'logged_in', schemes: { anyone: { public: true } } } },
      'closed.md': post('closed', { summary: 'zqclosedsecret' }),
      'open.md': post('open', { protect: 'anyone', filter: { collection: 'blog' } }),
    },
  },
};

test.each(Object.entries(SITES))('%s reaches no guest, with its file or without', async (_, site) => {
  const server = await serve({ ...site.files, ...pictures('closed', 'open') });
  const member = await server.member('member@example.com');
  const addresses = [
    ...site.addresses,
    '/closed.svg',
    '/open.svg',
    '/api/v1/collections/blog/entries/closed',
  ];
  const served = async (client) => [...(await wordsServedTo(client, { addresses })).keys()].sort();
  expect(await served(member)).toEqual(wordsOf('closed', 'open'));
  const open = site.open ?? wordsOf('open');
  expect(await served(server.client())).toEqual(open);
  server.folder.remove(site.guard);
  expect(await served(server.client())).toEqual(open);
});
