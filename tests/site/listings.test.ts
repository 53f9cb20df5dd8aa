import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { BLOG, md } from '../support/folder';
import { check, openSite } from '../support/site';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
const fields = (described) => ({
  fields: Object.entries(described).map(([handle, field]) => ({ handle, field })),
});
const POSTS = {
  ...BLOG,
  'content/collections/pages.yaml': { route: '/{slug}', taxonomies: ['tags'] },
  'content/blueprints/collections/blog/post.yaml': fields({
    price: { type: 'integer' },
    featured: { type: 'toggle' },
    hero_image: { type: 'assets' },
  }),
  'content/collections/blog/a.md': md({
    title: 'A',
    date: daysAgo(1),
    tags: ['Big Cats', 'dogs'],
    price: 9,
    hero_image: 'a.png',
  }),
  'content/collections/blog/b.md': md({
    title: 'B',
    date: daysAgo(10),
    tags: ['dogs'],
    price: 100,
    featured: true,
  }),
  'content/collections/blog/c.md': md({ title: 'C', date: daysAgo(100), tags: ['fish'] }),
  'content/collections/blog/d.md': md({ title: 'D', date: daysAgo(2), tags: ['dogs'], published: false }),
};
const where = (field, operator, value) => ({ field, operator, value });

test('each operator, group, template and preset lists what it says', async () => {
  const cases = [
    [{ conditions: [where('taxonomy:tags', 'contains', 'Big Cats'), where('hero_image', 'is_set')] }, 'A'],
    [{ conditions: [where('taxonomy:tags', 'contains', ['dogs', 'big-cats'])] }, 'A'],
    [{ conditions: [where('taxonomy:tags', 'contains_any', 'fish, big-cats')] }, 'AC'],
    [{ conditions: [where('taxonomy:tags', 'is_not', 'dogs')] }, 'C'],
    [{ conditions: [where('price', 'greater_than', '10')] }, 'B'],
    [{ conditions: [where('price', 'less_than', '{{ budget }}')] }, 'A'],
    [{ conditions: [where('price', 'is_not_set')] }, 'C'],
    [{ conditions: [where('featured', 'is', false)] }, 'AC'],
    [{ conditions: [where('date', 'after', '{{ now - 30 days }}')], sort: 'title:desc' }, 'BA'],
    [{ conditions: [where('date', 'before', '{{ now }}')], limit: 2 }, 'AB'],
    [{ conditions: [where('taxonomy:tags', 'is', '{{ segment_1 }}')] }, 'C'],
    [{ conditions: [where('taxonomy:tags', 'contains_any', '{{ tags }}')] }, 'AB'],
    [{ conditions: [where('title', 'is', '{{ trap }}')] }, ''],
    [{ conditions: [where('title', 'is', '{{ missing }}')] }, ''],
    [
      {
        conditions: [
          where('title', 'is_not', 'A'),
          { match: 'any', conditions: [where('price', 'is', 9), where('title', 'contains', 'c')] },
        ],
      },
      'C',
    ],
    [{ preset: 'dear' }, 'B'],
  ];
  const { folder, page } = await openSite({
    ...POSTS,
    'content/site.yaml': { filters: { dear: { collection: 'blog', sort: 'price:desc', limit: 1 } } },
  });
  for (const [filter, expected] of cases) {
    folder.write(
      'content/collections/pages/fish.md',
      md({
        title: 'B',
        tags: ['dogs'],
        budget: 50,
        trap: '{{ title }}',
        filter: { collection: 'blog', ...filter },
      }),
    );
    expect(
      (await page('/fish')).entry.fields.filter.cards.map(({ title }) => title).join(''),
      JSON.stringify(filter),
    ).toBe(expected);
  }
});

test('a listing is split into pages by path, and two that list each other both render', async () => {
  const listing = md({ filter: { collection: 'pages' } }, '');
  const { page, visit } = await openSite({
    ...POSTS,
    'content/collections/pages/all.md': md({ filter: { collection: 'blog', per_page: 2 } }),
    'content/collections/pages/x.md': listing,
    'content/collections/pages/y.md': listing,
  });
  expect(await page('/all/page/2')).toMatchObject({
    url: '/all/page/2',
    entry: { fields: { filter: { cards: [{ title: 'C' }] } } },
  });
  expect([
    (await visit('/all/page/3')).kind,
    (await visit('/all/page/1')).url,
    (await visit('/blog/a/page/2')).kind,
  ]).toEqual(['missing', '/all', 'missing']);
  expect((await page('/x')).entry.fields.filter.total).toBe(2);
});

test("check names a filter's faults", async () => {
  const { problems } = await check({
    ...POSTS,
    'content/site.yaml': {
      filters: {
        bad: {
          collection: 'blog',
          conditions: [
            where('prise', 'is', 1),
            where('date', 'contains', 'x'),
            where('price', 'is', 'cheap'),
          ],
        },
      },
    },
  });
  expect(problems.map(({ message }) => message).join('\n')).toMatch(
    /cannot test "date".*Did you mean "price".*needs a number/s,
  );
});

test('dictionaries resolve keys to whole items', async () => {
  const file = (filename, more) => ({ type: 'dictionary', dictionary: { type: 'file', filename, ...more } });
  const { page } = await openSite({
    ...BLOG,
    'content/dictionaries/a.csv': iconv.encode('Code;Name;Mark\r\n007;Zoë;*\r\n', 'windows-1252'),
    'content/dictionaries/b.yaml': '- { value: NO, label: Norway }\n',
    'content/dictionaries/c.json': '\uFEFF{ "x": "Ex" }',
    'content/blueprints/collections/blog/post.yaml': fields({
      country: { type: 'dictionary', dictionary: { type: 'countries', region: 'europe' } },
      money: { type: 'dictionary', dictionary: 'currencies', default: 'JPY' },
      zone: { type: 'dictionary', dictionary: 'timezones' },
      csv: file('a.csv', { value: 'code', label: '{{ mark }} {{ name }}' }),
      yaml: file('b.yaml'),
      json: file('c.json'),
    }),
    'content/collections/blog/2024-03-01.a.md': md(
      'country: [NOR, JPN]\nzone: Asia/Tokyo\ncsv: 007\nyaml: NO\njson: x',
    ),
  });
  const items = Object.fromEntries(
    Object.entries((await page('/blog/a')).entry.fields).map(([handle, field]) => [handle, field.items]),
  );
  expect(items).toMatchObject({
    country: [
      { label: '🇳🇴 Norway', name: 'Norway', iso2: 'NO', region: 'Europe', subregion: 'Northern Europe' },
    ],
    money: [{ code: 'JPY', symbol: '¥', decimals: 0 }],
    zone: [{ offset: '+09:00' }],
    csv: [{ value: '007', label: '* Zoë' }],
    yaml: [{ label: 'Norway' }],
    json: [{ label: 'Ex' }],
  });
});
