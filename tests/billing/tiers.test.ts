import { describe, expect, test } from 'vitest';
import { readAddressList } from '@/lib/accounts/address-list';
import { giveTier, readGift } from '@/lib/billing/give-tier';
import { membershipsOf } from '@/lib/billing/member-plan';
import { syncAll } from '@/lib/billing/reconcile';
import { parseSettings } from '@/lib/config/settings';
import { importMembers } from '@/lib/import/people/import-members';
import { addRecipients, countAudiences } from '@/lib/mail/newsletter/audience';
import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { md } from '../support/folder';
import { DAY } from '../support/stripe-account';
import { openShop, stopClock, TIERS } from './shop';

const IMPORTED_POSTS = {
  'old.md': md({ id: 'old', _protect: { allow: { roles: ['paid'] } } }),
  'old-gold.md': md({ id: 'old-gold', _protect: { allow: { roles: ['paid'], tiers: ['Gold'] } } }),
};
const ALL = ['paid', 'gold', 'old', 'old-gold'];

test.each([
  [{ gold: { monthly: '$5' } }, '"tiers.gold.monthly" must be a number above 0'],
  [{ gold: { yearly: 0 } }, '"tiers.gold.yearly" must be a number above 0'],
  [{ gold: { monthly: 4.999 } }, 'two decimals at most'],
  [{ gold: { monthly: 4.5, currency: 'jpy' } }, 'a whole number in this currency'],
  [{ gold: { currency: 'dollars' } }, 'a currency code'],
  [{ gold: { montly: 5 } }, 'monthly'],
  [{ free: {} }, '"tiers.free" must be named'],
])('the tiers %j are refused', (tiers, advice) =>
  expect(() => parseSettings({ data: { tiers }, lines: {} })).toThrow(advice),
);

describe('rules', () => {
  test('the role "paid" keeps what it opened, and a tier opens that too', async () => {
    const { join, buy, reads } = await openShop({}, IMPORTED_POSTS);
    const [veteran, silver, gold] = [await join({ roles: ['paid'] }), await join(), await join()];
    await buy(silver);
    await buy(gold, 'gold');
    expect(await reads(veteran, ALL)).toEqual(['paid', 'old']);
    expect(await reads(silver, ALL)).toEqual(['paid', 'old']);
    expect(await reads(gold, ALL)).toEqual(ALL);
  });

  test("a site's own scheme called paid wins, and its own field called tier still counts", async () => {
    const { join, buy, reads } = await openShop({
      protect: { schemes: { paid: { allow: { roles: ['friend'] } } } },
    });
    const [payer, friend] = [await join(), await join({ roles: ['friend'], fields: { tier: 'gold' } })];
    await buy(payer);
    expect([await reads(payer), await reads(friend)]).toEqual([[], ['paid', 'gold']]);
  });

  test('nobody gets a tier by typing it into their profile', async () => {
    const { join, reads } = await openShop({ members: { fields: { tier: { editable: true } } } });
    expect(await reads(await join({ fields: { tier: 'gold' } }))).toEqual([]);
  });

  test('a refusal names only the tiers that would lift it', async () => {
    const { site, join } = await openShop(
      {},
      {
        'members.md': md({ id: 'members', protect: 'logged_in' }),
        'both.md': md({ id: 'both', protect: 'paid', _protect: { allow: { roles: ['editor'] } } }),
      },
    );
    for (const viewer of [ANONYMOUS, asMember(await join())]) {
      const view = await site.view(viewer);
      const named = ['paid', 'gold', 'members', 'both'].map(
        async (id) => (await view.admit(id)).refusal?.tiers ?? [],
      );
      expect(await Promise.all(named)).toEqual([['silver', 'gold'], ['gold'], [], []]);
    }
  });
});

test("a given tier lasts to the end of its day in the site's zone, beside what is paid for", async () => {
  const pass = stopClock();
  const { join, buy, reads, context, database, revenue } = await openShop({ timezone: 'Asia/Tokyo' });
  const [member, { settings }] = [await join(), await context()];
  await buy(member);
  const day = new Date(Date.now() + 3 * DAY * 1000).toISOString().slice(0, 10);
  await giveTier(database, member.id, readGift(settings, 'gold', day));
  pass((Date.parse(`${day}T14:59:59Z`) - Date.now()) / 1000);
  expect([await reads(member), await revenue()]).toEqual([['paid', 'gold'], 500]);
  pass(1);
  expect(await reads(member)).toEqual(['paid']);
  expect(() => readGift(settings, 'gold', day)).toThrow('is past');
  expect(() => readGift(settings, 'gold', 'next year')).toThrow('YYYY-MM-DD');
  expect(() => readGift(settings, 'glod')).toThrow('gold');
});

