import { clientKey } from '@/lib/site/access/address-ranges';
import { workQueue } from '@/lib/config/work-queue';
import { countAttempt, refundAttempt, type RateLimited } from '@/lib/db/rate-limit';
import type { Context } from './context';
import { isRightPassword } from './passwords';

/** One client over all accounts, and one account from all clients, get this many times the limit. */
const WIDER_LIMIT = 5;

/** Counting a guess locks rows that others share, so a burst of them would take every connection to the database. */
const checks = workQueue('log-ins', { atOnce: 3, waiting: 200 });

/** Checks a password under the limit on guesses. `account` need not exist. A right password costs nothing. */
export function checkPassword(...given: Parameters<typeof countAndCheck>): Promise<boolean | RateLimited> {
  return checks.run(() => countAndCheck(...given));
}

async function countAndCheck(
  context: Context,
  account: string,
  passwordHash: string | null | undefined,
  password: string | undefined,
): Promise<boolean | RateLimited> {
  const { database, settings, address } = context;
  const limit = settings.rate_limits.logins;
  // One client runs out first, so that it alone cannot lock the owner out.
  const counted = [
    { key: ['login', account, clientKey(address)], limit },
    { key: ['login', clientKey(address)], limit: limit * WIDER_LIMIT },
    { key: ['login', account], limit: limit * WIDER_LIMIT },
  ];
  const limited = await countAttempt(database, ...counted);
  if (limited) return limited;
  const isRight = await isRightPassword(passwordHash, password).catch(async (error: unknown) => {
    // One that the server was too busy to check was no guess.
    await refundAttempt(database, ...counted);
    throw error;
  });
  if (isRight) await refundAttempt(database, ...counted);
  return isRight;
}
