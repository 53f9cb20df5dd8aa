import { describe, expect, test } from 'vitest';
import { cancelBeforeDelete } from '@/lib/billing/cancel-before-delete';
import { membershipsOf } from '@/lib/billing/member-plan';
import { openPortal } from '@/lib/billing/portal';
import { reconciler, syncAll } from '@/lib/billing/reconcile';
import { DAY } from '../support/stripe-account';
import { openShop, stopClock, TIERS } from './shop';

describe('checkout', () => {
  test('the payer is the member who began it, whichever address is typed there', async () => {
    const { stripe, join, checkout, deliver, reads, database } = await openShop();
    const [payer, other] = [await join(), await join()];
    stripe.pay((await checkout(payer)).url, { email: other.email });
    await deliver();
    expect([await reads(payer), await reads(other), await database.member.count()]).toEqual([
      ['paid'],
      [],
      2,
    ]);
    expect(stripe.all('checkout.session')[0]).toMatchObject({
      client_reference_id: payer.id,
      mode: 'subscription',
    });
  });

  test('clicks at once, on one plan or on several, leave one session that can be paid', async () => {
    const { stripe, join, checkout } = await openShop();
    const member = await join();
    const twice = await Promise.all([checkout(member), checkout(member)]);
    expect(twice[0]).toEqual({ outcome: 'pay', url: twice[1].url });
    await Promise.all([checkout(member, 'gold'), checkout(member, 'silver', 'yearly'), checkout(member)]);
    const open = stripe.all('checkout.session', { status: 'open' });
    expect([open.length, stripe.all('customer').length]).toEqual([1, 1]);
    // No event has come yet.
    stripe.pay(open[0].url);
    expect(await checkout(member, 'gold')).toEqual({ outcome: 'subscribed' });
    expect(stripe.all('checkout.session', { status: 'open' })).toEqual([]);
  });

  test('amounts go in minor units, and promotion codes and tax only where they are on', async () => {
    const tiers = {
      ...TIERS,
      yen: { monthly: 500, currency: 'JPY' },
      krona: { monthly: 500, currency: 'isk' },
    };
    const { stripe, join, checkout, folder } = await openShop({ tiers });
    const member = await join();
    for (const handle of ['gold', 'yen', 'krona']) await checkout(member, handle);
    expect(stripe.all('price').map((price) => `${price.unit_amount} ${price.currency}`)).toEqual([
      '50000 isk',
      '500 jpy',
      '1250 usd',
    ]);
    expect(stripe.all('checkout.session')[0]).not.toHaveProperty('allow_promotion_codes');
    folder.write('site.yaml', { tiers, billing: { promotion_codes: true, automatic_tax: true } });
    await checkout(member, 'krona');
    expect(stripe.all('checkout.session')[0]).toMatchObject({
      allow_promotion_codes: 'true',
      automatic_tax: { enabled: 'true' },
    });
  });

  test('a trial admits, earns nothing, and is had once', async () => {
    const { stripe, join, buy, reads, revenue } = await openShop();
    const member = await join();
    const first = await buy(member, 'gold');
    expect([first.status, await reads(member), await revenue()]).toEqual(['trialing', ['paid', 'gold'], 0]);
    stripe.cancel(first);
    expect([(await buy(member, 'gold')).status, await revenue()]).toEqual(['active', 1250]);
  });

  test('a new price, or a tier that is removed, changes nothing for those who pay', async () => {
    const { join, buy, folder, context, reads } = await openShop();
    const [early, late] = [await join(), await join()];
    await buy(early);
    folder.write('site.yaml', { title: 'Shop', tiers: { silver: { title: 'Silver', monthly: 7 } } });
    await buy(late);
    folder.write('site.yaml', { title: 'Shop' });
    await syncAll(await context());
    const amountOf = async ({ id }) => (await membershipsOf(await context(), id))[0].price.amount;
    expect([await amountOf(early), await amountOf(late), await reads(early)]).toEqual([5, 7, ['paid']]);
  });

  test('after a change from test keys to live ones, a member can pay', async () => {
    const pass = stopClock();
    const { stripe, join, buy, revenue, context, reads } = await openShop();
    const member = await join();
    await buy(member);
    stripe.objects.clear();
    expect((await syncAll(await context())).missing).toEqual([member.email]);
    expect([await reads(member), await revenue()]).toEqual([['paid'], 0]);
    pass(DAY);
    await buy(member, 'silver', 'yearly');
    expect(await revenue()).toBe(400);
  });
});

