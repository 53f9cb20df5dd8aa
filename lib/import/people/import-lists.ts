import path from 'node:path';
import { readAddressList, type AddressList, type Skipped } from '@/lib/accounts/address-list';
import { firmer, type Subscription } from '@/lib/accounts/list-statuses';
import { isUserError, UserError } from '@/lib/config/user-error';
import { HAS_LEFT, importSubscribers, SUBSCRIBED_ALREADY } from '@/lib/mail/newsletter/subscriber-list';
import type { Site } from '@/lib/site/site';
import { headingKey } from '@/lib/text/csv';
import type { ExportFile, ImportOptions, Tally } from '../imported';
import { MEMBER_ALREADY } from './import-members';
import { importPeople } from './import-people';

const MOST_ROWS_NAMED = 100;
const MAILCHIMP_COLUMNS = ['memberrating', 'leid', 'euid', 'optintime', 'unsubtime', 'cleantime'];

/** Outcomes that are as they should be, and need only a count. */
const COUNTED = new Map([
  [MEMBER_ALREADY, 'members were there already'],
  [SUBSCRIBED_ALREADY, 'subscribers were there already'],
  [HAS_LEFT, 'people have left or bounced, and will not be emailed'],
]);

/** CSV files of people. An address that one of them says has left is subscribed by none. */
export async function importLists(
  { database, index }: Site,
  files: ExportFile[],
  options: ImportOptions,
  tally: Tally,
): Promise<void> {
  const lists = files.map(({ name, bytes }) => {
    const prefix = files.length > 1 ? `${name}: ` : '';
    try {
      return {
        ...readAddressList(bytes, { encoding: options.encoding, fileName: path.basename(name) }),
        prefix,
      };
    } catch (error) {
      throw isUserError(error) ? new UserError(prefix + error.message) : error;
    }
  });
  const firmest = new Map<string, Subscription | null>();
  for (const { email, subscription } of lists.flatMap(({ people }) => people))
    firmest.set(email, firmer(firmest.get(email) ?? null, subscription));

  for (const list of lists) {
    for (const person of list.people) person.subscription = firmest.get(person.email) ?? null;
    const isMailingList = hasColumn(list, MAILCHIMP_COLUMNS);
    // Looseleaf's own list of members says nothing of the newsletter.
    const subscribes = list.statesSubscription || !hasColumn(list, ['suspended']);
    const {
      added,
      subscribed = 0,
      skipped,
      notes,
    } = isMailingList
      ? await importSubscribers(database, list, options)
      : await importPeople({ database, settings: index.settings }, list, { ...options, subscribes });
    tally.add(isMailingList ? 'subscribers added' : 'members added', added);
    tally.add('subscribers added', subscribed);
    tally.warn(...[...notes, ...rowWarnings(skipped, tally)].map((warning) => list.prefix + warning));
  }
}

function hasColumn({ headings }: AddressList, keys: string[]): boolean {
  return headings.some((heading) => keys.includes(headingKey(heading)));
}

function rowWarnings(skipped: Skipped[], tally: Tally): string[] {
  for (const { reason } of skipped) tally.add(COUNTED.get(reason) ?? 'rows left out');
  const others = skipped.filter(({ reason }) => !COUNTED.has(reason));
  const named = others
    .slice(0, MOST_ROWS_NAMED)
    .map(({ line, email, reason }) => `Line ${line}: ${reason} (${email})`);
  return others.length > named.length
    ? [...named, `${others.length - named.length} more rows were left out.`]
    : named;
}
