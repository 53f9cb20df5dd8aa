import {
  BATCH_SIZE,
  unreadColumnsNote,
  type AddressList,
  type ImportReport,
  type ListOptions,
  type Person,
} from '@/lib/accounts/address-list';
import type { Database, Rows } from '@/lib/db/database';
import { containing, inBatches, pageOf, type Paged } from '@/lib/db/paging';
import { csvHeader, csvLines } from '@/lib/text/csv';
import { Findings } from '@/lib/text/findings';
import { randomToken } from '@/lib/text/secrets';
import { own } from '@/lib/text/values';

export const SUBSCRIBER_STATUSES = ['subscribed', 'pending', 'unsubscribed', 'suppressed'] as const;
type SubscriberStatus = (typeof SUBSCRIBER_STATUSES)[number];

export const SUBSCRIBED_ALREADY = 'They are subscribed already.';
export const HAS_LEFT = 'The file says that they have left, so they will not be emailed.';

const KNOWN: Record<string, string> = {
  subscribed: SUBSCRIBED_ALREADY,
  pending: 'They have been asked to confirm.',
  unsubscribed: 'They have left, and only they can subscribe again.',
  suppressed: 'Their mail server has refused them for good.',
};

export async function listSubscribers(
  database: Database,
  { search, status, page }: { search: string; status: SubscriberStatus; page: number },
): Promise<
  Paged<Pick<Rows.Subscriber, 'email' | 'name' | 'createdAt'>> & { counts: Record<string, number> }
> {
  const match = containing(database, search);
  const where = { status, ...(search && { OR: [{ email: match }, { name: match }] }) };
  const counted = await database.subscriber.groupBy({ by: ['status'], _count: true });
  const found = await pageOf(page, database.subscriber.count({ where }), (range) =>
    database.subscriber.findMany({
      where,
      orderBy: [{ createdAt: 'desc' }, { email: 'asc' }],
      select: { email: true, name: true, createdAt: true },
      ...range,
    }),
  );
  return { ...found, counts: Object.fromEntries(counted.map((row) => [row.status, row._count])) };
}

/** Those who left are in it too, so that the next service knows not to mail them. */
export async function* subscribersAsCsv(database: Database): AsyncGenerator<string> {
  yield csvHeader(['email', 'name', 'status', 'created_at']);
  for await (const rows of inBatches((range) => database.subscriber.findMany(range)))
    yield csvLines(
      rows.map(({ email, name, status, createdAt }) => [email, name, status, createdAt.toISOString()]),
    );
}

/** Sends no mail. An address that is known stays as it is, unless the file says that it has left. */
export async function importSubscribers(
  database: Database,
  { people, notes, otherColumns, ...list }: AddressList,
  { dryRun, onProgress }: ListOptions = {},
): Promise<ImportReport> {
  const [skipped, findings] = [[...list.skipped], new Findings()];
  let added = 0;
  for (let start = 0; start < people.length; start += BATCH_SIZE) {
    const batch = people.slice(start, start + BATCH_SIZE);
    await database.$transaction(async (transaction) => {
      const rows = await transaction.subscriber.findMany({
        where: { email: { in: batch.map(({ email }) => email) } },
        select: { email: true, status: true },
      });
      const fresh: Rows.Prisma.SubscriberCreateManyInput[] = [];
      for (const person of batch) {
        const { line, email, name, joinedAt, subscription } = person;
        const [status, known] = [
          subscription?.meaning ?? 'subscribed',
          rows.find((row) => row.email === email)?.status,
        ];
        const hasLeft = status === 'unsubscribed' || status === 'suppressed';
        const reason = hasLeft ? HAS_LEFT : reasonToSkip(person, known);
        if (reason) skipped.push({ line, email, reason });
        else added++;
        if (!reason && !subscription)
          findings.add({ what: 'Addresses taken as subscribed, because the file gives them no status' });
        const state = {
          status,
          ...(status === 'suppressed' && {
            suppressedFor: 'An imported list said so.',
            suppressedAt: new Date(),
          }),
        };
        // An admin can lift a suppression, which must not bring back someone who has left.
        if (hasLeft && known && known !== 'unsubscribed' && known !== status && !dryRun)
          await transaction.subscriber.updateMany({ where: { email }, data: state });
        if (!known && (hasLeft || !reason))
          fresh.push({ ...state, email, name, token: randomToken(), createdAt: joinedAt });
      }
      if (!dryRun) await transaction.subscriber.createMany({ data: fresh });
    });
    onProgress?.(start + batch.length, people.length);
  }
  return {
    added,
    skipped: skipped.sort((a, b) => a.line - b.line),
    notes: [...notes, ...findings.lines(), ...unreadColumnsNote(otherColumns)],
  };
}

function reasonToSkip({ subscription, suspension }: Person, known: string | undefined): string | null {
  const unknown = subscription?.unknown ?? suspension?.unknown;
  if (unknown)
    return `"${unknown}" is not understood, so ${known ? 'nothing was changed' : 'they were not subscribed'}. Write "subscribed" or "unsubscribed".`;
  if (known) return own(KNOWN, known) ?? 'They are on the list already.';
  if (subscription?.meaning === 'pending') return 'The file says that they never confirmed.';
  return suspension?.meaning === 'yes' ? 'The file says that they are suspended.' : null;
}
