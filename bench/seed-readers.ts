import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { insertRows } from '@/lib/db/insert-rows';
import { indexReaders } from '@/lib/readers/index-readers';

const FIRST_NAMES =
  'Ada Bo Chidi Dana Emre Fatima Gus Hana Ines Jun Kofi Lena Mateo Noor Olga Priya Zoë'.split(' ');
const LAST_NAMES = 'Abe Brandt Costa Diallo Evans Fischer Gupta Haddad Ito Jansen Kim López Müller'.split(
  ' ',
);
const DOMAINS = ['example.com', 'example.com', 'example.com', 'example.org', 'example.net'];
const DAY = 86_400_000;
const BATCH_SIZE = 5000;

/** The same for a number whatever the size of the list. */
export function seededReader(number: number): { email: string; name: string } {
  const name = `${FIRST_NAMES[number % FIRST_NAMES.length]} ${LAST_NAMES[number % LAST_NAMES.length]}`;
  return { name, email: `reader${number}@${DOMAINS[number % DOMAINS.length]}` };
}

/**
 * Fills an empty database with made-up readers who joined over two years, and indexes them. Six in ten have an account
 * and nine in ten a subscription, of which some have ended. One in ten has the tier `supporter` and one in five the
 * label `friend`. Only the oldest forty are suspended, and have the label `founder`, as needles in any haystack.
 */
export async function seedReaders(database: Database, settings: Settings, count: number): Promise<void> {
  const now = Date.now();
  const paidUntil = new Date(now + 30 * DAY);
  for (let start = 0; start < count; start += BATCH_SIZE) {
    const readers = Array.from({ length: Math.min(BATCH_SIZE, count - start) }, (_, at) => {
      const number = start + at;
      const createdAt = new Date(now - Math.round((730 * DAY * (count - number)) / count));
      return { number, isFounder: number < 40, row: { ...seededReader(number), createdAt } };
    });
    await insertRows(
      database,
      database.provider,
      'Member',
      readers
        .filter(({ number, isFounder }) => isFounder || number % 10 < 6)
        .map(({ number, isFounder, row }) => ({
          ...row,
          id: `member-${number}`,
          verifiedAt: number % 31 === 0 ? null : row.createdAt,
          suspendedAt: isFounder ? row.createdAt : null,
          paidUntil: number % 10 === 1 ? paidUntil : null,
          tiers: JSON.stringify(number % 10 === 1 ? { supporter: paidUntil.getTime() } : {}),
        })),
    );
    await insertRows(
      database,
      database.provider,
      'Subscriber',
      readers
        .filter(({ number }) => number % 10 !== 0)
        .map(({ number, row }) => ({
          ...row,
          id: `subscriber-${number}`,
          token: `token-${number}`,
          status: number % 53 === 0 ? 'suppressed' : number % 11 === 0 ? 'unsubscribed' : 'subscribed',
        })),
    );
    await insertRows(
      database,
      database.provider,
      'ReaderNote',
      readers
        .filter(({ number, isFounder }) => isFounder || number % 5 === 1)
        .map(({ isFounder, row }) => ({
          email: row.email,
          labels: JSON.stringify([isFounder ? 'founder' : 'friend']),
        })),
    );
  }
  await indexReaders(database, settings);
}
