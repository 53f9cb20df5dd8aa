import fs from 'node:fs';
import path from 'node:path';
import { isUserError, UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import { READ_COUNTERS, type Connection, type Database, type ChangeCounters } from './database';
import { PrismaClient } from './generated/sqlite/client';
import { CREATE_LEDGER, IS_BEHIND, pendingMigrations, READ_LEDGER, TRANSACTION_LIMITS } from './migrations';
import { readerTriggers } from './reader-triggers';
import { sqliteAdapter } from './sqlite-adapter';
import { SqliteFile } from './sqlite-file';
import { toSqlValue } from './sqlite-values';

export async function openSqlite(file: string, mayMigrate: boolean): Promise<Database> {
  try {
    migrate(file, mayMigrate);
  } catch (error) {
    throw isUserError(error) ? error : explain(file, messageOf(error));
  }
  // In WAL mode a commit could otherwise be acknowledged before it has reached the disk.
  const writer = new SqliteFile(file).exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
  const database = new PrismaClient({
    adapter: sqliteAdapter(writer),
    transactionOptions: TRANSACTION_LIMITS,
  });
  // A connection of its own sees only what is committed, and waits for no transaction.
  const reader = new SqliteFile(file);
  const connection: Connection = {
    provider: 'sqlite',
    readCounters: () => reader.all(READ_COUNTERS)[0] as ChangeCounters,
    select: (sql, ...values) => reader.all(sql, ...values.map((value) => toSqlValue(value))),
    close: () => database.$disconnect().finally(() => [reader, writer].forEach((open) => open.close())),
  };
  return Object.assign(database, connection);
}

function migrate(file: string, mayMigrate: boolean): void {
  if (!mayMigrate) fs.accessSync(file);
  const connection = new SqliteFile(file);
  try {
    // Before anything is written, so that a database which is refused stays as it is.
    const hasLedger = connection.column(`SELECT 1 FROM sqlite_master WHERE name = '_migrations'`).length > 0;
    const [next] = pendingMigrations('sqlite', hasLedger ? connection.column<string>(READ_LEDGER) : []);
    if (next && !mayMigrate) throw new UserError(IS_BEHIND);
    if (next && hasLedger) copyAside(connection, `${file}.before-${next.name}`);
    connection.exec('PRAGMA journal_mode = WAL');
    if (!next) return;
    // A migration changes a column by copying its table, which must not set off cascading deletes.
    connection.exec('PRAGMA foreign_keys = OFF');
    connection.transaction(() => {
      connection.exec(CREATE_LEDGER);
      const applied = connection.column<string>(READ_LEDGER);
      for (const { name, sql } of pendingMigrations('sqlite', applied)) {
        connection.exec(sql);
        connection.run('INSERT INTO "_migrations" VALUES (?)', name);
      }
      connection.exec(readerTriggers('sqlite'));
    });
  } finally {
    connection.close();
  }
}

/** Renamed once it is whole. If it cannot be made, nothing is migrated. */
function copyAside(connection: SqliteFile, copy: string): void {
  const draft = `${copy}.${process.pid}`;
  try {
    connection.run('VACUUM INTO ?', draft);
    if (!fs.existsSync(copy)) fs.renameSync(draft, copy);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function explain(file: string, cause: string): UserError {
  return new UserError(
    `Cannot open the database ${file}: ${cause}. Check that it is a SQLite file and that ${path.dirname(file)} is writable.`,
  );
}
