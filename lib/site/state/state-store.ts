import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import { raiseCounter } from '@/lib/db/counters';
import type { Database, ChangeCounters, Transaction } from '@/lib/db/database';
import {
  isSameState,
  reconcile,
  statusKey,
  standingAt,
  type PublishState,
  type StateRow,
} from './publish-state';

/** Prisma compiles each new shape of statement, which for a long one takes time and memory that it never returns. */
const ROWS_PER_STATEMENT = 50;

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

  /** Loads the rows that any process has changed since the last call. */
  async pull(counters?: ChangeCounters): Promise<void> {
    const revision = (counters ?? (await this.database.readCounters())).entries;
    if (revision === this.revision) return;
    // A lower count means that the database was restored or replaced.
    const since = revision < this.revision ? 0 : this.revision;
    if (since === 0) this.syncedLast = new Map();
    const changed = await this.database.entryState.findMany({ where: { revision: { gt: since } } });
    this.mirror = new Map([
      ...(since === 0 ? [] : this.mirror),
      ...changed.map((row): [string, PublishState] => [row.id, row]),
    ]);
    this.revision = revision;
  }

  /** Seeds a row for each new entry, and carries each edit of a file's publish keys over to its row. */
  async sync({ entries, collections, patched, version }: ContentIndex): Promise<void> {
    const only = this.syncedLast.size > 0 && version === this.syncedVersion + 1 && patched?.is;
    const stale = (only ? [only] : entries).filter((entry) => {
      if (this.syncedLast.get(entry.id) === entry) return false;
      const row = this.mirror.get(entry.id);
      return !row || !isSameState(reconcile(entry, row), row);
    });
    // What is live when a site is first opened is no news.
    const seed = (entry: Entry, row: PublishState | undefined): StateRow => {
      const [state, collection] = [reconcile(entry, row), collections.get(entry.collection)];
      if (row || !collection) return state;
      const { status } = standingAt(Date.now(), state, entry, collection);
      return {
        ...state,
        sighted: statusKey(status, state.publishAt?.getTime() ?? null),
        newsletter: status === 'published' ? 'existing' : null,
      };
    };
    const isFirstOpening = this.revision === 0;
    if (stale.length > 0 || isFirstOpening) await this.write(stale, isFirstOpening ? seed : reconcile);
    if (only) this.syncedLast.set(only.id, only);
    else this.syncedLast = new Map(entries.map((entry) => [entry.id, entry]));
    this.syncedVersion = version;
  }

  /** Like `sync`, in memory alone. */
  assume({ entries }: ContentIndex): void {
    this.mirror = new Map([
      ...this.mirror,
      ...entries.map((entry): [string, StateRow] => [entry.id, reconcile(entry, this.mirror.get(entry.id))]),
    ]);
  }

  /** Rows are read again under the counter's lock, so a change by another process is built on and never undone. */
  async write(
    entries: Entry[],
    next: (entry: Entry, row: PublishState | undefined) => PublishState,
  ): Promise<void> {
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
    if (revision !== this.revision + 1) return this.pull();
    this.mirror = new Map([...this.mirror, ...written]);
    this.revision = revision;
  }
}

async function writeBatch(
  transaction: Transaction,
  entries: Entry[],
  next: (entry: Entry, row: PublishState | undefined) => PublishState,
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
