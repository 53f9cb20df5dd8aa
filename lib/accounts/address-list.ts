import { UserError } from '@/lib/config/user-error';
import { readCsv, type CsvRow } from '@/lib/text/csv';
import { isSourceError } from '@/lib/text/problem';
import { emailFault, MAX_NAME_LENGTH, normaliseEmail, normaliseLine } from './validation';

export const MAX_LIST_ROWS = 200_000;
const EMAIL_HEADINGS = ['email', 'emailaddress', 'mail', 'emailadresse', 'subscriberemail', 'memberemail'];

export interface Person extends CsvRow {
  email: string;
  name: string;
}

export interface Skipped {
  line: number;
  email: string;
  reason: string;
}

export interface ImportReport {
  added: number;
  skipped: Skipped[];
}

/** The people in a CSV file, once each, as Ghost, Mailchimp, Substack or a spreadsheet wrote it. */
export function readAddressList(bytes: Buffer): { headings: string[]; people: Person[]; skipped: Skipped[] } {
  const { headings, rows } = readTable(bytes);
  if (rows.length > MAX_LIST_ROWS)
    throw new UserError(`This file has more than ${MAX_LIST_ROWS} rows. Split it.`);
  const people = new Map<string, Person>();
  const skipped: Skipped[] = [];
  for (const row of rows) {
    const cell = (...keys: string[]): string => keys.map((key) => row.cells.get(key)).find(Boolean) ?? '';
    const typed = cell(...EMAIL_HEADINGS);
    const email = normaliseEmail(typed.replace(/^.*<(.+)>$|^mailto:(.+)$/is, '$1$2'));
    const name = normaliseLine(cell('name', 'fullname') || `${cell('firstname')} ${cell('lastname')}`).slice(
      0,
      MAX_NAME_LENGTH,
    );
    const reason = emailFault(email)
      ? 'This is not an email address.'
      : people.has(email)
        ? `Line ${people.get(email)?.line} has it too.`
        : null;
    if (reason) skipped.push({ line: row.line, email: typed.slice(0, 254), reason });
    else people.set(email, { ...row, email, name });
  }
  return { headings, people: [...people.values()], skipped };
}

function readTable(bytes: Buffer): { headings: string[]; rows: CsvRow[] } {
  try {
    const table = readCsv(bytes, (headings) => headings.some((heading) => EMAIL_HEADINGS.includes(heading)));
    if (table) return table;
  } catch (error) {
    throw isSourceError(error) ? new UserError(error.message) : error;
  }
  throw new UserError('No column is headed "email". Give the file a first row that names its columns.');
}
