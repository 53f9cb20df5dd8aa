import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { overview } from '@/lib/analytics/overview';
import { noteReaders } from '@/lib/analytics/reader-totals';
import { referrerName } from '@/lib/analytics/referrers';
import { rollUp } from '@/lib/analytics/roll-up';
import { MOST_SITES } from '@/lib/analytics/store-views';
import { ViewTally } from '@/lib/analytics/view-tally';
import { countJoin } from '@/lib/db/count-join';
import { SYSTEM } from '@/lib/site/access/viewer';
import { md } from '../support/folder';
import { openSite } from '../support/site';

const POSTS = 'abcdefghij'.split('');
const FILES = Object.fromEntries(POSTS.map((id) => [`${id}.md`, md({ id, title: `Post ${id}` })]));

async function setUp(settings = {}) {
  const opened = await openSite({
    ...FILES,
    'draft.md': md({ id: 'draft', draft: true }),
    'site.yaml': settings,
  });
  const { site } = opened;
  return {
    ...{ ...opened, tally: new ViewTally(site), settings: site.index.settings },
    figures: async (range, role = 'admin') =>
      overview({ site, view: await site.view(SYSTEM), staff: { role } }, range),
  };
}

const setDate = (date) =>
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(date), shouldAdvanceTime: true });
afterEach(() => vi.useRealTimers());

test("views add up by entry, referring site and the site's own day, from two processes", async () => {
  setDate('2026-03-14T20:00Z');
  const { tally, database, openAgain } = await setUp({ timezone: 'Asia/Tokyo' });
  const other = new ViewTally(await openAgain());
  for (const each of [tally, other, tally])
    for (const id of ['a', '', 'draft', 'made-up']) each.add(id, 'x.example');
  await tally.save();
  await other.save();
  expect(await database.pageCount.findMany({ orderBy: { entryId: 'asc' } })).toEqual(
    ['', 'a'].map((entryId) => ({
      period: '2026-03-15',
      entryId,
      referrer: 'x.example',
      views: 3,
      joins: 0,
    })),
  );
});

test('made-up referrers fill a bounded number of rows, lose no view, and do not push out a known site', async () => {
  const { tally, database, figures } = await setUp();
  tally.add('a', 'real.example');
  for (let number = 0; number < 3000; number++) {
    if (number % 700 === 0) await tally.save();
    tally.add(POSTS[number % 10], `junk${number}.example`);
  }
  tally.add('a', 'real.example');
  await tally.save();
  const rows = await database.pageCount.findMany();
  expect(new Set(rows.map(({ referrer }) => referrer)).size).toBe(MOST_SITES.inAll + 1);
  expect(rows.filter(({ entryId }) => entryId === 'a').length).toBeLessThanOrEqual(MOST_SITES.forOnePage + 1);
  const { views, referrers } = await figures('7d');
  expect([views.value, referrers[0], referrers.at(-1)]).toEqual([
    3002,
    { site: 'real.example', count: 2 },
    { site: null, count: 2994 },
  ]);
});

test('views that could not be stored are kept for the next time', async () => {
  const { tally, database, figures } = await setUp();
  tally.add('a', '');
  await database.$executeRaw`ALTER TABLE "PageCount" RENAME TO "Away"`;
  await tally.save();
  await database.$executeRaw`ALTER TABLE "Away" RENAME TO "PageCount"`;
  tally.add('a', '');
  await tally.save();
  expect((await figures('7d')).posts).toEqual([{ id: 'a', title: 'Post a', count: 2 }]);
});

test('a referrer is a host name or nothing', () => {
  const hosts = [
    'WWW.Example.com',
    '10.0.0.1',
    '[::1]',
    'localhost',
    '*',
    'a.example/path',
    '=cmd|x.example',
  ];
  expect(hosts.map(referrerName)).toEqual(['example.com', '', '', '', '', '', '']);
  const typed = fc.oneof(fc.string({ unit: 'binary' }), fc.domain(), fc.webUrl());
  fc.assert(
    fc.property(typed, (host) => /^[a-z\d.-]{0,80}$/.test(referrerName(host))),
    { seed: 1 },
  );
});

test('old days become months with the same totals, once, and recent days stay', async () => {
  setDate('2026-07-15T12:00Z');
  const { database, settings, figures } = await setUp();
  const days = Array.from({ length: 196 }, (_, ago) =>
    new Date(Date.now() - ago * 86_400_000).toISOString().slice(0, 10),
  );
  await database.pageCount.createMany({
    data: days.flatMap((period, rank) => [
      { period, entryId: 'a', referrer: '', views: 5, joins: 1 },
      { period, entryId: 'b', referrer: 'big.example', views: 3 },
      { period, entryId: 'b', referrer: `small${rank}.example`, views: 1 },
    ]),
  });
  await database.dailyTotal.createMany({
    data: days.map((day, ago) => ({ day, name: 'readers', value: 200 - ago })),
  });
  const seen = async () =>
    [await figures('12m'), await figures('90d')].map(({ referrers, ...rest }) => [rest, referrers[0]]);
  const before = await seen();
  await Promise.all([rollUp(database, settings), rollUp(database, settings)]);
  expect(await seen()).toEqual(before);
  const old = await database.pageCount.findMany({ where: { period: { lt: '2026-04' } } });
  expect([[...new Set(old.map(({ period }) => period))].sort(), old.length]).toEqual([
    ['2026-01', '2026-02', '2026-03'],
    3 * 22,
  ]);
  expect(await database.dailyTotal.count({ where: { day: { lt: '2026-04' } } })).toBe(3);
});

test("readers' history begins from when they joined, and keeps those who have gone since", async () => {
  setDate('2026-03-14T12:00Z');
  const { database, settings, figures } = await setUp();
  const subscriber = (name, day) => ({
    ...{ email: `${name}@example.com`, token: name, status: 'subscribed' },
    createdAt: new Date(`${day}T12:00Z`),
  });
  await database.subscriber.createMany({
    data: [subscriber('a', '2020-01-01'), subscriber('b', '2026-03-11'), subscriber('c', '2026-03-13')],
  });
  await database.member.create({ data: { email: 'b@example.com', name: 'B' } });
  await noteReaders(database, settings);
  setDate('2026-03-16T12:00Z');
  await database.subscriber.delete({ where: { email: 'a@example.com' } });
  expect((await figures('7d')).readers).toEqual({
    series: [1, 2, 2, 3, 3, 3, 2],
    before: 1,
    value: 2,
    paid: 0,
  });
});

test('revenue is by currency and for admins, and joins are by entry', async () => {
  setDate('2026-03-14T12:00Z');
  const { database, settings, figures } = await setUp();
  await database.revenueChange.createMany({
    data: [
      { day: '2026-01-05', currency: 'usd', amount: 1000 },
      { day: '2026-03-13', currency: 'usd', amount: -416.67 },
      { day: '2026-03-14', currency: 'jpy', amount: 500 },
    ],
  });
  for (const id of ['b', 'b', 'gone', null]) await countJoin(database, settings, id);
  const { revenue, joins, posts } = await figures('7d');
  expect(revenue).toEqual([
    { currency: 'usd', series: [10, 10, 10, 10, 10, 5.83, 5.83], before: 10, value: 5.83 },
    { currency: 'jpy', series: [0, 0, 0, 0, 0, 0, 500], before: 0, value: 500 },
  ]);
  expect([joins, posts]).toEqual([
    [
      { id: 'b', title: 'Post b', count: 2 },
      { id: 'gone', title: null, count: 1 },
    ],
    [],
  ]);
  expect((await figures('7d', 'editor')).revenue).toEqual([]);
});
