import fs from 'node:fs';
import path from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import Sqlite from 'better-sqlite3';
import { isUserError, UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import { READ_COUNTERS, type Connection, type Database, type ChangeCounters } from './database';
import { PrismaClient } from './generated/sqlite/client';
import { CREATE_LEDGER, IS_BEHIND, pendingMigrations, READ_LEDGER, TRANSACTION_LIMITS } from './migrations';
import { queuedAdapter } from './queued-adapter';
import { readerTriggers } from './reader-triggers';

const BUSY_TIMEOUT_MS = 15_000;

export async function openSqlite(file: string, mayMigrate: boolean): Promise<Database> {
  try {
    migrate(file, mayMigrate);
  } catch (error) {
    throw isUserError(error) ? error : explain(file, messageOf(error));
  }
  const adapter = queuedAdapter(new PrismaBetterSqlite3({ url: file, timeout: BUSY_TIMEOUT_MS }));
  const database = new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS });
  // In WAL mode the driver would otherwise acknowledge a commit before it has reached the disk.
  await database.$executeRaw`PRAGMA synchronous = FULL`;
  // A connection of its own sees only what is committed, and waits for no transaction.
  const reader = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  const counters = reader.prepare(READ_COUNTERS);
  const connection: Connection = {
    provider: 'sqlite',
    readCounters: () => counters.get() as ChangeCounters,
    close: () => database.$disconnect().finally(() => reader.close()),
  };
  return Object.assign(database, connection);
}

function migrate(file: string, mayMigrate: boolean): void {
  const connection = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS, fileMustExist: !mayMigrate });
  try {
    // Before anything is written, so that a database which is refused stays as it is.
    const hasLedger =
      connection.prepare(`SELECT 1 FROM sqlite_master WHERE name = '_migrations'`).get() !== undefined;
    const [next] = pendingMigrations(
      'sqlite',
      hasLedger ? connection.prepare<[], string>(READ_LEDGER).pluck().all() : [],
    );
    if (next && !mayMigrate) throw new UserError(IS_BEHIND);
    if (next && hasLedger) copyAside(connection, `${file}.before-${next.name}`);
    connection.pragma('journal_mode = WAL');
    // A migration changes a column by copying its table, which must not set off cascading deletes.
    connection.pragma('foreign_keys = OFF');
    const applyPending = connection.transaction(() => {
      connection.exec(CREATE_LEDGER);
      const applied = connection.prepare<[], string>(READ_LEDGER).pluck().all();
      for (const { name, sql } of pendingMigrations('sqlite', applied)) {
        connection.exec(sql);
        connection.prepare('INSERT INTO "_migrations" VALUES (?)').run(name);
      }
      connection.exec(readerTriggers('sqlite'));
    });
    if (next) applyPending.immediate();
  } finally {
    connection.close();
  }
}

/** Renamed once it is whole. If it cannot be made, nothing is migrated. */
function copyAside(connection: Sqlite.Database, copy: string): void {
  const draft = `${copy}.${process.pid}`;
  try {
    connection.prepare('VACUUM INTO ?').run(draft);
    if (!fs.existsSync(copy)) fs.renameSync(draft, copy);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function explain(file: string, cause: string): UserError {
  if (/bindings file|NODE_MODULE_VERSION/.test(cause)) {
    return new UserError(
      'The SQLite driver is not built for this Node. Allow its install script, then run "npm rebuild better-sqlite3".',
    );
  }
  return new UserError(
    `Cannot open the database ${file}: ${cause}. Check that it is a SQLite file and that ${path.dirname(file)} is writable.`,
  );
}
