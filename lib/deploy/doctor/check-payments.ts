import { STRIPE_EVENTS } from '@/lib/billing/receive-event';
import { stripeClient } from '@/lib/billing/stripe-client';
import { pricedTiers } from '@/lib/billing/tiers';
import type { Environment } from '@/lib/config/environment';
import type { Settings } from '@/lib/config/settings';
import { messageOf } from '@/lib/text/problem';
import type { Finding } from './examine';

/** Null for a site with neither tiers nor keys. */
export async function checkPayments(
  { stripe, url }: Environment,
  settings: Settings,
): Promise<[Finding['verdict'], string] | null> {
  if (!stripe && Object.keys(settings.tiers).length === 0) return null;
  const hasPrices = pricedTiers(settings).length > 0;
  if (!stripe)
    return hasPrices
      ? [
          'warning',
          'Tiers have prices, but nothing offers payment. Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.',
        ]
      : [
          'ok',
          'Tiers can only be given. To charge, give one a price, and set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.',
        ];
  const client = await stripeClient({ stripe });
  const fault = await client.prices.list({ limit: 1 }).then(() => null, messageOf);
  if (fault) return ['failed', `Stripe does not take us (${fault}). Check STRIPE_SECRET_KEY.`];
  if (!stripe.webhookSecret)
    return [
      'warning',
      `Changes at Stripe take up to a day to show. Add an endpoint there for ${url ?? settings.url ?? ''}/api/billing/webhook with the events ${STRIPE_EVENTS.join(', ')}, and set STRIPE_WEBHOOK_SECRET to its signing secret.`,
    ];
  if (!hasPrices) return ['warning', 'Stripe takes our key, but no tier has a price. Add one under "tiers".'];
  return ['ok', `Stripe takes our key${stripe.secretKey.includes('_test_') ? ', in test mode' : ''}.`];
}
