import { expect, test } from 'vitest';
import { md, PAGES } from '../support/folder';
import { indexOf } from '../support/site';

const urls = (index) => Object.fromEntries(index.entries.map(({ id, url }) => [id, url]));
const pages = (...ids) =>
  Object.fromEntries(ids.map((id) => [`content/collections/pages/${id}.md`, md({ id, title: id })]));
const tree = (branches) => ({ 'content/trees/collections/pages.yaml': { tree: branches } });

test.each([
  ['/{year}/{month}/{day}/{slug}', '/2024/03/01/a-post'],
  ['/{mount}/{slug}', '/news/a-post'],
  ['/{kind}/{unknown}/{slug}.html', '/big-news/a-post.html'],
  ['{{ mount }}/{{ date format="Y/m" }}/{{ slug }}', '/news/2024/03/a-post'],
  ["/{{ date | format('y') }}/{{ kind | slugify }}/{{ id }}", '/24/big-news/p'],
  ['{{ depth == 1 ?= mount }}/{{ parent_uri }}/{{ slug }}', '/news/a-post'],
  ['{{ depth > 1 ?= mount }}/{{ slug }}', '/a-post'],
  ["/{{ missing ?? 'else' }}/{{ kind ? 'yes' : 'no' }}/{{ id }}", '/else/yes/p'],
  ['/talks/{computed_in_php}', '/talks/a-post'],
  ['{{ if depth == 2 }}/two{{ elseif kind }}/kind{{ else }}/none{{ /if }}/{{ slug }}', '/kind/a-post'],
])('the route %s', (route, url) => {
  const index = indexOf({
    ...PAGES,
    ...pages('home', 'news'),
    'content/collections/posts.yaml': { route, date: true, mount: 'news' },
    'content/collections/posts/2024-03-01.A Post.md': md({ id: 'p', kind: 'Big News' }),
  });
  expect(urls(index).p).toBe(url);
});

test.each([
  [{}, { route: '/:categories/:year/:month/:title.html' }, '/news/2024/03/post.html'],
  [{}, { route: '/{folder}/{slug}/' }, '/notes/post'],
  [{ permalink: '/Old/Place/' }, {}, '/Old/Place'],
  [{ path: '../../up' }, {}, '/up'],
  [{ url: 'https://elsewhere.example/x' }, {}, '/blog/post'],
  [{ slug: 'שלום' }, {}, '/blog/שלום'],
])('in a plain folder, %o with the settings %o', (keys, settings, url) => {
  expect(
    urls(
      indexOf({
        'site.yaml': settings,
        'content/notes/2024-03-01-post.md': md({ id: 'p', category: 'News', ...keys }),
      }),
    ).p,
  ).toBe(url);
});

test('a tree sets addresses and order; what it omits or has lost goes to the top level', () => {
  const index = indexOf({
    ...PAGES,
    ...pages('start', 'a', 'b', 'orphan', 'left-out'),
    ...tree([
      { entry: 'start' },
      { entry: 'a', children: [{ entry: 'b' }] },
      { entry: 'gone', children: [{ entry: 'orphan' }] },
      { entry: 'b' },
    ]),
  });
  expect(urls(index)).toEqual({ start: '/', a: '/a', b: '/a/b', orphan: '/orphan', 'left-out': '/left-out' });
  expect(index.byId.get('b')).toMatchObject({ parentId: 'a', depth: 2, order: 3 });
  expect(index.problems.map(({ severity, message }) => [severity, /"(\w+)"/.exec(message)[1]])).toEqual([
    ['warning', 'gone'],
    ['error', 'b'],
  ]);
});

test('a broken page moves no other', () => {
  const broken = Object.fromEntries(
    ['home', 'a'].map((id) => [`content/collections/pages/${id}.md`, `---\nid: ${id}\ntitle: [\n---\n`]),
  );
  const index = indexOf({
    ...PAGES,
    ...pages('b', 'c'),
    ...broken,
    ...tree([{ entry: 'home' }, { entry: 'c' }, { entry: 'a', children: [{ entry: 'b' }] }]),
  });
  expect(urls(index)).toEqual({ b: '/a/b', c: '/c' });
});

test('an entry deeper than max_depth is served with a warning', () => {
  const collection = {
    'content/collections/pages.yaml': { route: '{parent_uri}/{slug}', structure: { max_depth: 1 } },
  };
  const index = indexOf({
    ...collection,
    ...pages('a', 'b'),
    ...tree([{ entry: 'a', children: [{ entry: 'b' }] }]),
  });
  expect([urls(index).b, index.problems]).toMatchObject([
    '/a/b',
    [{ message: expect.stringContaining('max_depth') }],
  ]);
});

test.each([
  ['id', { 'old.md': md({ id: 'x', date: '2020-01-01' }), 'new.md': md({ id: 'x', date: '2021-01-01' }) }],
  [
    'address',
    { 'old.md': md({ path: 'x', date: '2020-01-01' }), 'new.md': md({ path: 'x', date: '2021-01-01' }) },
  ],
])('of two files with one %s the later is kept, and both are named', (_, files) => {
  const index = indexOf(files);
  expect(index.entries.map(({ file }) => file)).toEqual(['new.md']);
  expect(index.problems).toMatchObject([
    { file: 'old.md', severity: 'error', message: expect.stringMatching(/old\.md.*new\.md/) },
  ]);
});
