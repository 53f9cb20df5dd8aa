import { expect, test } from 'vitest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { frameFor } from '@/lib/site/pages/frame';
import { BLOG, md, PAGES } from '../support/folder';
import { openSite, titles } from '../support/site';

const KNOWER = { ...ANONYMOUS, knowsPassword: () => true };
const post = (day, name, keys) => ({
  [`content/collections/blog/2024-03-${String(day).padStart(2, '0')}.${name}.md`]: md({
    id: name,
    title: name,
    ...keys,
  }),
});
const filter = { collection: 'blog', per_page: 1 };

const OPEN = {
  ...BLOG,
  ...PAGES,
  'content/site.yaml': {
    title: 'Site',
    protect: { default: 'word', schemes: { word: { password: { allowed: ['pw'] } }, all: { public: true } } },
  },
  'content/collections/pages/home.md': md({ id: 'home', title: 'Home', protect: 'all' }),
  'content/collections/pages/index.md': md({ id: 'index', title: 'Index', protect: 'all', filter }),
  'content/blueprints/collections/pages/page.yaml': {
    fields: [{ handle: 'filter', field: { type: 'filter' } }],
  },
  'content/trees/collections/pages.yaml': {
    tree: [{ entry: 'home' }, { entry: 'index', children: [{ entry: 'zqchild' }] }],
  },
  'content/navigation/main.yaml': { tree: [{ entry: 'zq5' }, { entry: 'zq6', title: 'zqtyped' }] },
  'content/blueprints/globals/picks.yaml': { fields: [{ handle: 'best', field: { type: 'entries' } }] },
  'content/globals/picks.yaml': { data: { best: ['zq5'] } },
  ...post(2, 'first', { protect: 'all', tags: ['star-wars'], author: 'Ann' }),
  ...post(4, 'second', { protect: 'all', tags: ['star-wars'], author: 'Ann' }),
};
const CLOSED = Object.assign(
  { 'content/collections/pages/zqchild.md': md({ id: 'zqchild', title: 'zqchild' }) },
  ...[1, 3, 5, 6, 7, 8, 9, 10, 11].map((day) =>
    post(day, `zq${day}`, {
      tags: ['Star Wars', 'zqtag'],
      summary: 'zqsummary',
      ...(day === 3 && { protect: 'logged_in' }),
    }),
  ),
);

test("under the site's rule, an open page is the same with and without the closed entries", async () => {
  const seen = async (files) => {
    const { visit, site } = await openSite(files);
    const paths = ['/', '/index', '/index/page/2', '/index/page/3', '/blog/first', '/blog/second'];
    return Promise.all(
      paths.map(async (path) => [
        await visit(path),
        await frameFor(await site.view(ANONYMOUS), undefined, path),
      ]),
    );
  };
  const beside = await seen({ ...OPEN, ...CLOSED });
  expect(beside).toEqual(await seen(OPEN));
  expect(titles(beside[0][0].page.latest.cards)).toEqual(['second', 'first']);
  expect(beside[4][0].page).toMatchObject({ newer: { title: 'second' }, related: [{ title: 'second' }] });
});

test('every list of its own is refused, and the password opens them all', async () => {
  const { visit, page, site } = await openSite({ ...OPEN, ...CLOSED });
  const lists = ['/blog', '/blog/tag/star-wars', '/tags', '/blog/2024', '/blog/author/ann', '/blog/feed.xml'];
  for (const path of [...lists, '/sitemap.xml', '/blog/tag/absent'])
    expect((await visit(path)).kind, path).toBe('refused');
  expect(await page('/blog/first', KNOWER)).toMatchObject({
    newer: { title: 'zq3' },
    termCounts: { '/blog/tag/star-wars': 11 },
  });
  const { globals } = await frameFor(await site.view(KNOWER), undefined, '/');
  expect(titles(globals.picks.best.links)).toEqual(['zq5']);
});

test('a post that stops being public leaves the open pages at once', async () => {
  const { page, folder } = await openSite(OPEN);
  expect((await page('/')).latest.cards).toHaveLength(2);
  folder.write(...Object.entries(post(4, 'second', { tags: ['star-wars'], author: 'Ann' }))[0]);
  expect(titles((await page('/')).latest.cards)).toEqual(['first']);
});
