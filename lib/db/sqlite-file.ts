import { LRUCache } from 'lru-cache';
import {
  openDriver,
  type RunResult,
  type SqliteDriver,
  type SqlValue,
  type Statement,
} from './sqlite-driver';

const BUSY_TIMEOUT_MS = 15_000;

/** One connection to a SQLite file, which is made if it is not there. */
export class SqliteFile {
  private readonly driver: SqliteDriver;
  private isClosed = false;
  private readonly statements = new LRUCache<string, Statement>({
    maxSize: 200_000,
    maxEntrySize: 5000,
    sizeCalculation: (_, sql) => sql.length + 200,
  });

  constructor(file: string, busyTimeoutMs: number = BUSY_TIMEOUT_MS) {
    this.driver = openDriver(file);
    this.exec(`PRAGMA busy_timeout = ${busyTimeoutMs}`);
  }

  exec(script: string): this {
    this.driver.exec(script);
    return this;
  }

  prepare(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.driver.prepare(sql)));
    return statement;
  }

  /** For a statement that returns no rows. */
  run(sql: string, ...values: SqlValue[]): RunResult {
    return this.prepare(sql).run(values);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    const { columns, rows } = this.prepare(sql);
    return rows(values).map(
      (row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])) as Row,
    );
  }

  /** The first column of each row. */
  column<Value extends SqlValue>(sql: string, ...values: SqlValue[]): Value[] {
    return this.prepare(sql)
      .rows(values)
      .map(([first]) => first as Value);
  }

  /** A plain BEGIN that reads first cannot wait for another process's write, so this takes the lock at once. */
  begin(): void {
    this.exec('BEGIN IMMEDIATE');
  }

  /** SQLite has rolled back by itself after some faults, such as a full disk. */
  rollBack(): void {
    try {
      this.exec('ROLLBACK');
    } catch {
      // There was nothing to roll back.
    }
  }

  transaction(work: () => void): void {
    this.begin();
    try {
      work();
      this.exec('COMMIT');
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  /** libsql holds the file until its statements are collected, so the log is emptied into it here. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.statements.clear();
    try {
      this.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // Another process is using the log, or the file is no database.
    }
    this.driver.close();
  }
}
