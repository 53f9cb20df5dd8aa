import type { Database, Rows, Transaction } from './database';

type Cell = string | number | Date | Uint8Array | null;

/** Keeps a statement of thirty columns below either database's limit on parameters. */
const ROWS_AT_ONCE = 1000;

/**
 * Several times quicker than `createMany`, which compiles a query for every row. All rows have the same columns, named
 * in our code, and those left out need a default in the database itself.
 */
export async function insertRows(
  transaction: Transaction,
  provider: Database['provider'],
  table: Rows.Prisma.ModelName,
  rows: Record<string, Cell>[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const batch = rows.slice(start, start + ROWS_AT_ONCE);
    let count = 0;
    const tuples = batch.map(
      () => `(${columns.map(() => (provider === 'sqlite' ? '?' : `$${++count}`)).join()})`,
    );
    await transaction.$executeRawUnsafe(
      `INSERT INTO "${table}" ("${columns.join('", "')}") VALUES ${tuples.join()}`,
      ...batch.flatMap((row) => columns.map((column) => row[column])),
    );
  }
}
