import { beforeAll, expect, test } from 'vitest';
import { ANONYMOUS, asMember, SYSTEM } from '@/lib/site/access/viewer';
import { openSite, titles } from '../support/site';

let site;
beforeAll(async () => {
  const item = (title, keys) => ({
    [`content/collections/items/${title}.json`]: JSON.stringify({ id: title, title, ...keys }),
  });
  ({ site } = await openSite({
    'content/collections/items.yaml': { taxonomies: ['colours'] },
    ...item('a', { price: 5, colours: ['Deep Red'], maker: { country: 'NO' }, made: '2020-01-01' }),
    ...item('b', { price: 20, colours: ['blue'], sale: 'yes', made: '2024-01-01' }),
    ...item('c', { price: 100, colours: ['deep-red', 'blue'] }),
    ...item('gated', { price: 7, protect: 'logged_in' }),
    ...item('draft', { price: 8, published: false }),
    ...item('unlisted', { price: 9, _protect: { password: { allowed: ['x'] } } }),
  }));
});

const query = async (viewer = ANONYMOUS) => (await site.view(viewer)).query('items');

test.each([
  [(items) => items, 'a b c gated'],
  [(items) => items.where('price', '>', 5).where('price', '<=', 20), 'b'],
  [(items) => items.where('price', 5).orWhere('sale', true), 'a b'],
  [
    (items) =>
      items.where('price', '>', 10).where((group) => group.where('title', 'a').orWhere('title', 'c')),
    'c',
  ],
  [(items) => items.whereTerm('colours', 'Deep Red'), 'a c'],
  [(items) => items.where('maker.country', 'in', ['NO', 'SE']), 'a'],
  [(items) => items.where('made', '>', new Date('2022-01-01')), 'b'],
  [(items) => items.where('title', 'contains', 'ATE'), 'gated'],
  [(items) => items.orderBy('price', 'desc').offset(1).limit(2), 'b a'],
])('%s', async (build, expected) =>
  expect(titles(await build(await query()).get()).join(' ')).toBe(expected),
);

test('results are paged and counted, and their fields are typed', async () => {
  expect(await (await query()).paginate(2, 3)).toMatchObject({
    items: [{ title: 'gated' }],
    total: 4,
    pageCount: 2,
  });
  expect((await (await query()).findBySlug('b')).fields.price).toMatchObject({ kind: 'number', number: 20 });
});

test('a viewer can neither read nor probe what they may not see', async () => {
  const member = asMember({
    id: 'm',
    email: 'm@example.com',
    name: 'M',
    isVerified: true,
    roles: [],
    fields: {},
  });
  const counts = await Promise.all(
    [ANONYMOUS, member, SYSTEM].map(async (viewer) =>
      (await query(viewer)).where('price', 'in', [7, 8, 9]).count(),
    ),
  );
  expect(counts).toEqual([0, 1, 3]);
  const guest = await query();
  expect([
    await guest.find('draft'),
    await guest.find('unlisted'),
    (await guest.find('gated')).fields,
  ]).toEqual([null, null, {}]);
});

test('an unknown collection is named, with the near match', async () => {
  const view = await site.view(ANONYMOUS);
  expect(() => view.query('itmes')).toThrow(/Did you mean "items"/);
});
