import { beforeAll, describe, expect, test } from 'vitest';
import { BLOG, md, PAGES } from '../support/folder';
import { cli, serve } from '../support/server';

const CODE = `export default {
  hooks: {
    init: [
      // As one written for sets alone, which hands on only what it knows of.
      ({ set, values }, next) => next({ set, values: set === 'contact' ? { title: 'A set' } : values }),
      ({ kind, handle, values }, next) => {
        if (kind === 'listing') values.sort = 'title:asc';
        if (kind === 'form') values.button = 'Send ' + handle + ' of ' + values.title;
        if (kind === 'navigation') values.tree.push({ url: '/blog', title: 'From ' + handle });
        return next();
      },
    ],
    'fetched-entries': [
      ({ entries }, next) => next({ entries: entries.filter(({ slug }) => !['b', 'e'].includes(slug)) }),
      ({ entries, parameters, paging }) => ({
        entries: entries.map((entry) => ({ ...entry, excerpt: JSON.stringify({ parameters, paging }) })),
      }),
    ],
    markdown: async ({ text }, next, { query }) =>
      next({ text: text.replace('(count)', await query('blog').count()) }),
  },
  dictionaries: {
    states: { valueKey: 'code', labelKey: 'name', items: [{ code: 'AL', name: 'Alabama' }, { code: 7 }] },
    asked: {
      valueKey: 'id',
      labelKey: 'title',
      options: () => [{ id: 1, title: 'One' }],
      get: (id) => ({ id, title: 'One' }),
    },
    broken: { items: () => [{ code: 'AL', name: 'Alabama' }, { value: 'ok' }] },
  },
};`;
const dictionary = (handle, source) => ({ handle, field: { type: 'dictionary', dictionary: source } });

let server;
beforeAll(async () => {
  server = await serve({
    ...BLOG,
    ...PAGES,
    'looseleaf.config.ts': CODE,
    'content/site.yaml': {
      api: { enabled: true },
      blog: { per_page: 2 },
      filters: { all: { collection: 'blog', per_page: 2 } },
    },
    ...Object.fromEntries(
      [...'abcde'].map((slug, rank) => [
        `content/collections/blog/2024-03-0${rank + 1}.${slug}.md`,
        md({ id: slug, title: slug, tags: ['x'] }),
      ]),
    ),
    'content/collections/pages/home.md': md({ id: 'home', title: 'Home' }, 'Of (count).'),
    'content/collections/pages/picks.md': md({ title: 'Picks', filter: { preset: 'all' } }),
    'content/collections/pages/write.md': md({ title: 'Write', form: 'contact' }),
    'content/trees/collections/pages.yaml': { tree: [{ entry: 'home' }] },
    'content/navigation/main.yaml': { tree: [{ entry: 'a' }] },
    'content/forms/contact.yaml': { title: 'Contact' },
    'content/blueprints/forms/contact.yaml': {
      fields: [
        dictionary('state', 'states'),
        dictionary('number', 'asked'),
        dictionary('broken', 'broken'),
        dictionary('pole', { type: 'countries', region: 'polar', emojis: false }),
      ],
    },
  });
});

const texts = async (path, selector) => (await server.get(path)).all(selector).map(({ text }) => text.trim());

describe('fetched-entries', () => {
  test('where it removes entries, the rest close up and the counts follow', async () => {
    expect([await texts('/blog', 'article h2'), await texts('/blog/page/2', 'article h2')]).toEqual([
      ['d', 'c'],
      ['a'],
    ]);
    expect((await server.get('/blog/tag/x')).one('main header').text).toContain('3 posts');
    for (const path of ['/blog/page/3', '/picks/page/3']) expect((await server.get(path)).status).toBe(404);
    const { data, meta } = (await server.get('/api/v1/collections/blog/entries?limit=2&page=2')).json();
    expect([data.map(({ id }) => id), meta]).toEqual([['a'], { total: 3, page: 2, pageCount: 2 }]);
  });

  test("a hook's own query runs no hook", async () => {
    expect(await texts('/', '.prose')).toEqual(['Of 5.']);
  });

  test('it is given the parameters and the paging, whatever the hook before it handed on', async () => {
    const told = async (path) => JSON.parse((await texts(path, 'article p')).find((text) => text[0] === '{'));
    expect(await told('/blog/tag/x')).toMatchObject({
      parameters: { source: 'list', collections: ['blog'], conditions: [{ field: 'tags', value: 'x' }] },
      paging: { page: 1, perPage: 2, total: 5, pageCount: 3 },
    });
    expect((await told('/picks')).parameters).toMatchObject({
      source: 'listing',
      sort: [{ field: 'title' }],
    });
    const { data } = (await server.get('/api/v1/collections/blog/entries?filter[title]=a')).json();
    expect(JSON.parse(data[0].excerpt)).toMatchObject({
      parameters: { source: 'query', conditions: [{ field: 'title', operator: 'in', value: ['a'] }] },
      paging: { perPage: 25, total: 1 },
    });
  });
});

test('init fires for a listing, a form and a navigation, and changes nothing that is stored', async () => {
  expect(await texts('/picks', 'main article h2')).toEqual(['a', 'c']);
  expect(await texts('/write', 'main form button')).toEqual(['Send contact of Contact']);
  expect(await texts('/blog/a', 'header nav a')).toContain('From main');
  const { items } = (await server.get('/api/v1/navigations/main')).json().data;
  expect(items.map(({ title }) => title)).toEqual(['a', 'From main']);
});

describe('dictionaries', () => {
  const options = async (field) => (await server.get(`/api/forms/contact/options?field=${field}&q=`)).json();

  test('valueKey and labelKey name the keys of an item', async () => {
    expect([await options('state'), await options('number')]).toEqual([
      [
        { value: 'AL', label: 'Alabama' },
        { value: '7', label: '7' },
      ],
      [{ value: '1', label: 'One' }],
    ]);
    expect((await server.client().postJson('/api/forms/contact', { state: 'AL', number: '1' })).status).toBe(
      200,
    );
  });

  test('an item with neither is an error, and never "undefined"', async () => {
    expect(await options('broken')).toEqual([{ value: 'ok', label: 'ok' }]);
    expect((await server.client().postJson('/api/forms/contact', { broken: 'undefined' })).status).toBe(422);
    const message = /"broken" has an item with no "value". The first has code, name. .*valueKey/;
    expect(server.log()).toMatch(message);
    const { code, stdout, stderr } = await cli(['check', '--site', server.folder.dir]);
    expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  test('the polar region has Antarctica', async () => {
    expect(await options('pole')).toEqual([{ value: 'ATA', label: 'Antarctica' }]);
  });
});
