import { z } from 'zod';
import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import { giveTier, readGift } from '@/lib/billing/give-tier';
import { membershipsOf } from '@/lib/billing/member-plan';
import { GIVEN } from '@/lib/billing/memberships';
import { STRIPE_EVENTS } from '@/lib/billing/receive-event';
import { listTiers } from '@/lib/billing/tiers';
import { Denied } from '@/lib/editing/panel/admin-context';
import { saveBillingOptions, saveTier } from '@/lib/editing/structure/tier-settings';
import { openSettings } from '@/lib/editing/structure/site-settings';
import { change, id, line, read, values, version } from '../operation';

export const BILLING_OPERATIONS = {
  'tiers/list': read('manage', {}, async ({ site, view: { settings }, context }) => {
    const held = await site.database.membership.groupBy({
      by: ['tier', 'status'],
      where: { accessUntil: { gt: new Date() } },
      _count: true,
    });
    const count = (handle: string, isGiven: boolean): number =>
      held
        .filter(({ tier, status }) => tier === handle && (status === GIVEN) === isGiven)
        .reduce((sum, { _count }) => sum + _count, 0);
    const { stripe } = context;
    return {
      version: (await openSettings(site)).version,
      tiers: listTiers(settings).map((tier) => ({
        ...tier,
        paying: count(tier.handle, false),
        given: count(tier.handle, true),
      })),
      options: settings.billing,
      stripe: stripe && {
        isTest: stripe.secretKey.includes('_test_'),
        hasWebhook: stripe.webhookSecret !== null,
      },
      webhook: { url: `${context.sender.origin}/api/billing/webhook`, events: STRIPE_EVENTS },
    };
  }),
  'tiers/save': change(
    'manage',
    { version, handle: id.optional(), values },
    async ({ site, staff, about }, input) => about(await saveTier(site, input, staff)),
  ),
  'tiers/remove': change('manage', { version, handle: id }, async ({ site, staff, about }, input) =>
    about(await saveTier(site, { ...input, values: null }, staff)),
  ),
  'tiers/options': change('manage', { version, values }, ({ site, staff }, input) =>
    saveBillingOptions(site, input.version, input.values, staff),
  ),

  'plans/open': read('manage', { memberId: id }, async ({ context, view }, { memberId }) => {
    const member = await context.database.member.findUnique({
      where: { id: memberId },
      include: { customer: true },
    });
    if (!member) throw new Denied(404, 'There is no such member.');
    const mode = context.stripe?.secretKey.includes('_test_') ? 'test/' : '';
    return {
      memberships: await membershipsOf(context, memberId),
      hasPaidRole: (JSON.parse(member.roles) as string[]).includes(PAID_ROLE),
      stripeUrl: member.customer && `https://dashboard.stripe.com/${mode}customers/${member.customer.id}`,
      tiers: listTiers(view.settings).map(({ handle, title }) => ({ handle, title })),
    };
  }),
  'plans/give': change(
    'manage',
    { memberId: id, tier: line, until: z.string().max(40).optional() },
    async ({ site: { database }, view, about }, { memberId, tier, until }) => {
      const member = await database.member.findUnique({ where: { id: memberId } });
      if (!member) throw new Denied(404, 'There is no such member.');
      about(`${member.email}: ${tier || 'none'}`);
      await giveTier(database, memberId, readGift(view.settings, tier, until));
    },
  ),
};
