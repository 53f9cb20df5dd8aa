import { getIntrospectionQuery } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { answerGraphql } from '@/lib/api/graphql';
import { answerRest } from '@/lib/api/rest';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { BLOG, md } from '../support/folder';
import { openSite } from '../support/site';

const KEYS = [
  'contactEmail',
  'apiToken',
  'internalNotes',
  'API-SECRET',
  'Phone Number',
  'e-mail',
  'editorNotes',
];
const mixed = { ...Object.fromEntries(KEYS.map((key) => [key, 'zq'])), city: 'Oslo' };
const nested = {
  ...mixed,
  group: { inner: mixed },
  rows: [mixed],
  sets: [{ type: 'card', ...mixed }],
  ragged: ['text', mixed, [mixed]],
};
const fields = (described) => Object.entries(described).map(([handle, field]) => ({ handle, field }));

let opened, view;
beforeAll(async () => {
  opened = await openSite({
    ...BLOG,
    'content/collections/blog/2024-03-01.a.md': md(
      { id: 'a', title: 'A', tags: ['x'], ...nested, internalNotes: 'zq\nzq', headphones: 'Loud.\nVery.' },
      '',
    ),
    'content/collections/shops.yaml': {},
    'content/blueprints/collections/shops/shop.yaml': {
      fields: fields({
        pairs: { type: 'array' },
        odd: { type: 'from_an_add_on' },
        branch: { type: 'dictionary', dictionary: { type: 'file', filename: 'branches.yaml' } },
        supportEmail: { type: 'text', show: true },
        ownerEmail: { type: 'text' },
      }),
    },
    'content/collections/shops/b.yaml': {
      ...{ id: 'b', pairs: mixed, odd: nested, branch: 'n' },
      ...{ supportEmail: 'help@example.com', ownerEmail: 'zq' },
    },
    'content/dictionaries/branches.yaml': [{ value: 'n', label: 'North', ...mixed, more: mixed }],
    'content/taxonomies/tags.yaml': {},
    'content/taxonomies/tags/x.yaml': nested,
    'content/globals/contact.yaml': { data: nested },
    'content/globals/apiSecrets.yaml': { data: { stripe: 'zq' } },
  });
  view = await opened.site.view(ANONYMOUS);
});

const rest = (address) => {
  const [path, query] = address.split('?');
  return answerRest(view, path.split('/'), new URLSearchParams(query));
};

test.each([
  'collections/blog/entries',
  'collections/shops/entries/b',
  'taxonomies/tags/terms',
  'globals',
  'dictionaries/branches',
])('REST leaves private keys out of %s', async (path) => {
  const json = JSON.stringify(await rest(path));
  expect(json).toContain('Oslo');
  expect(json).not.toContain('zq');
});

test('GraphQL has neither their names nor their values', async () => {
  const schema = JSON.stringify(await answerGraphql(view, { query: getIntrospectionQuery() }));
  expect(schema).not.toMatch(/contactEmail|apiToken|internalNotes|secret|phone|e_mail|ownerEmail/i);
  const query = `{
    entry(id: "b") { ... on Entry_Shops_Shop { pairs odd branch { more } supportEmail } }
    globals_contact { _all }
    terms(taxonomy: "tags") { items { data } }
  }`;
  const { data, errors } = await answerGraphql(view, { query });
  expect([errors, data.entry.supportEmail]).toEqual([undefined, 'help@example.com']);
  expect(JSON.stringify(data)).not.toContain('zq');
});

test('a filter or a sort cannot spell one out', async () => {
  for (const query of ['filter[contactEmail:contains]=z', 'filter[APITOKEN]=zq', 'sort=editorNotes'])
    await expect(rest(`collections/blog/entries?${query}`), query).rejects.toThrow(/not a field/);
  expect((await rest('dictionaries/branches?filter[apiToken]=zq')).data).toEqual([]);
});

test('a page keeps them off too, but not a text about headphones', async () => {
  const { shown } = (await opened.page('/blog/a')).entry;
  const prose = shown.flatMap(({ blocks = [] }) => blocks.map(({ html }) => html)).join();
  expect(prose).toContain('Loud.');
  expect(prose).not.toContain('zq');
});
