import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { seedReaders } from '@/bench/seed-readers';
import { readAddressList } from '@/lib/accounts/address-list';
import { importSubscribers } from '@/lib/mail/newsletter/subscriber-list';
import { countReaders } from '@/lib/readers/count-readers';
import { deleteReader } from '@/lib/readers/delete-reader';
import { indexReaders } from '@/lib/readers/index-readers';
import { listReaders } from '@/lib/readers/list-readers';
import { noteReaders } from '@/lib/readers/reader-notes';
import { readersAsCsv } from '@/lib/readers/readers-as-csv';
import { onCleanup } from '../support/cleanup';
import { openSite } from '../support/site';

async function open() {
  const opened = await openSite({ 'site.yaml': { tiers: { supporter: { monthly: 5 } } } });
  const { database } = opened;
  const context = await opened.context();
  const list = (query = {}) => listReaders(database, context.settings, query);
  const emails = async (query) => (await list(query)).items.map(({ email }) => email);
  return { ...opened, context, settings: context.settings, list, emails };
}

const optional = (...values) => fc.constantFrom(undefined, ...values);
const STATUSES = ['subscribed', 'pending', 'unsubscribed', 'suppressed'];

test('after any writes to the tables, every filter and count agrees with the rows', async () => {
  const { database, settings, list } = await open();
  const address = fc.constantFrom(...'abcde').map((letter) => `${letter}@example.com`);
  const stamp = fc.constantFrom(null, new Date(0));
  const upsert = (table, data, more = () => ({})) =>
    fc.tuple(address, fc.record(data)).map(
      ([email, update]) =>
        () =>
          database[table].upsert({ where: { email }, create: { email, ...update, ...more(email) }, update }),
    );
  const write = fc.oneof(
    upsert('member', {
      name: fc.constant('N'),
      verifiedAt: stamp,
      suspendedAt: stamp,
      roles: fc.constantFrom('[]', '["paid"]'),
    }),
    upsert('subscriber', { status: fc.constantFrom(...STATUSES) }, (token) => ({ token })),
    upsert('readerNote', { labels: fc.subarray(['x', 'y']).map(JSON.stringify) }),
    fc.tuple(address, fc.constantFrom('member', 'subscriber', 'readerNote')).map(
      ([email, table]) =>
        () =>
          database[table].deleteMany({ where: { email } }),
    ),
    fc.tuple(address, address).map(
      ([from, to]) =>
        async () =>
          (await database.member.count({ where: { email: to } })) ||
          database.member.updateMany({ where: { email: from }, data: { email: to } }),
    ),
    fc.constant(
      () =>
        database.$executeRaw`UPDATE "Subscriber" SET "status" = 'subscribed' WHERE "status" = 'suppressed'`,
    ),
    fc.constant(() => indexReaders(database, settings)),
  );
  const filter = fc.record({
    account: optional('member', 'none', 'verified', 'unverified', 'suspended'),
    newsletter: optional(undefined, 'none', ...STATUSES),
    plan: optional(undefined, 'free', 'paid'),
    label: optional(undefined, 'x', 'y'),
    search: optional('example'),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(write, { maxLength: 6 }), filter, async (writes, query) => {
      for (const next of writes) await next();
      const [members, subscribers, notes] = await Promise.all(
        ['member', 'subscriber', 'readerNote'].map((table) => database[table].findMany()),
      );
      const everyone = [...new Set([...members, ...subscribers].map(({ email }) => email))];
      const expected = everyone.filter((email) => {
        const [member, subscriber, note] = [members, subscribers, notes].map((rows) =>
          rows.find((row) => row.email === email),
        );
        const state = member?.suspendedAt ? 'suspended' : member?.verifiedAt ? 'verified' : 'unverified';
        const facts = {
          account: member ? ['member', state] : ['none'],
          newsletter: [subscriber?.status ?? 'none'],
          plan: [member?.roles.includes('paid') ? 'paid' : 'free'],
          label: JSON.parse(note?.labels ?? '[]'),
        };
        return Object.entries(facts).every(([name, values]) => !query[name] || values.includes(query[name]));
      });
      const { items, total, counts } = await list(query);
      expect([items.map(({ email }) => email).sort(), total]).toEqual([expected.sort(), expected.length]);
      expect([counts.members, counts.subscribed, (await list()).total]).toEqual([
        members.length,
        subscribers.filter(({ status }) => status === 'subscribed').length,
        everyone.length,
      ]);
    }),
    { numRuns: 80 },
  );
});

test('pages hold everyone once and in order, forwards and back, and a broad search says that it stopped', async () => {
  const { database, settings, list } = await open();
  await seedReaders(database, settings, 400);
  for (const query of [
    {},
    { order: 'oldest' },
    { newsletter: 'subscribed', plan: 'free' },
    { label: 'friend' },
    { search: 'example.org' },
  ]) {
    const pages = [await list(query)];
    while (pages.at(-1).next) pages.push(await list({ ...query, after: pages.at(-1).next }));
    const numbers = pages.flatMap(({ items }) => items.map(({ email }) => Number(/\d+/.exec(email))));
    expect([pages.length > 1, numbers.length, pages[0].previous]).toEqual([true, pages[0].total, null]);
    expect(numbers).toEqual([...new Set(numbers)].sort((a, b) => (query.order ? a - b : b - a)));
    for (const [at, page] of pages.slice(1).entries())
      expect(await list({ ...query, before: page.previous })).toEqual(pages[at]);
  }
  expect(await list({ search: 'reader' })).toMatchObject({ total: 300, hasMoreMatches: true });
  expect((await list({ after: '0' })).items).toEqual((await list()).items);
});

