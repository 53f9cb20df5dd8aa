import { vi } from 'vitest';
import { addMember } from '@/lib/accounts/members/manage-members';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { beginCheckout } from '@/lib/billing/checkout';
import { receiveEvent } from '@/lib/billing/receive-event';
import { listTiers } from '@/lib/billing/tiers';
import { asMember } from '@/lib/site/access/viewer';
import { onCleanup } from '../support/cleanup';
import { md } from '../support/folder';
import { openSite } from '../support/site';
import { signed, startStripe } from '../support/stripe';

export const TIERS = {
  silver: { title: 'Silver', monthly: 5, yearly: 48 },
  gold: { title: 'Gold', monthly: 12.5, trial_days: 14 },
};

/** Stops the clock, and gives the function that moves it on. */
export function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'], now: Math.ceil(Date.now() / 1000) * 1000 });
  onCleanup(() => vi.useRealTimers());
  return (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
}

/** A site that sells two tiers through the stand-in, in this process. */
export async function openShop(settings = {}, files = {}) {
  const stripe = await startStripe();
  const opened = await openSite(
    {
      'site.yaml': { title: 'Shop', tiers: TIERS, ...settings },
      'paid.md': md({ id: 'paid', protect: 'paid' }),
      'gold.md': md({ id: 'gold', _protect: { allow: { tier: 'gold' } } }),
      ...files,
    },
    stripe.env,
  );
  const { site, database, context } = opened;
  let members = 0;
  const shop = {
    ...opened,
    stripe,
    join: async (changes = {}) => addMember(await context(), `m${++members}@example.com`, changes),
    async checkout(member, handle = 'silver', period = 'monthly') {
      const tier = listTiers((await context()).settings).find((listed) => listed.handle === handle);
      const urls = { successUrl: 'http://site.test/paid', cancelUrl: 'http://site.test/join' };
      return beginCheckout(await context(), member, { tier, period, ...urls });
    },
    async buy(member, ...order) {
      const subscription = stripe.pay((await shop.checkout(member, ...order)).url);
      await shop.deliver();
      return subscription;
    },
    async receive(event) {
      const { payload, signature } = signed(event);
      return receiveEvent(await context(), stripe.env.STRIPE_WEBHOOK_SECRET, Buffer.from(payload), signature);
    },
    async deliver() {
      for (const event of stripe.events.splice(0)) await shop.receive(event);
    },
    /** Which of these entries the gate opens to a member now. */
    async reads({ email }, ids = ['paid', 'gold']) {
      const view = await site.view(
        asMember(toProfile(await database.member.findUnique({ where: { email } }))),
      );
      const admissions = await Promise.all(ids.map((id) => view.admit(id)));
      return ids.filter((_, rank) => admissions[rank].access === 'open');
    },
    revenue: async () =>
      (await database.revenueChange.aggregate({ _sum: { amount: true } }))._sum.amount ?? 0,
  };
  return shop;
}
