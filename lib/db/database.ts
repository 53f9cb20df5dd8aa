import type { Prisma, PrismaClient } from './generated/sqlite/client';

export type * as Rows from './generated/sqlite/client';

/** The counters that tell a process of another's changes. */
export interface ChangeCounters {
  entries: number;
  comments: number;
  files: number;
}

export const READ_COUNTERS = `SELECT ${['entries', 'comments', 'files'].map((name) => `coalesce((SELECT "value" FROM "Counter" WHERE "name" = '${name}'), 0) AS "${name}"`).join(', ')}`;

export interface Connection {
  readonly provider: 'sqlite' | 'postgresql';
  /** Asked before every answer, so it goes straight to the driver. */
  readCounters(): ChangeCounters | Promise<ChangeCounters>;
  /**
   * The same shortcut for what a member's every request reads, where Prisma would take a third of its time. Each `?`
   * takes a value. Select only text and counts, since the drivers differ on the rest.
   */
  select<Row>(sql: string, ...values: (string | Date)[]): Row[] | Promise<Row[]>;
  close(): Promise<void>;
}

/** Both generated clients come from one schema, so one type describes either. */
export type Database = PrismaClient & Connection;
export type Transaction = Prisma.TransactionClient;

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'P2002';
}
