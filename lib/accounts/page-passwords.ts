import { clientKey } from '@/lib/site/access/address-ranges';
import { countAttempt, refundAttempt, type RateLimited } from '@/lib/db/rate-limit';
import { destinationOf } from '@/lib/site/routes/open-route';
import type { SiteView } from '@/lib/site/site-view';
import { sign } from '@/lib/text/secrets';
import type { Context } from './context';
import { invalid, type Invalid } from './validation';

/** The oldest is forgotten beyond this, to keep the cookie small. */
const MOST_PROOFS = 20;

/** What a browser keeps to show that it typed a password. It tells nothing without the site's secret. */
export function passwordProof(secret: string, password: string): string {
  return sign(secret, 'page-password', password.normalize('NFC')).toString('base64url', 0, 18);
}

/** Checks a password against the page at `path`, and returns the proofs that the browser should hold from now on. */
export async function unlockPage(
  context: Context,
  view: SiteView,
  path: string,
  password: string,
  proofs: string[],
): Promise<{ outcome: 'unlocked'; proofs: string[] } | Invalid | RateLimited> {
  const { database, settings, sender, address } = context;
  const allowance = { key: ['page-password', clientKey(address)], limit: settings.rate_limits.passwords };
  const limited = await countAttempt(database, allowance);
  if (limited) return limited;
  const proof = passwordProof(sender.secret, password);
  if (
    !destinationOf(view, path).acceptsPassword((allowed) => passwordProof(sender.secret, allowed) === proof)
  ) {
    return invalid({ password: context.t('page_password_wrong') });
  }
  await refundAttempt(database, allowance);
  return {
    outcome: 'unlocked',
    proofs: [...proofs.filter((known) => known !== proof), proof].slice(-MOST_PROOFS),
  };
}
