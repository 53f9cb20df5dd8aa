import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Settings } from '@/lib/config/settings';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, Rows, Transaction } from '@/lib/db/database';
import { insertRows } from '@/lib/db/insert-rows';
import { groupBy } from '@/lib/text/group-by';
import { sha256 } from '@/lib/text/hash';
import { loadReaders, type Reader } from './load-readers';
import { wordsOf } from './reader-words';
import { segmentName } from './segments';

/** The label under which every reader is listed. */
export const EVERYONE = '';

/** Few enough that no other write waits long for one transaction. */
const BATCH_SIZE = 250;

/**
 * Brings the index up to date with the readers whose rows have changed, or whose plan has run out. False where the
 * time was up first, as after a large import. Whatever reads the index calls this before.
 */
export async function indexReaders(
  database: Database,
  settings: Settings,
  milliseconds = Infinity,
): Promise<boolean> {
  const deadline = Date.now() + milliseconds;
  while (await hasWork(database)) {
    if (Date.now() >= deadline) return false;
    await database.$transaction((transaction) => indexBatch(transaction, database.provider, settings));
    // SQLite answers without ever yielding to the requests that wait.
    await nextTurn();
  }
  return true;
}

async function hasWork(database: Database): Promise<boolean> {
  const found =
    (await database.staleReader.findFirst({ orderBy: { id: 'asc' } })) ??
    (await database.readerListing.findFirst(outdated()));
  return found !== null;
}

function outdated(): { where: { recheckAt: { lte: Date } }; orderBy: { recheckAt: 'asc' } } {
  return { where: { recheckAt: { lte: new Date() } }, orderBy: { recheckAt: 'asc' } };
}

async function indexBatch(
  transaction: Transaction,
  provider: Database['provider'],
  settings: Settings,
): Promise<void> {
  // One process at a time, or both would count the same change.
  await raiseCounter(transaction, 'readers');
  // Read before the rows, so that a change which commits meanwhile keeps its own mark.
  const marks = await transaction.staleReader.findMany({ orderBy: { id: 'asc' }, take: BATCH_SIZE });
  const lapsed = await transaction.readerListing.findMany({ ...outdated(), take: BATCH_SIZE });
  const emails = [...new Set([...marks, ...lapsed].map(({ email }) => email))];
  const readers = await loadReaders(transaction, settings, emails);

  const where = { email: { in: emails } };
  const [before, after] = [await transaction.readerListing.findMany({ where }), readers.flatMap(listingsOf)];
  await transaction.readerListing.deleteMany({ where });
  await transaction.readerWord.deleteMany({
    where: { key: { in: [...new Set(before.map(({ key }) => key))] } },
  });
  await insertRows(transaction, provider, 'ReaderListing', after);
  await insertRows(transaction, provider, 'ReaderWord', readers.flatMap(wordRowsOf));
  await recount(transaction, before, after);
  await transaction.staleReader.deleteMany({ where: { id: { in: marks.map(({ id }) => id) } } });
}

/** Digits and a to f only, of one length, which every collation sorts alike. */
function keyOf({ joinedAt, email }: Reader): string {
  return Math.max(joinedAt.getTime(), 0).toString(16).padStart(12, '0') + sha256(email).slice(0, 16);
}

function wordRowsOf(reader: Reader): Rows.ReaderWord[] {
  const key = keyOf(reader);
  return wordsOf(reader).map((word) => ({ word, key }));
}

function listingsOf(reader: Reader): Rows.ReaderListing[] {
  const [key, segment, until] = [keyOf(reader), segmentName(reader), reader.tier?.until];
  return [EVERYONE, ...reader.labels].map((label) => ({
    ...{ label, key, segment, email: reader.email },
    recheckAt: label === EVERYONE ? (until ?? null) : null,
  }));
}

async function recount(
  transaction: Transaction,
  before: Rows.ReaderListing[],
  after: Rows.ReaderListing[],
): Promise<void> {
  const changes = [...before.map((row) => ({ ...row, by: -1 })), ...after.map((row) => ({ ...row, by: 1 }))];
  for (const group of groupBy(changes, ({ label, segment }) => `${segment}\n${label}`).values()) {
    const [{ label, segment }] = group as [Rows.ReaderListing & { by: number }];
    const total = group.reduce((sum, { by }) => sum + by, 0);
    if (total === 0) continue;
    await transaction.readerCount.upsert({
      where: { label_segment: { label, segment } },
      create: { label, segment, total },
      update: { total: { increment: total } },
    });
  }
  await transaction.readerCount.deleteMany({ where: { total: 0 } });
}
