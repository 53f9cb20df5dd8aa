import type { CsvRow } from '@/lib/text/csv';
import {
  CLOSING_FLAG,
  OPENING_FLAG,
  readStatus,
  STANDING,
  SUBSCRIPTION,
  type Reading,
} from '@/lib/text/read-status';

export type Subscription = Reading<'subscribed' | 'pending' | 'unsubscribed' | 'suppressed'>;
export type Suspension = Reading<'yes' | 'no'>;

// Headings, as `headingKey` spells them.
const STATUS =
  /^((e?mail|emailmarketing|marketing|subscri(ber|ption)|newsletter|list|contact|member|account)?status|subscribertype|subscription|statut|estado)$/;
const CONSENT =
  /^((is)?subscribed(toemails?|tonewsletters?)?|(marketing|email)?(consent|optin|optedin)|accepts(email)?marketing|newsletter|(is)?active|abonniert|angemeldet|abonné)$/;
const REFUSAL =
  /^(emaildisabled|(is)?unsubscribed?|(email)?(optout|optedout)|donot(e?mail|contact)|blocklisted|blacklisted|abgemeldet|désabonné)$/;
const BOUNCED = /^((hard)?bounced|suppressed|complained)$/;
const LEFT_AT = /^(unsubtime|unsubscribedat|unsubscribe(d)?date|deletedat)$/;
const BOUNCED_AT = /^(cleantime|bouncedat)$/;
const SUSPENDED = /^((is)?suspended|banned|blocked|disabled)$/;
/** These may speak of an account, and not of its mail. */
const GENERAL = /^((member|account)?status|state|statut|estado|subscription(status)?|(is)?active)$/;

/** Of two things that a list says of one address, the later in this order wins. */
const FIRMNESS = ['subscribed', 'pending', 'unsubscribed', 'suppressed'];

export function firmer(a: Subscription | null, b: Subscription | null): Subscription | null {
  return a && b ? (FIRMNESS.indexOf(b.meaning) > FIRMNESS.indexOf(a.meaning) ? b : a) : (a ?? b);
}

/** A suspension wins over a word that is not understood, and that over none. */
export function stricter(a: Suspension | null, b: Suspension | null): Suspension | null {
  const rank = (said: Suspension | null): number => (said?.meaning !== 'yes' ? 0 : said.unknown ? 1 : 2);
  return rank(b) > rank(a) ? b : a;
}

/** The columns of one list that say who is subscribed and who is suspended. */
export class StatusColumns {
  /** Whether the list speaks of a newsletter at all. */
  readonly statesSubscription: boolean;
  private readonly subscriptions: [key: string, read: (cell: string) => Subscription | null][];
  private readonly suspensions: [key: string, read: (cell: string) => Suspension | null][];

  constructor(keys: string[], rows: CsvRow[]) {
    // "State" is as often part of a postal address.
    const isStatus = (key: string): boolean =>
      STATUS.test(key) ||
      (key === 'state' &&
        rows.some(
          ({ cells }) =>
            (cells.get(key) ?? '').length > 4 && !readStatus(SUBSCRIPTION, cells.get(key))?.unknown,
        ));
    const hasConsent = keys.some((key) => CONSENT.test(key));
    this.subscriptions = keys.flatMap((key): typeof this.subscriptions => {
      if (isStatus(key))
        return [
          [
            key,
            (cell) =>
              hasConsent && /^(free|paid|comped)$/i.test(cell) ? null : readStatus(SUBSCRIPTION, cell),
          ],
        ];
      // An empty box is no consent.
      if (CONSENT.test(key))
        return [[key, (cell) => readStatus(SUBSCRIPTION, cell) ?? { meaning: 'pending', unknown: null }]];
      if (REFUSAL.test(key)) return [[key, (cell) => flagged(cell, 'unsubscribed')]];
      if (BOUNCED.test(key)) return [[key, (cell) => flagged(cell, 'suppressed')]];
      const meaning = LEFT_AT.test(key) ? 'unsubscribed' : BOUNCED_AT.test(key) ? 'suppressed' : null;
      return meaning ? [[key, (cell) => (cell ? { meaning, unknown: null } : null)]] : [];
    });
    this.statesSubscription = this.subscriptions.some(
      ([key]) =>
        !GENERAL.test(key) || rows.some(({ cells }) => /^(un)?subscribed$/i.test(cells.get(key) ?? '')),
    );
    this.suspensions = keys.flatMap((key): typeof this.suspensions => {
      if (SUSPENDED.test(key)) return [[key, (cell) => readStatus(CLOSING_FLAG, cell)]];
      if (/^(is)?active$/.test(key)) return [[key, suspensionUnlessActive]];
      return isStatus(key) ? [[key, suspensionInStatus]] : [];
    });
  }

  get keys(): string[] {
    return [...this.subscriptions, ...this.suspensions].map(([key]) => key);
  }

  subscriptionOf({ cells }: CsvRow): Subscription | null {
    return this.subscriptions.map(([key, read]) => read(cells.get(key) ?? '')).reduce(firmer, null);
  }

  suspensionOf({ cells }: CsvRow): Suspension | null {
    return this.suspensions.map(([key, read]) => read(cells.get(key) ?? '')).reduce(stricter, null);
  }
}

function flagged(cell: string, meaning: Subscription['meaning']): Subscription | null {
  const flag = readStatus(CLOSING_FLAG, cell);
  if (flag?.unknown) return { meaning: 'pending', unknown: flag.unknown };
  return flag && { meaning: flag.meaning === 'yes' ? meaning : 'subscribed', unknown: null };
}

function suspensionUnlessActive(cell: string): Suspension | null {
  const flag = readStatus(OPENING_FLAG, cell);
  return flag && { meaning: flag.meaning === 'yes' ? 'no' : 'yes', unknown: flag.unknown };
}

/** A list's one status column may speak of the account or of its mail. */
function suspensionInStatus(cell: string): Suspension | null {
  const standing = readStatus(STANDING, cell);
  if (!standing || (standing.unknown && !readStatus(SUBSCRIPTION, cell)?.unknown)) return null;
  return { meaning: standing.meaning === 'suspended' ? 'yes' : 'no', unknown: standing.unknown };
}
