import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, ChangeCounters, Transaction } from '@/lib/db/database';
import { Newcomers, successorOf } from './newcomers';
import { atStart, nextState } from './next-state';
import { isSameState, statusKey, standingAt, type PublishState, type StateRow } from './publish-state';

/** Prisma compiles each new shape of statement, which for a long one takes time and memory that it never returns. */
const ROWS_PER_STATEMENT = 50;

type NextRow = (entry: Entry, row: PublishState | undefined) => StateRow;

/** The entries' rows, mirrored in memory. Keeping up with other processes costs one small query. */
export class StateStore {
  private mirror: ReadonlyMap<string, StateRow> = new Map();
  private revision = 0;
  private syncedVersion = 0;
  private syncedLast = new Map<string, Entry>();

  constructor(private readonly database: Database) {}

  /** Replaced, never changed, so that it can be part of a snapshot. */
  get rows(): ReadonlyMap<string, StateRow> {
    return this.mirror;
  }

  /** Loads the rows that any process has changed since the last call, and says whether it had to look. */
  async pull(counters?: ChangeCounters): Promise<boolean> {
    const revision = (counters ?? (await this.database.readCounters())).entries;
    if (revision === this.revision) return false;
    // A lower count means that the database was restored or replaced.
    const since = revision < this.revision ? 0 : this.revision;
    if (since === 0) this.syncedLast = new Map();
    const changed = await this.database.entryState.findMany({ where: { revision: { gt: since } } });
    this.mirror = new Map([
      ...(since === 0 ? [] : this.mirror),
      ...changed.map((row): [string, PublishState] => [row.id, row]),
    ]);
    this.revision = revision;
    return true;
  }

  /** Seeds a row for each new entry, carries each edit of a file over to its row, and notes which files have gone. */
  async sync(index: ContentIndex): Promise<void> {
    const { entries, patched, version } = index;
    const [now, isFirstOpening] = [Date.now(), this.revision === 0];
    const isSynced = this.syncedLast.size > 0 && version === this.syncedVersion;
    const only = this.syncedLast.size > 0 && version === this.syncedVersion + 1 && patched?.is;
    const stale = (only ? [only] : isSynced ? [] : entries).filter((entry) => {
      const row = this.mirror.get(entry.id);
      const hasCopies = index.copies.has(entry.id) || row?.restrictions?.includes('"copies"');
      if (this.syncedLast.get(entry.id) === entry && !hasCopies && !row?.missingSince) return false;
      return !row || !isSameState(nextState(entry, row, index, now), row);
    });
    if (stale.length > 0 || isFirstOpening)
      await this.write(stale, this.follower(index, now, isFirstOpening));
    if (only) this.syncedLast.set(only.id, only);
    else if (!isSynced) {
      await this.noteMissing(index, now);
      this.syncedLast = new Map(entries.map((entry) => [entry.id, entry]));
    }
    this.syncedVersion = version;
  }

  /** Like `sync`, in memory alone. */
  assume(index: ContentIndex): void {
    const next = this.follower(index, Date.now(), false);
    const rows = index.entries.map((entry): [string, StateRow] => {
      const row = this.mirror.get(entry.id);
      return [entry.id, { ...row, ...next(entry, row) }];
    });
    this.mirror = new Map([...this.mirror, ...rows]);
  }

  /** Stores which public files each of these entries guards. */
  async rememberMedia(changes: ReadonlyMap<string, string | null>): Promise<void> {
    await this.database.$transaction(async (transaction) => {
      const revision = await raiseCounter(transaction, 'entries');
      for (const [id, guardedMedia] of changes)
        await transaction.entryState.updateMany({ where: { id }, data: { guardedMedia, revision } });
    });
    await this.pull();
  }

  private follower(index: ContentIndex, now: number, isFirstOpening: boolean): NextRow {
    const [rows, isStart] = [this.mirror, this.syncedLast.size === 0];
    let newcomers: Newcomers | undefined;
    return (entry, row) => {
      if (row) return nextState(entry, isStart ? atStart(entry, row) : row, index, now);
      const collection = index.collections.get(entry.collection);
      if (!isFirstOpening || !collection)
        return (newcomers ??= new Newcomers(index, rows, now)).rowFor(entry);
      // What is live when a site is first opened is no news.
      const state = nextState(entry, undefined, index, now);
      const { status } = standingAt(now, state, entry, collection);
      return {
        ...state,
        sighted: statusKey(status, state.publishAt?.getTime() ?? null),
        newsletter: status === 'published' ? 'existing' : null,
      };
    };
  }

  /** Marks the rows whose entry has gone, and hands their comments to any entry that has taken its place. */
  private async noteMissing(index: ContentIndex, now: number): Promise<void> {
    const gone = [...this.mirror.values()].filter(
      ({ id, missingSince }) => !missingSince && !index.byId.has(id),
    );
    if (gone.length === 0) return;
    await this.database.$transaction(async (transaction) => {
      const revision = await raiseCounter(transaction, 'entries');
      for (let start = 0; start < gone.length; start += ROWS_PER_STATEMENT) {
        const ids = gone.slice(start, start + ROWS_PER_STATEMENT).map(({ id }) => id);
        const data = { missingSince: new Date(now), revision };
        await transaction.entryState.updateMany({ where: { id: { in: ids } }, data });
        const discussed = await transaction.comment.groupBy({
          by: ['entryId'],
          where: { entryId: { in: ids } },
        });
        for (const { entryId } of discussed) {
          const row = this.mirror.get(entryId);
          // A file that is only broken or empty will be back.
          const isWaiting = row && index.files.has(row.file) && !index.byFile.has(row.file);
          const successor = row && !isWaiting && successorOf(row, index);
          if (successor)
            await transaction.comment.updateMany({ where: { entryId }, data: { entryId: successor.id } });
        }
      }
    });
    await this.pull();
  }

  /** Rows are read again under the counter's lock, so a change by another process is built on and never undone. */
  async write(entries: Entry[], next: NextRow): Promise<void> {
    const written: [string, PublishState][] = [];
    const revision = await this.database.$transaction(async (transaction) => {
      const raised = await raiseCounter(transaction, 'entries');
      for (let start = 0; start < entries.length; start += ROWS_PER_STATEMENT) {
        const states = await writeBatch(
          transaction,
          entries.slice(start, start + ROWS_PER_STATEMENT),
          next,
          raised,
        );
        written.push(
          ...states.map((state): [string, StateRow] => [
            state.id,
            { ...this.mirror.get(state.id), ...state },
          ]),
        );
      }
      return raised;
    });
    if (revision !== this.revision + 1) return void (await this.pull());
    this.mirror = new Map([...this.mirror, ...written]);
    this.revision = revision;
  }
}

async function writeBatch(
  transaction: Transaction,
  entries: Entry[],
  next: NextRow,
  revision: number,
): Promise<PublishState[]> {
  const found = await transaction.entryState.findMany({ where: { id: { in: entries.map(({ id }) => id) } } });
  const rows = new Map(found.map((row) => [row.id, row]));
  const states = entries.map((entry) => next(entry, rows.get(entry.id)));
  const fresh = states.filter(({ id }) => !rows.has(id));
  if (fresh.length > 0)
    await transaction.entryState.createMany({ data: fresh.map((state) => ({ ...state, revision })) });
  for (const state of states.filter(({ id }) => rows.has(id))) {
    await transaction.entryState.update({
      where: { id: state.id },
      data: { ...state, revision },
      select: { id: true },
    });
  }
  return states;
}
