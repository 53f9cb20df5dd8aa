import type Stripe from 'stripe';
import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import type { Settings } from '@/lib/config/settings';
import type { Rows } from '@/lib/db/database';
import { slugify } from '@/lib/text/slug';
import { isRunning } from './memberships';
import type { TierSubscription } from './subscription-terms';
import { listTiers } from './tiers';

/** In the metadata of each price that we make. */
export const TIER_KEY = 'looseleaf_tier';

export type Customer = Rows.BillingCustomer & { memberships: Rows.Membership[] };

export interface Matched {
  ours: TierSubscription[];
  /** The products of running subscriptions that are to no tier. */
  otherProducts: string[];
  /** They were imported as paying, for one of several products. */
  isUnclear: boolean;
}

/** Tells a customer's subscriptions to our tiers from those to whatever else the account sells. */
export function matchSubscriptions(
  subscriptions: Stripe.Subscription[],
  customer: Customer,
  settings: Settings,
): Matched {
  const ours = subscriptions.flatMap((subscription) => recognise(subscription, customer, settings) ?? []);
  const mayGuess =
    customer.importedTier !== null &&
    ours.length === 0 &&
    listTiers(settings).every((tier) => tier.stripe_products.length === 0);
  const candidates = mayGuess ? fromBeforeImport(subscriptions, customer) : [];
  const isUnclear = new Set(candidates.flatMap(productsOf)).size > 1;
  const tier = importedTier(customer.importedTier ?? '', settings);
  for (const subscription of isUnclear ? [] : candidates)
    ours.push(...subscription.items.data.slice(0, 1).map((item) => ({ subscription, item, tier })));
  const others = subscriptions.filter(
    (subscription) => isRunning(subscription) && !ours.some((found) => found.subscription === subscription),
  );
  return { ours, isUnclear, otherProducts: others.flatMap(productsOf) };
}

function recognise(
  subscription: Stripe.Subscription,
  { memberships }: Customer,
  settings: Settings,
): TierSubscription | undefined {
  const items = subscription.items.data;
  for (const item of items) {
    const ids = [item.price.id, productOf(item)];
    const listed = listTiers(settings).find((tier) => tier.stripe_products.some((id) => ids.includes(id)));
    const tier = listed?.handle ?? item.price.metadata?.[TIER_KEY];
    if (tier) return { subscription, item, tier };
  }
  // One that was ours stays so, whichever price the owner moves it to.
  const tier = memberships.find(({ id }) => id === subscription.id)?.tier;
  return tier && items[0] ? { subscription, item: items[0], tier } : undefined;
}

/** Those that are running, or else the newest, which Stripe lists first. */
function fromBeforeImport(
  subscriptions: Stripe.Subscription[],
  { createdAt }: Customer,
): Stripe.Subscription[] {
  const earlier = subscriptions.filter(({ created }) => created * 1000 <= createdAt.getTime());
  return earlier.some(isRunning) ? earlier.filter(isRunning) : earlier.slice(0, 1);
}

/** A name that no tier has is kept, since imported posts test for it. */
function importedTier(name: string, settings: Settings): string {
  const [tiers, slug] = [listTiers(settings), slugify(name)];
  const named = tiers.find(({ handle, title }) => handle === slug || slugify(title) === slug);
  return slug ? (named?.handle ?? slug) : (tiers[0]?.handle ?? PAID_ROLE);
}

function productsOf({ items }: Stripe.Subscription): string[] {
  return items.data.map(productOf);
}

export function productOf({ price: { product } }: { price: Stripe.Price }): string {
  return typeof product === 'string' ? product : product.id;
}