test('a search finds the start of any word, whatever its case and accents, and takes no wildcard', async () => {
  const { database, emails } = await open();
  await database.member.create({
    data: { email: 'z.quist+news@mail.example.org', name: 'Zoë Anna Größe', roles: '["beta-tester"]' },
  });
  await database.subscriber.create({
    data: { email: 'b@example.com', name: 'Борис 田中', status: 'subscribed', token: 'b' },
  });
  const found = {};
  const searches = {
    z: ['ZOE', 'zoë an', 'anna grosse', 'quist', 'z.quist+news@mail.example.org', '@mail.example', 'beta'],
    b: ['борис', '田', 'b@example.com'],
    bz: ['example'],
    '': ['%', '_', "' OR 1=1 --", 'uist', 'zoe b'],
  };
  for (const search of Object.values(searches).flat())
    (found[
      (await emails({ search }))
        .map(([first]) => first)
        .sort()
        .join('')
    ] ??= []).push(search);
  expect(found).toEqual(searches);
});

test('a plan that runs out moves its reader to the free ones, with no write', async () => {
  const { database, settings, emails } = await open();
  const until = Date.now() + 3_600_000;
  await database.member.create({
    data: {
      email: 'a@example.com',
      name: 'A',
      paidUntil: new Date(until),
      tiers: JSON.stringify({ supporter: until }),
    },
  });
  const state = async () => [
    await emails({ plan: 'paid' }),
    await emails({ plan: 'free' }),
    (await countReaders(database, settings)).paid,
  ];
  expect(await state()).toEqual([['a@example.com'], [], 1]);
  vi.useFakeTimers({ toFake: ['Date'], now: until + 1 });
  onCleanup(() => vi.useRealTimers());
  expect(await state()).toEqual([[], ['a@example.com'], 0]);
});

test('two instances that index at once count each reader once, and one that is out of time says so', async () => {
  const { database, settings, openAgain, list } = await open();
  const data = Array.from({ length: 600 }, (_, at) => ({
    email: `${at}@example.com`,
    token: `${at}`,
    status: 'subscribed',
  }));
  await database.subscriber.createMany({ data });
  expect(await indexReaders(database, settings, 0)).toBe(false);
  // Two connections to one SQLite file cannot wait for each other within a process.
  const other = database.provider === 'postgresql' ? (await openAgain()).database : database;
  await Promise.all([database, other].map((each) => indexReaders(each, settings)));
  expect(await list()).toMatchObject({ total: 600, counts: { total: 600, isCurrent: true } });
});

test('labels ignore case, have a limit, and leave with the export as text', async () => {
  const { database, settings, context, list } = await open();
  await importSubscribers(database, readAddressList(Buffer.from('email\na@example.com\nb@example.com')));
  await noteReaders(context, ['a@example.com'], { addLabels: ['VIP', 'vip'], note: '=1+1' });
  await list();
  expect(await noteReaders(context, ['b@example.com', 'nobody@example.com'], { addLabels: ['vip'] })).toBe(1);
  expect((await list()).labels).toEqual([{ name: 'VIP', total: 2 }]);
  const many = Array.from({ length: 20 }, (_, at) => `label ${at}`);
  await expect(noteReaders(context, ['a@example.com'], { addLabels: many })).rejects.toThrow(
    /more than 20 labels/,
  );
  await noteReaders(context, ['b@example.com'], { removeLabels: ['Vip'] });
  let csv = '';
  for await (const chunk of readersAsCsv(database, settings, { label: 'VIP' })) csv += chunk;
  expect(csv.trim().split('\n').slice(1)).toEqual([
    expect.stringMatching(/^a@example.com,,subscribed,none,,,VIP,"?'=1\+1/),
  ]);
});

test('a deleted reader is gone from the list, and no import brings them back', async () => {
  const { database, context, list } = await open();
  const file = readAddressList(Buffer.from('email,name\na@example.com,Ada'));
  await importSubscribers(database, file);
  await database.member.create({ data: { email: 'a@example.com', name: 'Ada' } });
  await noteReaders(context, ['a@example.com'], { addLabels: ['vip'], note: 'Met at the fair' });
  expect([(await list()).total, await deleteReader(context, 'a@example.com')]).toEqual([1, null]);
  expect((await importSubscribers(database, file)).added).toBe(0);
  expect(await list()).toMatchObject({ items: [], total: 0, labels: [] });
  expect(
    await Promise.all(['member', 'readerNote', 'readerWord'].map((table) => database[table].count())),
  ).toEqual([0, 0, 0]);
  expect(await database.subscriber.findMany()).toMatchObject([{ name: '', status: 'unsubscribed' }]);
  await expect(deleteReader(context, 'a@example.com')).rejects.toThrow(/No reader has the address/);
});
