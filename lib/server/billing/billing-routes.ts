import { choiceAddress } from '@/components/theme/billing/prices';
import { withReturn } from '@/components/theme/parts/with-return';
import type { Input } from '@/lib/accounts/validation';
import { beginCheckout } from '@/lib/billing/checkout';
import { membershipsOf } from '@/lib/billing/member-plan';
import { openPortal } from '@/lib/billing/portal';
import { isStripeError } from '@/lib/billing/stripe-client';
import { syncCustomer } from '@/lib/billing/sync-customer';
import { pricedTiers } from '@/lib/billing/tiers';
import { log } from '@/lib/config/log';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import {
  describeRefusal,
  failure,
  form,
  personal,
  succeeded,
  withRetryTime,
  type RouteHandler,
} from '../http/handlers';
import { redirect } from '../http/responses';
import { returnAddress, type PersonalVisit } from '../http/visit';
import { themed, themePage, type Reply } from '../pages/screen';
import { chosenFrom, joinPage } from './join-page';

/** How often in ten minutes one member may make us call Stripe. */
const MOST_CALLS = 30;

export const submitCheckout: RouteHandler = form(async (visit, input) => {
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
export const returnFromCheckout: RouteHandler = personal(async (visit) => {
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

export const submitPortal: RouteHandler = form(async (visit) => {
  const { context, view, origin } = visit;
  const { member } = view.viewer;
  if (!context.stripe) return failure(visit, 404);
  if (!member)
    return visit.wantsJson
      ? failure(visit, 401, context.t('log_in_first'))
      : redirect(withReturn('/login', '/account'));
  const limited = await countCall(visit, member.id);
  if (limited) return tooOften(visit, limited);
  const url = await orWarn(openPortal(context, member.id, `${origin}/api/billing/portal`));
  if (url) return leaveFor(visit, url);
  return url === null
    ? failure(visit, 404, context.t('billing_no_customer'))
    : failure(visit, 503, context.t('billing_unavailable'));
});

export const returnFromPortal: RouteHandler = personal(async (visit) => {
  const { member } = visit.view.viewer;
  if (member) await refresh(visit, member.id);
  return redirect('/account#plan');
});

async function refresh(visit: PersonalVisit, memberId: string): Promise<void> {
  const { context } = visit;
  const customer =
    context.stripe && (await context.database.billingCustomer.findUnique({ where: { memberId } }));
  if (customer && !(await countCall(visit, memberId))) await orWarn(syncCustomer(context, customer.id));
}

/** Browsers hold a form's redirect to the policy's `form-action` too, so under one a page leads on instead. */
async function leaveFor(visit: PersonalVisit, url: string): Promise<Reply> {
  if (visit.wantsJson || !/form-action/i.test(visit.view.settings.security.content_policy ?? ''))
    return succeeded(visit, url);
  const page = await themed(visit, (theme) =>
    themePage('MessagePage', {
      theme,
      title: theme.t('pay_leaving'),
      next: { url, label: theme.t('continue') },
    }),
  );
  page.headers.set('Refresh', `0; url=${url}`);
  return page;
}

function refuse(visit: PersonalVisit, input: Input, status: number, message: string): Promise<Reply> {
  return visit.wantsJson ? failure(visit, status, message) : joinPage(visit, input, { status, message });
}

function countCall({ context }: PersonalVisit, memberId: string): Promise<RateLimited | null> {
  return countAttempt(context.database, { key: ['billing', memberId], limit: MOST_CALLS });
}

async function tooOften(visit: PersonalVisit, limited: RateLimited): Promise<Reply> {
  const { status, errors } = describeRefusal(limited, visit.context.t);
  return withRetryTime(await failure(visit, status, errors.form), limited);
}

/** Undefined where Stripe failed. Its reason is for the owner, and not for the reader. */
async function orWarn<Result>(call: Promise<Result>): Promise<Result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (!isStripeError(error)) throw error;
    log.warn(`A call to Stripe failed: ${error.message}`);
    return undefined;
  }
}
