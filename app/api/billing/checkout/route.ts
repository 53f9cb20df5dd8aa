import { choiceAddress } from '@/components/theme/billing/prices';
import { withReturn } from '@/components/theme/parts/with-return';
import type { Input } from '@/lib/accounts/validation';
import { beginCheckout } from '@/lib/billing/checkout';
import { membershipsOf } from '@/lib/billing/member-plan';
import { pricedTiers } from '@/lib/billing/tiers';
import { failure, form, personal, succeeded, type RouteHandler } from '@/lib/server/http/handlers';
import { redirect } from '@/lib/server/http/responses';
import { returnAddress, type PersonalVisit } from '@/lib/server/http/visit';
import { themePage, type Reply } from '@/lib/server/pages/screen';
import { themed } from '@/lib/server/pages/theme-for';
import { chosenFrom, joinPage } from '@/lib/server/billing/join-page';
import { refresh, leaveFor, countCall, tooOften, orWarn } from '@/lib/server/billing/billing-replies';

export const POST: RouteHandler = form(async (visit, input) => {
  const { context, view, origin } = visit;
  const { member } = view.viewer;
  const tiers = pricedTiers(view.settings);
  if (!context.stripe || tiers.length === 0) return failure(visit, 404);
  const chosen = chosenFrom(tiers, input);
  if (!chosen) return refuse(visit, input, 422, context.t('billing_not_on_sale'));
  const returnTo = returnAddress(visit, input);
  if (!member)
    return visit.wantsJson
      ? failure(visit, 401, context.t('log_in_first'))
      : redirect(
          choiceAddress({ tier: chosen.tier.handle, period: chosen.period, returnTo, entry: input.entry }),
        );
  const refusal = await view.admitToSite();
  if (refusal && !refusal.tiers?.length) return failure(visit, 403);
  const limited = await countCall(visit, member.id);
  if (limited) return tooOften(visit, limited);

  const checkout = await orWarn(
    beginCheckout(context, member, {
      ...chosen,
      successUrl: origin + withReturn('/api/billing/checkout', returnTo),
      cancelUrl: origin + withReturn('/join', returnTo),
    }),
  );
  if (checkout?.outcome === 'pay') return leaveFor(visit, checkout.url);
  if (checkout?.outcome === 'subscribed') return succeeded(visit, '/account#plan');
  return refuse(visit, input, 503, context.t('billing_unavailable'));
});

/** Nothing in the address is believed. Stripe is asked, so that a reader need not wait for its event. */
export const GET: RouteHandler = personal(async (visit) => {
  const { member } = visit.view.viewer;
  const returnTo = returnAddress(visit);
  const here = withReturn('/api/billing/checkout', returnTo);
  if (!member) return redirect(withReturn('/login', here));
  await refresh(visit, member.id);
  const memberships = await membershipsOf(visit.context, member.id);
  const bought = memberships.find(({ state }) => state !== 'given' && state !== 'stopped');
  if (bought && returnTo) return redirect(returnTo);
  return themed(visit, (theme) =>
    themePage('MessagePage', {
      theme,
      title: theme.t(bought ? 'paid_title' : 'paid_pending_title'),
      text: bought ? theme.t('paid_text', { tier: bought.title }) : theme.t('paid_pending_text'),
      next: bought
        ? { url: theme.homeUrl, label: theme.t('paid_read') }
        : { url: here, label: theme.t('paid_check') },
    }),
  );
});

function refuse(visit: PersonalVisit, input: Input, status: number, message: string): Promise<Reply> {
  return visit.wantsJson ? failure(visit, status, message) : joinPage(visit, input, { status, message });
}
