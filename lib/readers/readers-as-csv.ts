import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import { csvHeader, csvLines } from '@/lib/text/csv';
import { EVERYONE, indexReaders } from './index-readers';
import { loadReaders } from './load-readers';
import { isInSegment, type SegmentFilter } from './segments';

/** The readers whom a filter leaves, oldest first. */
export async function* readersAsCsv(
  database: Database,
  settings: Settings,
  { label = EVERYONE, ...filter }: SegmentFilter & { label?: string },
): AsyncGenerator<string> {
  await indexReaders(database, settings);
  yield csvHeader(['email', 'name', 'status', 'account', 'plan', 'roles', 'labels', 'note', 'created_at']);
  for (let after = ''; ;) {
    const rows = await database.readerListing.findMany({
      where: { label, key: { gt: after } },
      orderBy: { key: 'asc' },
      take: 500,
    });
    const last = rows.at(-1);
    if (!last) return;
    after = last.key;
    const emails = rows.filter(({ segment }) => isInSegment(segment, filter)).map(({ email }) => email);
    const notes = await database.readerNote.findMany({ where: { email: { in: emails } } });
    yield csvLines(
      (await loadReaders(database, settings, emails)).map(({ email, name, newsletter, ...reader }) => [
        // Another service would take a word that it does not know, or none, as leave to mail them.
        ...[email, name, newsletter === 'none' ? 'unsubscribed' : newsletter, reader.account],
        ...[reader.tier?.title ?? '', reader.roles.join(', '), reader.labels.join(', ')],
        ...[notes.find((note) => note.email === email)?.text ?? '', reader.joinedAt.toISOString()],
      ]),
    );
  }
}
