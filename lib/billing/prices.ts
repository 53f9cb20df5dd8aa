import type Stripe from 'stripe';
import { toMinorUnits } from '@/lib/config/currency';
import { errorCode } from '@/lib/config/user-error';
import { sha256 } from '@/lib/text/hash';
import { TIER_KEY } from './match-subscriptions';
import type { Period, Tier } from './tiers';

const INTERVALS = { monthly: 'month', yearly: 'year' } as const;

/**
 * Stripe's price for a tier as the settings now have it, made on first use. It is found by a key of all that describes
 * it, so a new amount is a new price, those who pay the old one keep it, and nothing is stored that other keys would void.
 */
export async function priceFor(
  client: Stripe,
  siteTitle: string,
  tier: Tier,
  period: Period,
): Promise<Stripe.Price> {
  const { handle, title, currency } = tier;
  const product = `looseleaf_${handle}_${sha256(siteTitle, title).slice(0, 12)}`;
  const amount = toMinorUnits(tier[period] ?? 0, currency);
  const key = [product, period, amount, currency].join('_');
  const [found] = (await client.prices.list({ lookup_keys: [key], active: true })).data;
  if (found) return found;
  const metadata = { [TIER_KEY]: handle };
  await client.products
    .create({ id: product, name: `${siteTitle}: ${title}`, metadata })
    .catch((error: unknown) => {
      if (errorCode(error) !== 'resource_already_exists') throw error;
    });
  return client.prices.create({
    ...{ product, currency, metadata },
    unit_amount: amount,
    recurring: { interval: INTERVALS[period] },
    // The portal moves nobody between prices that leave this open.
    tax_behavior: 'inclusive',
    lookup_key: key,
    transfer_lookup_key: true,
  });
}
