import { asText, type Value } from './values';

/** The words in which other tools and spreadsheets state one thing, under what each means here. */
export interface Vocabulary<Meaning extends string> {
  meanings: ReadonlyMap<string, Meaning>;
  /** What any other word means. It is always the side on which nothing is shown or sent. */
  closed: Meaning;
}

export interface Reading<Meaning extends string> {
  meaning: Meaning;
  /** The value, fit for a report, where it was not understood. */
  unknown: string | null;
}

// A spreadsheet writes TRUE and FALSE in the language of its owner.
const YES =
  'true yes y t on 1 x wahr ja vrai oui verdadero si vero verdadeiro sim waar sant sann sand tosi prawda tak истина да はい 是';
const NO =
  'false no n f off 0 falsch nein faux non falso nao onwaar nee falskt usann falsk nej epatosi fałsz nie ложь нет いいえ 否';

function spelling(word: string): string {
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\s_\p{M}]|(?<=\p{L})-/gu, '');
}

function vocabulary<Meaning extends string>(
  closed: NoInfer<Meaning>,
  words: Record<Meaning, string>,
): Vocabulary<Meaning> {
  const pairs = Object.entries<string>(words).flatMap(([meaning, list]) =>
    list.split(' ').map((word): [string, Meaning] => [spelling(word), meaning as Meaning]),
  );
  return { closed, meanings: new Map(pairs) };
}

/** For a flag that opens something, such as `published` or `verified`. */
export const OPENING_FLAG = vocabulary('no', { yes: YES, no: NO });
/** For a flag that closes something, such as `draft` or `suspended`. */
export const CLOSING_FLAG = vocabulary('yes', { yes: YES, no: NO });

export const PUBLICATION = vocabulary('draft', {
  published: 'publish published live public',
  scheduled: 'future scheduled',
  draft: 'draft pending unpublished review',
  private: 'private hidden archived',
  mailed: 'sent',
  discarded: 'trash trashed deleted auto-draft inherit',
});

export const AUDIENCE = vocabulary('staff', {
  everyone: 'public everyone everybody all',
  members: 'members member only_free subscribers logged_in',
  paid: 'paid only_paid paid_subscribers',
  tiers: 'tiers founding',
  staff: 'private staff',
});

export const COMMENT_STATE = vocabulary('pending', {
  approved: '1 approve approved',
  pending: '0 hold pending',
  spam: 'spam',
  discarded: 'trash post-trashed',
});

export const SUBSCRIPTION = vocabulary('pending', {
  subscribed: `${YES} subscribed subscriber active enabled confirmed opted-in opt-in regular premium`,
  pending:
    'pending unconfirmed unactivated validating non-subscribed not-subscribed never-subscribed transactional',
  unsubscribed: `${NO} unsubscribed unsubscribe unsub opted-out opt-out cancelled canceled inactive disabled left removed deleted archived blocklisted blacklisted blocked`,
  suppressed: 'suppressed cleaned bounced hard-bounced bounce undeliverable complained complaint junk spam',
});

export const STANDING = vocabulary('suspended', {
  active: 'active enabled free paid comped subscribed unsubscribed',
  suspended: 'suspended banned blocked blocklisted blacklisted disabled inactive locked deleted',
});

/** The one way in for a status or a visibility from outside. Null where the value is absent or blank. */
export function readStatus<Meaning extends string>(
  { meanings, closed }: Vocabulary<Meaning>,
  value: Value | undefined,
): Reading<Meaning> | null {
  const text = typeof value === 'object' && value !== null ? JSON.stringify(value) : asText(value);
  if (text === null) return null;
  const meaning = typeof value === 'object' ? undefined : meanings.get(spelling(text));
  return meaning ? { meaning, unknown: null } : { meaning: closed, unknown: text.slice(0, 60) };
}
