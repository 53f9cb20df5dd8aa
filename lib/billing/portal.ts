import type Stripe from 'stripe';
import type { Context } from '@/lib/accounts/context';
import { log } from '@/lib/config/log';
import { sha256 } from '@/lib/text/hash';
import { productOf } from './match-subscriptions';
import { priceFor } from './prices';
import { isStripeError, stripeClient } from './stripe-client';
import { periodsOf, pricedTiers } from './tiers';

/** Stripe's limit for a portal. */
const MOST_PRODUCTS = 10;

/** The address of Stripe's page on which a member changes plan or card, or cancels. Null if they never were a customer. */
export async function openPortal(
  context: Context,
  memberId: string,
  returnUrl: string,
): Promise<string | null> {
  const customer = await context.database.billingCustomer.findUnique({ where: { memberId } });
  if (!customer) return null;
  const client = await stripeClient(context);
  // Whatever is wrong with the tiers, a member must be able to cancel.
  const configuration = await configurationFor(client, context).catch((error: unknown) => {
    if (!isStripeError(error)) throw error;
    log.warn(`Stripe's portal could not be set up with the tiers, so its default is used: ${error.message}`);
    return undefined;
  });
  const details = { customer: customer.id, return_url: returnUrl, configuration };
  return (await client.billingPortal.sessions.create(details)).url;
}

/** One that offers today's prices and cancels at the period's end. The account's own default is left alone. */
async function configurationFor(client: Stripe, { settings, sender }: Context): Promise<string> {
  const tiers = pricedTiers(settings).slice(0, MOST_PRODUCTS);
  const key = sha256(JSON.stringify([sender.siteTitle, tiers]));
  const { data } = await client.billingPortal.configurations.list({ active: true, limit: 100 });
  const found = data.find(({ metadata }) => metadata?.looseleaf_tiers === key);
  if (found) return found.id;

  const products = new Map<string, string[]>();
  for (const tier of tiers)
    for (const period of periodsOf(tier)) {
      const price = await priceFor(client, sender.siteTitle, tier, period);
      products.set(productOf({ price }), [...(products.get(productOf({ price })) ?? []), price.id]);
    }
  const { id } = await client.billingPortal.configurations.create({
    metadata: { looseleaf_tiers: key },
    features: {
      customer_update: { enabled: true, allowed_updates: ['email', 'name', 'address'] },
      invoice_history: { enabled: true },
      payment_method_update: { enabled: true },
      subscription_cancel: { enabled: true, mode: 'at_period_end' },
      ...(products.size > 0 && {
        subscription_update: {
          enabled: true,
          default_allowed_updates: ['price'],
          proration_behavior: 'create_prorations',
          products: [...products].map(([product, prices]) => ({ product, prices })),
        },
      }),
    },
  });
  return id;
}
