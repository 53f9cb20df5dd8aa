import type { ImportReport, Person, Skipped } from '@/lib/accounts/address-list';
import type { Database, Rows } from '@/lib/db/database';
import { containing, inBatches, pageOf, type Paged } from '@/lib/db/paging';
import { csvHeader, csvLines } from '@/lib/text/csv';
import { randomToken } from '@/lib/text/secrets';
import { asBoolean } from '@/lib/text/values';

export const SUBSCRIBER_STATUSES = ['subscribed', 'pending', 'unsubscribed', 'suppressed'] as const;
type SubscriberStatus = (typeof SUBSCRIBER_STATUSES)[number];

const KNOWN: Record<string, string> = {
  subscribed: 'They are subscribed already.',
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
  { people, skipped }: { people: Person[]; skipped: Skipped[] },
): Promise<ImportReport> {
  const left = [...skipped];
  let added = 0;
  for (let start = 0; start < people.length; start += 100) {
    const batch = people.slice(start, start + 100);
    await database.$transaction(async (transaction) => {
      const rows = await transaction.subscriber.findMany({
        where: { email: { in: batch.map(({ email }) => email) } },
        select: { email: true, status: true },
      });
      const fresh = [];
      for (const { line, email, name, cells } of batch) {
        const [stated, known] = [statusIn(cells), rows.find((row) => row.email === email)?.status];
        const hasLeft = stated === 'unsubscribed' || stated === 'suppressed';
        if (hasLeft && known)
          await transaction.subscriber.updateMany({ where: { email }, data: { status: stated } });
        if (!known && stated !== 'pending') fresh.push({ email, name, status: stated, token: randomToken() });
        const reason = hasLeft
          ? 'The file says that they have left, so they will not be mailed.'
          : known
            ? KNOWN[known]
            : stated === 'pending'
              ? 'The file says that they never confirmed.'
              : null;
        if (reason) left.push({ line, email, reason });
        else added++;
      }
      await transaction.subscriber.createMany({ data: fresh });
    });
  }
  return { added, skipped: left.sort((a, b) => a.line - b.line) };
}

/** By the columns of Ghost, Mailchimp, Substack and our own export. */
function statusIn(cells: Person['cells']): SubscriberStatus {
  const status = (cells.get('status') ?? cells.get('emailmarketingstatus') ?? '').toLowerCase();
  if (cells.get('cleantime') || /^(cleaned|bounced|suppressed|complained)/.test(status)) return 'suppressed';
  const isOff =
    ['subscribedtoemails', 'subscribed'].some((key) => asBoolean(cells.get(key)) === false) ||
    ['emaildisabled', 'unsubscribed'].some((key) => asBoolean(cells.get(key)));
  if (isOff || cells.get('unsubtime') || cells.get('deletedat') || /^(unsub|cancel)/.test(status))
    return 'unsubscribed';
  return /^(pending|unconfirmed|non-?subscribed|transactional)/.test(status) ? 'pending' : 'subscribed';
}
