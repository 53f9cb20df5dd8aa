import { clientKey } from '@/lib/site/access/address-ranges';
import type { Environment } from '@/lib/config/environment';
import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { countAttempt, type RateLimited } from '@/lib/db/rate-limit';
import type { Sender } from '@/lib/mail/queue-mail';
import type { Announce } from '@/lib/site/events/announce';
import type { Translate } from '@/lib/text/translate';

/** What an operation on behalf of one visitor works with. */
export interface Context {
  database: Database;
  settings: Settings;
  sender: Sender;
  announce: Announce;
  /** What is said to readers, in the site's words. */
  t: Translate;
  /** False where mail only goes to the data folder. */
  canSendMail: boolean;
  stripe: Environment['stripe'];
  /** The id of the live entry that a form names, or that its way back leads to. */
  joinedFrom: (named: string | undefined, returnTo: string | null) => string | null;
  /** The visitor's IP address, where it is known. */
  address: string | null;
}

/** Many people can share one address, so it is allowed this many times what one account is. */
const PEOPLE_PER_ADDRESS = 10;

/** Counts one mail to this address, whether or not it has an account, so that the limit itself reveals nothing. */
export function countMail(
  { database, settings, address }: Context,
  email: string,
): Promise<RateLimited | null> {
  const limit = settings.rate_limits.mails;
  return countAttempt(
    database,
    { key: ['mail', clientKey(address)], limit: limit * PEOPLE_PER_ADDRESS },
    { key: ['mail', email], limit },
  );
}
