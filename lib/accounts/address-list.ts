import { UserError } from '@/lib/config/user-error';
import { headingKey, readCsv, type CsvRow, type CsvTable } from '@/lib/text/csv';
import { Findings } from '@/lib/text/findings';
import { parseDate } from '@/lib/text/parse-date';
import { isSourceError } from '@/lib/text/problem';
import { firmer, StatusColumns, stricter, type Subscription, type Suspension } from './list-statuses';
import { emailFault, MAX_NAME_LENGTH, normaliseEmail, normaliseLine } from './validation';

export const MAX_LIST_ROWS = 200_000;
/** How many rows one transaction takes, so that the site's other writes get their turn. */
export const BATCH_SIZE = 100;
const EMAIL_HEADINGS = ['email', 'emailaddress', 'mail', 'emailadresse', 'subscriberemail', 'memberemail'];
const NAME_HEADINGS = ['name', 'fullname', 'firstname', 'lastname'];
const DATE_HEADINGS = ['createdat', 'joined', 'joinedat', 'subscribedat', 'optintime', 'confirmtime'];

/** Mailchimp gives each status a file of its own, and no column. */
const FILE_STATUSES: [name: RegExp, Subscription['meaning']][] = [
  [/^(cleaned|bounced)/i, 'suppressed'],
  [/^(unsubscribed|archived)/i, 'unsubscribed'],
  [/^(non[-_ ]?subscribed|pending|transactional)/i, 'pending'],
];

export interface Person extends CsvRow {
  email: string;
  name: string;
  joinedAt: Date | undefined;
  /** Null where the list does not say. */
  subscription: Subscription | null;
  suspension: Suspension | null;
}

export interface Skipped {
  line: number;
  email: string;
  reason: string;
}

export interface AddressList {
  headings: string[];
  people: Person[];
  skipped: Skipped[];
  /** What was guessed in reading it. */
  notes: string[];
  /** The headings of the columns that hold something, other than an address, a name, a date or a status. */
  otherColumns: string[];
  statesSubscription: boolean;
}

export interface ListOptions {
  dryRun?: boolean;
  onProgress?: (done: number, total: number) => void;
}

export interface ImportReport {
  added: number;
  /** Where a list of members made subscribers too. */
  subscribed?: number;
  skipped: Skipped[];
  notes: string[];
}

/** The people in a CSV file, once each, as Ghost, Mailchimp, Substack or a spreadsheet wrote it. */
export function readAddressList(
  bytes: Buffer,
  { encoding, fileName = '' }: { encoding?: string; fileName?: string } = {},
): AddressList {
  const { headings, rows, guess } = readTable(bytes, encoding);
  if (rows.length > MAX_LIST_ROWS)
    throw new UserError(`This file has more than ${MAX_LIST_ROWS} rows. Split it.`);
  const columns = new StatusColumns(headings.map(headingKey), rows);
  const byName = FILE_STATUSES.find(([name]) => name.test(fileName))?.[1];
  const [people, findings] = [new Map<string, Person>(), new Findings()];
  const skipped: Skipped[] = [];
  for (const row of rows) {
    const cell = (...keys: string[]): string => keys.map((key) => row.cells.get(key)).find(Boolean) ?? '';
    const typed = cell(...EMAIL_HEADINGS);
    const email = normaliseEmail(typed.replace(/^.*<(.+)>$|^mailto:(.+)$/is, '$1$2'));
    const subscription = firmer(
      columns.subscriptionOf(row),
      byName ? { meaning: byName, unknown: null } : null,
    );
    const suspension = columns.suspensionOf(row);
    const first = people.get(email);
    if (first) {
      first.subscription = firmer(first.subscription, subscription);
      first.suspension = stricter(first.suspension, suspension);
    }
    const reason = first ? `Line ${first.line} has it too.` : addressFault(email);
    if (reason) skipped.push({ line: row.line, email: typed.slice(0, 254), reason });
    else {
      const name = normaliseLine(cell('name', 'fullname') || `${cell('firstname')} ${cell('lastname')}`);
      if (name.length > MAX_NAME_LENGTH)
        findings.add({ what: `Names cut to ${MAX_NAME_LENGTH} characters`, example: email });
      const joinedAt = joinDate(cell(...DATE_HEADINGS), findings);
      people.set(email, {
        ...row,
        email,
        name: name.slice(0, MAX_NAME_LENGTH),
        joinedAt,
        subscription,
        suspension,
      });
    }
  }
  const read = [...EMAIL_HEADINGS, ...NAME_HEADINGS, ...DATE_HEADINGS, ...columns.keys, 'id'];
  return {
    ...{ headings, skipped, people: [...people.values()] },
    notes: [...(guess ? [guess] : []), ...findings.lines()],
    otherColumns: headings.filter((heading) => {
      const key = headingKey(heading);
      return !read.includes(key) && rows.some(({ cells }) => cells.get(key));
    }),
    statesSubscription: columns.statesSubscription || byName !== undefined,
  };
}

export function unreadColumnsNote(headings: string[]): string[] {
  const findings = new Findings();
  for (const heading of headings) findings.add({ what: 'Columns that were not read', example: heading });
  return findings.lines();
}

function addressFault(email: string): string | null {
  if (email.endsWith('@deletion-request.substack.com')) return 'They asked Substack to delete them.';
  return emailFault(email) && 'This is not an email address.';
}

function joinDate(typed: string, findings: Findings): Date | undefined {
  if (!typed) return undefined;
  const date = parseDate(typed, { timezone: 'UTC', order: null, locale: 'en' });
  if (!date.ok)
    findings.add({
      what: "Join dates that were not understood, and became today's",
      example: typed,
      remedy: 'Write them as YYYY-MM-DD.',
    });
  else if (/\d:\d\d$/.test(typed) && !/[+-]\d\d:\d\d$/.test(typed))
    findings.add({ what: 'Join times that name no zone, and were read as UTC' });
  return date.ok ? new Date(date.time) : undefined;
}

function readTable(bytes: Buffer, encoding: string | undefined): CsvTable {
  const isHeader = (headings: string[]): boolean => headings.some((key) => EMAIL_HEADINGS.includes(key));
  try {
    const table = readCsv(bytes, isHeader, encoding);
    if (table) return table;
  } catch (error) {
    throw isSourceError(error) ? new UserError(error.message) : error;
  }
  throw new UserError('No column is headed "email". Give the file a first row that names its columns.');
}
