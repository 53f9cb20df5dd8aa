import { getIntrospectionQuery } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { BLOG, md } from '../support/folder';
import { serve } from '../support/server';

const fields = (described) => Object.entries(described).map(([handle, field]) => ({ handle, field }));

let server;
beforeAll(async () => {
  server = await serve({
    ...BLOG,
    'content/blueprints/collections/blog/post.yaml': {
      fields: fields({
        price: { type: 'integer' },
        'made-in': { type: 'dictionary', dictionary: 'countries' },
        sizes: { type: 'grid', fields: fields({ width: { type: 'float' } }) },
        internal_note: { type: 'text' },
      }),
    },
    'content/collections/blog/2024-03-01.a.md': md(
      {
        id: 'a',
        title: 'A',
        price: 5,
        tags: ['News'],
        'made-in': 'NOR',
        sizes: [{ width: 1.5 }],
        internal_note: 'zqsecret',
      },
      '*One*',
    ),
    'content/collections/blog/2024-03-02.b.md': md({ id: 'b', title: 'B', price: 50 }),
    'content/navigation/main.yaml': { tree: [{ entry: 'a' }] },
    'content/globals/contact.yaml': { data: { city: 'Oslo', api_token: 'zqsecret' } },
  });
});

const rest = async (path) => (await server.get(`/api/v1/${path}`)).json();
const graphql = async (query, variables) =>
  (await server.client().postJson('/api/graphql', { query, variables })).json();

test('it is off until the settings enable it', async () => {
  expect([
    (await server.get('/api/v1/collections')).status,
    (await server.get('/api/graphql?query={collections{handle}}')).status,
  ]).toEqual([404, 404]);
  server.folder.write('content/site.yaml', { api: { enabled: true, max_depth: 4 } });
  expect((await rest('collections')).data).toEqual([{ handle: 'blog', title: 'Blog' }]);
});

test('REST filters, sorts and pages entries', async () => {
  const ids = async (query) =>
    (await rest(`collections/blog/entries?${query}`)).data.map(({ id }) => id).join('');
  expect([
    await ids(''),
    await ids('sort=price'),
    await ids('sort=-price&limit=1&page=2'),
    await ids('filter[price:greater_than]=10'),
    await ids('filter[taxonomy:tags]=news'),
  ]).toEqual(['ba', 'ab', 'a', 'b', 'a']);
  expect((await rest('collections/blog/entries/a')).data).toMatchObject({
    url: '/blog/a',
    content: '<p><em>One</em></p>',
    data: { price: 5, 'made-in': [{ name: 'Norway' }] },
  });
});

test('REST gives terms, navigations, globals and dictionaries', async () => {
  expect((await rest('taxonomies/tags/terms/news')).data).toMatchObject({ title: 'News', count: 1 });
  expect((await rest('navigations/main')).data.items).toEqual([{ title: 'A', url: '/blog/a', children: [] }]);
  expect((await rest('globals/contact')).data).toEqual({ city: 'Oslo' });
  expect((await rest('dictionaries/countries')).meta.total).toBeGreaterThanOrEqual(249);
  expect((await rest('dictionaries/countries?search=cote')).data).toMatchObject([{ iso3: 'CIV' }]);
});

test.each([
  ['collections/blog/entries?limit=101', 400, /from 1 to 100/],
  ['collections/blog/entries?page=x', 400, /whole number/],
  ['collections/blog/entries?filter[price:contains]=1', 400, /cannot test/],
  ['collections/blog/entries?filter[internal_note:contains]=zq', 400, /not a field/],
  ['collections/blog/entries?sort=internal_note', 400, /not a field/],
  ['collections/nope/entries', 404, /no collection/],
  ['collections/blog/entries/nope', 404, /no entry/],
])('%s is refused', async (path, status, reason) => {
  const response = await server.get(`/api/v1/${path}`);
  expect([response.status, response.json().error]).toEqual([status, expect.stringMatching(reason)]);
});

test("GraphQL's types come from the blueprints and the dictionaries", async () => {
  const query = `query ($price: JSON) {
    entries(collection: "blog", filter: [{ field: "price", value: $price }]) { total items { title terms(taxonomy: "tags") { title } ... on Entry_Blog_Post { price made_in { emoji } sizes { width } } } }
    globals_contact { city }
  }`;
  expect(await graphql(query, { price: 5 })).toEqual({
    data: {
      entries: {
        total: 1,
        items: [
          {
            title: 'A',
            terms: [{ title: 'News' }],
            price: 5,
            made_in: [{ emoji: '🇳🇴' }],
            sizes: [{ width: 1.5 }],
          },
        ],
      },
      globals_contact: { city: 'Oslo' },
    },
  });
  const schema = JSON.stringify(await graphql(getIntrospectionQuery()));
  expect([schema.includes('Dictionary_Currencies'), /internal_note|api_token/.test(schema)]).toEqual([
    true,
    false,
  ]);
});

test.each([
  [
    '{ navigation(handle: "main") { ...a } } fragment a on NavigationItem { children { children { children { title } } } }',
    /4 levels deep/,
  ],
  ['{ ...a } fragment a on Query { ...a ...a }', /1000 fields/],
  [
    `{ ${[...'abcd'].map((name) => `${name}: entries(collection: "blog", limit: 100) { total }`).join(' ')} }`,
    /300 items in all/,
  ],
  ['mutation { x }', /mutation/i],
  ['{ nope', /Syntax/],
])('GraphQL refuses %s', async (query, reason) => {
  expect((await graphql(query)).errors[0].message).toMatch(reason);
});
