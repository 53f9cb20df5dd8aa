import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reconciler } from '@/lib/billing/reconcile';
import { DAY } from '../support/stripe-account';
import { openShop, stopClock } from './shop';

const STEPS = ['renew', 'fail', 'recover', 'cancel later', 'stay', 'cancel now', 'switch', 'give up'];
const PRICES = { silver: 500, gold: 1250 };

/** For each event in turn: how often it arrives, how late, and where in its batch. */
const fates = fc.array(fc.record({ copies: fc.nat(2), late: fc.nat(3), rank: fc.nat(9) }), {
  minLength: 8,
  maxLength: 8,
});

test('repeated, late, reordered and missed events all end in the right access and revenue', async () => {
  const pass = stopClock();
  const { stripe, join, checkout, receive, reads, revenue, context, database } = await openShop();
  const warmUp = await join();
  for (const tier of Object.keys(PRICES)) await checkout(warmUp, tier);
  const priceOf = (tier) => stripe.all('price', { unit_amount: PRICES[tier] })[0];

  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...STEPS), { maxLength: 6 }), fates, async (steps, fated) => {
      await database.member.deleteMany();
      await database.revenueChange.deleteMany();
      const member = await join();
      const subscription = stripe.pay((await checkout(member)).url);
      // What the member is owed, kept apart from the code under test.
      const truth = { tier: 'silver', state: 'paid', isLeaving: false, failedAt: 0 };
      const take = (step) => {
        if (truth.state === 'ended' || truth.state === 'unpaid') return;
        if (step === 'renew' || step === 'fail') {
          pass(subscription.items.data[0].current_period_end - Date.now() / 1000);
          stripe.endPeriod(subscription, { isPaid: step === 'renew' });
          truth.state = truth.isLeaving ? 'ended' : step === 'renew' ? 'paid' : 'overdue';
          truth.failedAt = Date.now();
        } else if (step === 'recover' || (step === 'give up' && truth.state === 'overdue')) {
          stripe.update(subscription, { status: step === 'recover' ? 'active' : 'unpaid' });
          truth.state = step === 'recover' ? 'paid' : 'unpaid';
        } else if (step === 'cancel later' || step === 'stay') {
          truth.isLeaving = step === 'cancel later';
          if (truth.isLeaving) stripe.cancelAtPeriodEnd(subscription);
          else stripe.update(subscription, { cancel_at: null });
        } else if (step === 'cancel now') {
          stripe.cancel(subscription);
          truth.state = 'ended';
        } else if (step === 'switch') {
          truth.tier = truth.tier === 'gold' ? 'silver' : 'gold';
          stripe.changePrice(subscription, priceOf(truth.tier));
        }
      };
      const expectTruth = async () => {
        const isOwed =
          truth.state === 'paid' ||
          (truth.state === 'overdue' && Date.now() < truth.failedAt + 7 * DAY * 1000);
        expect(await reads(member)).toEqual(
          !isOwed ? [] : truth.tier === 'gold' ? ['paid', 'gold'] : ['paid'],
        );
        expect(await revenue()).toBe(
          truth.state === 'paid' || truth.state === 'overdue' ? PRICES[truth.tier] : 0,
        );
      };

      const onTheWay = [];
      let sent = 0;
      for (const [turn, step] of ['buy', ...steps, 'wait', 'wait', 'wait'].entries()) {
        take(step);
        for (const event of stripe.events.splice(0)) {
          const { copies, late, rank } = fated[sent++ % fated.length];
          for (let copy = 0; copy < copies; copy++)
            onTheWay.push({ event, rank, due: turn + (copy ? 0 : late) });
        }
        const arriving = onTheWay.filter(({ due }) => due === turn).sort((a, b) => a.rank - b.rank);
        await Promise.all(arriving.map(({ event }) => receive(event)));
        if (arriving.length > 0) await expectTruth();
      }
      for (const days of [1, 7]) {
        pass(days * DAY);
        await reconciler()(await context(), () => false);
        await expectTruth();
      }
    }),
    { numRuns: 60 },
  );
});
