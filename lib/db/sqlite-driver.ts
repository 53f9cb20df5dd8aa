import type Libsql from 'libsql';
import { packagePath } from '@/lib/config/package-dir';

export type SqlValue = string | number | bigint | Uint8Array | null;

export interface Column {
  name: string;
  /** As it was declared. Null for an expression. */
  type: string | null;
}

export interface RunResult {
  changes: number | bigint;
  lastInsertRowid: number | bigint;
}

export interface Statement {
  columns: Column[];
  rows: (values: SqlValue[]) => SqlValue[][];
  run: (values: SqlValue[]) => RunResult;
}

export interface SqliteDriver {
  exec: (script: string) => void;
  prepare: (sql: string) => Statement;
  close: () => void;
}

/** The part of `node:sqlite` that is used, which Node 20's types lack. */
interface NodeSqlite {
  DatabaseSync: new (file: string) => Omit<SqliteDriver, 'prepare'> & {
    prepare: (sql: string) => {
      columns: () => Column[];
      setReturnArrays: (isOn: boolean) => void;
      all: (...values: SqlValue[]) => SqlValue[][];
      run: (...values: SqlValue[]) => RunResult;
    };
  };
}

/** Neither driver needs an install script or a compiler. Node's own has the newer SQLite, but warns before 24.15. */
export function openDriver(file: string): SqliteDriver {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const isBuiltIn = major > 25 || (major === 24 && minor >= 15);
  return isBuiltIn ? openBuiltIn(file) : openLibsql(file);
}

function openBuiltIn(file: string): SqliteDriver {
  const database = new (process.getBuiltinModule('node:sqlite') as NodeSqlite).DatabaseSync(file);
  return {
    exec: (script) => database.exec(script),
    close: () => database.close(),
    prepare: (sql) => {
      const statement = database.prepare(sql);
      statement.setReturnArrays(true);
      return {
        columns: statement.columns(),
        rows: (values) => statement.all(...values),
        run: (values) => statement.run(...values),
      };
    },
  };
}

function openLibsql(file: string): SqliteDriver {
  // Out of a bundler's sight, so that it is loaded only where it is needed.
  const load = process.getBuiltinModule('node:module').createRequire(packagePath('package.json'));
  const database = new (load('libsql') as typeof Libsql)(file);
  return {
    exec: (script) => void database.exec(script),
    close: () => void database.close(),
    prepare: (sql) => {
      const statement = database.prepare(sql);
      const columns = statement.columns();
      if (columns.length > 0) statement.raw();
      const isWrite = /^\s*(INSERT|UPDATE|DELETE|REPLACE)\b/i.test(sql);
      // A write that meets a lock stays in progress, and then nothing commits again. So BEGIN meets the lock instead.
      const locking = <Result>(step: () => Result): Result => {
        if (!isWrite || database.inTransaction) return step();
        database.exec('BEGIN IMMEDIATE');
        try {
          const result = step();
          database.exec('COMMIT');
          return result;
        } finally {
          if (database.inTransaction) database.exec('ROLLBACK');
        }
      };
      return {
        columns,
        rows: (values) => locking(() => statement.all(values) as SqlValue[][]),
        run: (values) => locking(() => statement.run(values)),
      };
    },
  };
}
