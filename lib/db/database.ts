import type { Prisma, PrismaClient } from './generated/sqlite/client';

export type * as Rows from './generated/sqlite/client';

/** Both generated clients come from one schema, so one type describes either. */
export type Database = PrismaClient & { readonly provider: 'sqlite' | 'postgresql' };
export type Transaction = Prisma.TransactionClient;

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'P2002';
}
