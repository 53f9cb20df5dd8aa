import type Stripe from 'stripe';
import type { Settings } from '@/lib/config/settings';
import type { StripeEnvironment } from '@/lib/config/stripe-environment';
import { errorCode, UserError } from '@/lib/config/user-error';
import type { Database } from '@/lib/db/database';

/** What billing works with. Every `Context` is one. */
export interface Billing {
  database: Database;
  settings: Settings;
  /** Null without keys. */
  stripe: StripeEnvironment | null;
}

/** A reader is waiting for most calls. */
const TIMEOUT_MS = 8000;

const clients = new WeakMap<StripeEnvironment, Promise<Stripe>>();

/** The package is large, so a site without keys never loads it. */
export async function stripeClient({ stripe: keys }: Pick<Billing, 'stripe'>): Promise<Stripe> {
  if (!keys) throw new UserError('Stripe is not connected. Set STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET.');
  const client = clients.get(keys) ?? connect(keys);
  clients.set(keys, client);
  return client;
}

async function connect({ secretKey, apiUrl }: StripeEnvironment): Promise<Stripe> {
  const { default: Client } = await import('stripe');
  const url = apiUrl ? new URL(apiUrl) : null;
  const protocol = url?.protocol === 'http:' ? 'http' : 'https';
  return new Client(secretKey, {
    timeout: TIMEOUT_MS,
    maxNetworkRetries: 1,
    telemetry: false,
    ...(url && { host: url.hostname, port: url.port || (protocol === 'http' ? 80 : 443), protocol }),
  });
}

/** Whether Stripe refused, or could not be reached. */
export function isStripeError(error: unknown): error is Error {
  return error instanceof Error && 'type' in error && String(error.type).startsWith('Stripe');
}

/** Null where this account has no such thing, as with one that was made under test keys. */
export async function unlessMissing<Found>(request: Promise<Found>): Promise<Found | null> {
  try {
    return await request;
  } catch (error) {
    if (errorCode(error) === 'resource_missing') return null;
    throw error;
  }
}