test('paid subscribers are those with a tier or the role at this moment, and the rest are free', async () => {
  const pass = stopClock();
  const { join, database } = await openShop();
  const [paid, lapsed] = [await join(), await join()];
  const others = [
    await join({ roles: ['paid'] }),
    await join({ roles: ['unpaid'] }),
    { email: 'x@example.com' },
  ];
  for (const { email } of [paid, lapsed, ...others])
    await database.subscriber.create({ data: { email, token: email, status: 'subscribed' } });
  await giveTier(database, paid.id, { tier: 'gold', until: new Date(Date.now() + 61_000) });
  await giveTier(database, lapsed.id, { tier: 'gold', until: new Date(Date.now() + 60_000) });
  pass(60);
  const recipients = async (audience) => {
    await addRecipients(database, audience, audience);
    const rows = await database.delivery.findMany({
      where: { entryId: audience },
      orderBy: { email: 'asc' },
    });
    return rows.map(({ email }) => email.split('@')[0]);
  };
  expect([await recipients('paid'), await recipients('free')]).toEqual([
    ['m1', 'm3'],
    ['m2', 'm4', 'x'],
  ]);
  expect(await countAudiences(database)).toEqual({ all: 5, paid: 2, free: 3 });
});

describe('readers who are imported with a customer id', () => {
  const reader = { email: 'a@example.com' };
  async function moveIn(settings) {
    const pass = stopClock();
    const shop = await openShop(settings, IMPORTED_POSTS);
    const { id } = shop.stripe.addCustomer();
    const subscription = shop.stripe.subscribe(
      id,
      shop.stripe.addPrice('prod_old', 900, { interval: 'month', interval_count: 3 }),
    );
    const list = async (row = `${reader.email},${id},false,Gold`) => {
      pass(60);
      const csv = `email,stripe_customer_id,complimentary_plan,tiers\n${row}`;
      return importMembers(await shop.context(), readAddressList(Buffer.from(csv)));
    };
    return { ...shop, id, subscription, pass, list, sync: async () => syncAll(await shop.context()) };
  }

  test('keep their subscription and price, and lose access when it ends', async () => {
    const { stripe, subscription, list, sync, reads, revenue, deliver, database, context } = await moveIn();
    await list();
    expect(await reads(reader, ALL)).toEqual(['paid', 'old', 'old-gold']);
    await sync();
    expect([await reads(reader, ALL), await revenue()]).toEqual([ALL, 300]);
    expect(await membershipsOf(await context(), (await database.member.findFirst()).id)).toMatchObject([
      { tier: 'gold', state: 'renewing', price: { amount: 9, intervalCount: 3 } },
    ]);
    expect(stripe.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
    stripe.cancel(subscription);
    await deliver();
    expect(await reads(reader, ALL)).toEqual([]);
  });

  test('keep the time that was left when they cancelled', async () => {
    const { stripe, subscription, list, sync, reads, pass } = await moveIn();
    stripe.cancel(subscription);
    await list();
    await sync();
    pass(89 * DAY);
    await sync();
    expect(await reads(reader)).toEqual(['paid', 'gold']);
    pass(DAY);
    expect(await reads(reader)).toEqual([]);
  });

  test('are not taken as paying for another product, unless the settings list it', async () => {
    const { id, list, sync, reads, folder } = await moveIn();
    await list(`${reader.email},${id},false,`);
    expect([(await sync()).otherProducts, await reads(reader)]).toEqual([['prod_old'], []]);
    folder.write('site.yaml', { tiers: { ...TIERS, silver: { stripe_products: ['prod_old'] } } });
    await sync();
    expect(await reads(reader)).toEqual(['paid']);
  });

  test('keep their role, and are reported, where it is unclear which product is ours', async () => {
    const { stripe, id, list, sync, reads, revenue } = await moveIn();
    stripe.subscribe(id, stripe.addPrice('prod_course', 9900));
    await list();
    expect([(await sync()).unclear, await reads(reader), await revenue()]).toEqual([
      [reader.email],
      ['paid'],
      0,
    ]);
  });

  test('are linked though they were members already, and an id that cannot be kept is reported', async () => {
    const { id, list, sync, revenue } = await moveIn();
    await list(`${reader.email},,false,Gold`);
    const { notes } = await list(
      `${reader.email},${id},false,Gold\nb@example.com,${id},false,\nc@example.com,auto,false,`,
    );
    expect(notes.join('\n')).toMatch(/has another already.*b@example.com[^]*start with cus_.*c@example.com/);
    await sync();
    expect(await revenue()).toBe(300);
  });
});
