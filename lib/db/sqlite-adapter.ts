import { setImmediate as nextLoopTurn } from 'node:timers/promises';
import {
  DriverAdapterError,
  type SqlDriverAdapter,
  type SqlDriverAdapterFactory,
  type SqlQuery,
  type SqlResultSet,
  type Transaction,
} from '@prisma/driver-adapter-utils';
import { messageOf } from '@/lib/text/problem';
import type { SqliteFile } from './sqlite-file';
import { toResultSet, toSqlValues } from './sqlite-values';

const NAMES = { provider: 'sqlite', adapterName: 'looseleaf-sqlite' } as const;
/** The driver never waits, so a long queue would keep the server from answering anyone until its end. */
const MOST_MS_AT_A_STRETCH = 2;

/**
 * Lets Prisma use one connection. A write made while another request's transaction is open would join it, be
 * acknowledged, and vanish with its rollback, so every statement waits its turn.
 */
export function sqliteAdapter(file: SqliteFile): SqlDriverAdapterFactory {
  let lastTurn = Promise.resolve();
  let stretch: { began: number; ended: Promise<unknown> } | null = null;

  async function takeTurn(): Promise<() => void> {
    const previous = lastTurn;
    let endTurn = (): void => undefined;
    lastTurn = new Promise((resolve) => (endTurn = resolve));
    await previous;
    if (stretch && performance.now() - stretch.began > MOST_MS_AT_A_STRETCH) await stretch.ended;
    stretch ??= { began: performance.now(), ended: nextLoopTurn().then(() => (stretch = null)) };
    return endTurn;
  }

  async function inTurn<Result>(work: () => Result): Promise<Result> {
    const endTurn = await takeTurn();
    return forPrisma(work).finally(endTurn);
  }

  function query(asked: SqlQuery): SqlResultSet {
    const { columns, rows, run } = file.prepare(asked.sql);
    if (columns.length > 0) return toResultSet(columns, rows(toSqlValues(asked)));
    run(toSqlValues(asked));
    return toResultSet([], []);
  }

  function execute(asked: SqlQuery): number {
    const { columns, rows, run } = file.prepare(asked.sql);
    return columns.length > 0 ? rows(toSqlValues(asked)).length : Number(run(toSqlValues(asked)).changes);
  }

  async function startTransaction(): Promise<Transaction> {
    const endTurn = await takeTurn();
    await forPrisma(() => file.begin()).catch((error: unknown) => {
      endTurn();
      throw error;
    });
    let isOpen = true;
    const inside = <Result>(work: () => Result): Promise<Result> =>
      isOpen ? forPrisma(work) : Promise.reject(new Error('This transaction has ended.'));
    const end = async (): Promise<void> => {
      if (isOpen) file.rollBack();
      isOpen = false;
      endTurn();
    };
    return {
      ...NAMES,
      // Prisma sends neither COMMIT nor ROLLBACK itself.
      options: { usePhantomQuery: true },
      queryRaw: (asked) => inside(() => query(asked)),
      executeRaw: (asked) => inside(() => execute(asked)),
      commit: () =>
        inside(() => {
          file.exec('COMMIT');
          isOpen = false;
        }).finally(end),
      rollback: end,
    };
  }

  const adapter: SqlDriverAdapter = {
    ...NAMES,
    queryRaw: (asked) => inTurn(() => query(asked)),
    executeRaw: (asked) => inTurn(() => execute(asked)),
    executeScript: (script) => inTurn(() => void file.exec(script)),
    // Whoever opened the file closes it, once those before have had their turn.
    dispose: () => inTurn(() => undefined),
    startTransaction,
  };
  return { ...NAMES, connect: async () => adapter };
}

/** Words a fault so that Prisma gives it its usual code. The two drivers share only SQLite's messages. */
async function forPrisma<Result>(work: () => Result): Promise<Result> {
  try {
    return work();
  } catch (error) {
    const message = messageOf(error);
    const [, constraint, columns = ''] =
      /^(UNIQUE|FOREIGN KEY) constraint failed:? ?(.*)/.exec(message) ?? [];
    const fields = columns.split(', ').map((column) => column.replace(/^.*\./, ''));
    if (constraint === 'UNIQUE')
      throw new DriverAdapterError({ kind: 'UniqueConstraintViolation', constraint: { fields } });
    if (constraint) throw new DriverAdapterError({ kind: 'ForeignKeyConstraintViolation' });
    throw new DriverAdapterError({ kind: 'sqlite', extendedCode: 1, message, originalMessage: message });
  }
}