describe('access', () => {
  test.each([
    ['cancel_at', (subscription) => ({ cancel_at: subscription.items.data[0].current_period_end })],
    ['cancel_at_period_end', () => ({ cancel_at_period_end: true })],
  ])('after %s it lasts to the second that was paid for, with no word from Stripe', async (_, cancelled) => {
    const pass = stopClock();
    const { stripe, join, buy, deliver, reads } = await openShop();
    const member = await join();
    const subscription = await buy(member);
    stripe.update(subscription, cancelled(subscription));
    await deliver();
    pass(30 * DAY - 1);
    expect(await reads(member)).toEqual(['paid']);
    pass(1);
    expect(await reads(member)).toEqual([]);
  });

  test('a failed payment leaves the grace period, and paying brings it back', async () => {
    const pass = stopClock();
    const { stripe, join, buy, deliver, reads } = await openShop({ billing: { grace_days: 3 } });
    const member = await join();
    const subscription = await buy(member);
    pass(30 * DAY);
    stripe.endPeriod(subscription, { isPaid: false });
    await deliver();
    pass(3 * DAY - 1);
    expect(await reads(member)).toEqual(['paid']);
    pass(1);
    expect(await reads(member)).toEqual([]);
    stripe.update(subscription, { status: 'active' });
    await deliver();
    expect(await reads(member)).toEqual(['paid']);
  });

  test('it holds over a renewal while Stripe is down, and the worker catches up', async () => {
    const pass = stopClock();
    const { stripe, join, buy, reads, context } = await openShop();
    const [member, reconcile] = [await join(), reconciler()];
    const subscription = await buy(member);
    pass(30 * DAY);
    stripe.endPeriod(subscription);
    stripe.isDown = true;
    pass(2 * DAY);
    expect(await reconcile(await context(), () => false)).toBe(Date.now() + 300_000);
    await expect(syncAll(await context())).rejects.toThrow('Nobody lost access');
    expect(await reads(member)).toEqual(['paid']);
    stripe.isDown = false;
    pass(DAY);
    await reconcile(await context(), () => false);
    pass(25 * DAY);
    expect(await reads(member)).toEqual(['paid']);
  });

  test('the worker finds a payment of which no event came', async () => {
    const pass = stopClock();
    const { stripe, join, checkout, reads, context } = await openShop();
    const [member, reconcile] = [await join(), reconciler()];
    const { url } = await checkout(member);
    pass(600);
    await reconcile(await context(), () => false);
    stripe.pay(url);
    pass(3600);
    await reconcile(await context(), () => false);
    expect(await reads(member)).toEqual(['paid']);
  });

  test.each(['unpaid', 'incomplete', 'incomplete_expired', 'paused', 'a_new_status'])(
    '%s admits nobody',
    async (status) => {
      const { stripe, join, buy, deliver, reads, revenue } = await openShop();
      const member = await join();
      stripe.update(await buy(member), { status });
      await deliver();
      expect([await reads(member), await revenue()]).toEqual([[], 0]);
    },
  );

  test('other products in the account are ignored, even those that a member buys', async () => {
    const { stripe, join, checkout, deliver, reads, context, database } = await openShop();
    const member = await join();
    await checkout(member);
    const course = stripe.addPrice('prod_course', 9900);
    stripe.subscribe(stripe.all('customer')[0].id, course);
    stripe.subscribe(stripe.addCustomer({ email: member.email }).id, course);
    await deliver();
    expect([await reads(member), await database.membership.count()]).toEqual([[], 0]);
    expect((await syncAll(await context())).otherProducts).toEqual(['prod_course']);
  });

  test('a slow read does not overwrite a later one', async () => {
    const { stripe, join, buy, receive, deliver, reads } = await openShop();
    const member = await join();
    const subscription = await buy(member);
    stripe.update(subscription, {});
    stripe.hold = async () => {
      stripe.hold = () => undefined;
      stripe.cancel(subscription);
      await deliver();
    };
    await receive(stripe.events.pop());
    expect(await reads(member)).toEqual([]);
  });
});

test('the portal offers every price, cancels at the end, and is set up once', async () => {
  const { stripe, join, buy, context, deliver, reads, revenue } = await openShop();
  const member = await join();
  expect(await openPortal(await context(), member.id, 'http://site.test/')).toBeNull();
  const subscription = await buy(member);
  await openPortal(await context(), member.id, 'http://site.test/');
  await openPortal(await context(), member.id, 'http://site.test/');
  const [{ id, features }, ...others] = stripe.all('billing_portal.configuration');
  expect([others, features.subscription_cancel.mode]).toEqual([[], 'at_period_end']);
  expect(stripe.all('billing_portal.session').map(({ configuration }) => configuration)).toEqual([id, id]);
  const prices = Object.values(features.subscription_update.products)
    .flatMap((product) => Object.values(product.prices))
    .map((price) => stripe.objects.get(price));
  expect(prices.map((price) => price.unit_amount)).toEqual([500, 4800, 1250]);
  stripe.changePrice(subscription, prices[2]);
  await deliver();
  expect([await reads(member), await revenue()]).toEqual([['paid', 'gold'], 1250]);
});

test('revenue takes off a lasting discount, and not one for a single payment', async () => {
  const { stripe, join, buy, deliver, revenue } = await openShop();
  const discount = (coupon) => stripe.add('di', 'discount', { source: { coupon } }).id;
  const discounts = [
    discount({ duration: 'forever', percent_off: 20 }),
    discount({ duration: 'once', amount_off: 100 }),
  ];
  stripe.update(await buy(await join()), { discounts });
  await deliver();
  expect(await revenue()).toBe(400);
});

test('before a deletion, all that is ours is cancelled, or else it is refused', async () => {
  const { stripe, join, checkout, context, revenue } = await openShop();
  const [payer, browser] = [await join(), await join()];
  // No event tells of this payment.
  const subscription = stripe.pay((await checkout(payer)).url);
  const course = stripe.subscribe(subscription.customer, stripe.addPrice('prod_course', 9900));
  await checkout(browser);
  stripe.isDown = true;
  expect((await cancelBeforeDelete(await context(), payer.id)).errors.form).toMatch('nothing was deleted');
  stripe.isDown = false;
  await syncAll(await context());
  expect(await cancelBeforeDelete({ ...(await context()), stripe: null }, payer.id)).not.toBeNull();
  for (const { id } of [payer, browser]) expect(await cancelBeforeDelete(await context(), id)).toBeNull();
  expect([subscription.status, course.status, await revenue()]).toEqual(['canceled', 'active', 0]);
  expect(stripe.all('checkout.session', { status: 'open' })).toEqual([]);
});
