import { UserError } from './user-error';

export interface StripeEnvironment {
  secretKey: string;
  webhookSecret: string | null;
  /** Set only for a stand-in or a proxy. */
  apiUrl: string | null;
}

/** Null without a secret key. */
export function readStripe(read: (name: string) => string | null): StripeEnvironment | null {
  const [secretKey, apiUrl] = [read('STRIPE_SECRET_KEY'), read('STRIPE_API_URL')];
  if (!secretKey) return null;
  if (secretKey.startsWith('pk_'))
    throw new UserError('STRIPE_SECRET_KEY holds the publishable key. Use the one that starts with sk_.');
  if (apiUrl && !(/^https?:\/\/[^/]+\/?$/.test(apiUrl) && URL.canParse(apiUrl)))
    throw new UserError('STRIPE_API_URL must look like http://127.0.0.1:12111. Unset it to use Stripe.');
  return { secretKey, webhookSecret: read('STRIPE_WEBHOOK_SECRET'), apiUrl };
}
