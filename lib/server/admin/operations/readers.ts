import { z } from 'zod';
import { normaliseEmail } from '@/lib/accounts/validation';
import { deleteReader } from '@/lib/readers/delete-reader';
import { listReaders } from '@/lib/readers/list-readers';
import { findReader, openReader } from '@/lib/readers/open-reader';
import { MAX_LABEL_LENGTH, MAX_NOTE_LENGTH, MOST_LABELS, noteReaders } from '@/lib/readers/reader-notes';
import { readersAsCsv } from '@/lib/readers/readers-as-csv';
import { ACCOUNT_STATES, NEWSLETTER_STATES, PLAN_STATES } from '@/lib/readers/segments';
import { change, download, line, read, search } from '../operation';

const email = line.transform(normaliseEmail);
const key = z.string().regex(/^[\da-f]{1,40}$/, 'This is not a page of the list. Open the list again.');
const label = line.pipe(
  z
    .string()
    .min(1, 'Give the label a name.')
    .max(MAX_LABEL_LENGTH, `A label has at most ${MAX_LABEL_LENGTH} characters.`),
);
const labels = z.array(label).max(MOST_LABELS, `A reader has at most ${MOST_LABELS} labels.`).optional();

const filter = {
  account: z.enum([...ACCOUNT_STATES, 'member']).optional(),
  newsletter: z.enum(NEWSLETTER_STATES).optional(),
  plan: z.enum(PLAN_STATES).optional(),
  label: line.optional(),
};

export const READER_OPERATIONS = {
  'readers/list': read(
    'manage',
    {
      ...filter,
      search,
      order: z.enum(['newest', 'oldest']).optional(),
      after: key.optional(),
      before: key.optional(),
    },
    ({ context: { database, settings } }, input) => listReaders(database, settings, input),
  ),
  'readers/open': read('manage', { email }, ({ context, view }, input) =>
    openReader(context, view, input.email),
  ),
  'readers/note': change(
    'manage',
    {
      email,
      note: z.string().max(MAX_NOTE_LENGTH, `A note has at most ${MAX_NOTE_LENGTH} characters. Shorten it.`),
    },
    async ({ context, about }, input) => {
      about((await findReader(context, input.email)).email);
      await noteReaders(context, [input.email], { note: input.note.trim() });
    },
  ),
  'readers/label': change(
    'manage',
    { emails: z.array(email).max(500), add: labels, remove: labels },
    async ({ context, about }, { emails, add, remove }) => {
      const done = await noteReaders(context, emails, { addLabels: add, removeLabels: remove });
      about(`${emails.length === 1 ? emails[0] : `${done} readers`}: ${JSON.stringify({ add, remove })}`);
      return { done };
    },
  ),
  'readers/delete': change('manage', { email }, ({ context, about }, input) => {
    about(input.email);
    return deleteReader(context, input.email);
  }),
  'readers/export': change('manage', filter, ({ context: { database, settings } }, input) =>
    download('readers.csv', 'text/csv', readersAsCsv(database, settings, input)),
  ),
};
