import type Stripe from 'stripe';
import type { Rows } from '@/lib/db/database';

const DAY = 86_400;
const MONTHS_IN: Record<string, number> = { day: 12 / 365, week: 12 / 52, month: 1, year: 12 };

export type Terms = Omit<Rows.Membership, 'id' | 'memberId' | 'tier'>;

/** A subscription, and the item of it that is one of our tiers. */
export interface TierSubscription {
  subscription: Stripe.Subscription;
  item: Stripe.SubscriptionItem;
  tier: string;
}

export interface TermsOptions {
  graceDays: number;
  /** When we first knew of its customer. */
  knownSince: Date;
  coupons: Stripe.Coupon[];
}

/** What a subscription comes to, by Stripe's present word alone, so that the order of events cannot matter. */
export function termsOf(found: TierSubscription, options: TermsOptions): Terms {
  const { subscription, item } = found;
  const { status } = subscription;
  const { unit_amount: unitAmount, currency, recurring } = item.price;
  const amount = (unitAmount ?? 0) * (item.quantity ?? 1);
  const months = (MONTHS_IN[recurring?.interval ?? ''] ?? 1) * (recurring?.interval_count ?? 1);
  const earns = (status === 'active' || status === 'past_due') && !subscription.pause_collection;
  const renews =
    (status === 'active' || status === 'trialing') && cancelTime(found) > item.current_period_end;
  return {
    ...{ status, amount, currency },
    interval: recurring?.interval ?? null,
    intervalCount: recurring?.interval_count ?? 1,
    monthlyRevenue: earns ? Math.round(options.coupons.reduce(discounted, amount) / months) : 0,
    startedAt: new Date((subscription.start_date ?? subscription.created) * 1000),
    renewsAt: renews ? new Date(item.current_period_end * 1000) : null,
    accessUntil: new Date(accessEnd(found, options) * 1000),
  };
}

/** In seconds, as Stripe counts. */
function accessEnd(found: TierSubscription, { graceDays, knownSince }: TermsOptions): number {
  const { subscription, item } = found;
  switch (subscription.status) {
    case 'active':
    case 'trialing':
      // Word of the renewal may be late, or Stripe may be down.
      return Math.min(cancelTime(found), item.current_period_end + Math.max(graceDays, 1) * DAY);
    case 'past_due':
      // The period has moved on already, so what was paid for ended at its start.
      return Math.min(cancelTime(found), item.current_period_start + graceDays * DAY);
    case 'canceled': {
      const endedAt = subscription.ended_at ?? 0;
      // Other platforms cancel at once, and keep count of the time that is left themselves.
      const hasTimeLeft =
        subscription.cancellation_details?.reason === 'cancellation_requested' &&
        endedAt + 1 < knownSince.getTime() / 1000;
      return hasTimeLeft ? item.current_period_end : Math.min(endedAt, Date.now() / 1000);
    }
    default:
      return 0;
  }
}

/** The portal sets one or the other, by the subscription's billing mode. */
function cancelTime({ subscription, item }: TierSubscription): number {
  return subscription.cancel_at ?? (subscription.cancel_at_period_end ? item.current_period_end : Infinity);
}

function discounted(amount: number, { duration, percent_off, amount_off }: Stripe.Coupon): number {
  if (duration === 'once') return amount;
  return Math.max(amount * (1 - (percent_off ?? 0) / 100) - (amount_off ?? 0), 0);
}
