import path from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import Sqlite from 'better-sqlite3';
import { isUserError, UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import { READ_PULSE, type Connection, type Database, type Pulse } from './database';
import { PrismaClient } from './generated/sqlite/client';
import { CREATE_LEDGER, pendingMigrations, READ_LEDGER, TRANSACTION_LIMITS } from './migrations';
import { queuedAdapter } from './queued-adapter';

const BUSY_TIMEOUT_MS = 15_000;

export async function openSqlite(file: string): Promise<Database> {
  try {
    migrate(file);
  } catch (error) {
    throw isUserError(error) ? error : explain(file, messageOf(error));
  }
  const adapter = queuedAdapter(new PrismaBetterSqlite3({ url: file, timeout: BUSY_TIMEOUT_MS }));
  const database = new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS });
  // In WAL mode the driver would otherwise acknowledge a commit before it has reached the disk.
  await database.$executeRaw`PRAGMA synchronous = FULL`;
  // A connection of its own sees only what is committed, and waits for no transaction.
  const reader = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  const pulse = reader.prepare(READ_PULSE);
  const connection: Connection = {
    provider: 'sqlite',
    readPulse: () => pulse.get() as Pulse,
    close: () => database.$disconnect().finally(() => reader.close()),
  };
  return Object.assign(database, connection);
}

function migrate(file: string): void {
  const connection = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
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
    });
    applyPending.immediate();
  } finally {
    connection.close();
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
