import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { errorCode, isUserError, UserError } from '@/lib/config/user-error';
import { messageOf } from '@/lib/text/problem';
import { READ_COUNTERS, type Connection, type Database, type ChangeCounters } from './database';
import { connectionRemedy } from './explain-fault';
import { PrismaClient } from './generated/postgresql/client';
import { CREATE_LEDGER, IS_BEHIND, pendingMigrations, READ_LEDGER, TRANSACTION_LIMITS } from './migrations';
import type { OpenOptions } from './open-database';
import { readerTriggers } from './reader-triggers';

/** Any fixed number: instances that start together queue on it, so that one of them migrates. */
const MIGRATION_LOCK = 1_005_313_347;

export async function openPostgresql(
  url: string,
  { mayMigrate, isServerless }: Required<OpenOptions>,
): Promise<Database> {
  const config = { connectionString: url, connectionTimeoutMillis: 8000 };
  try {
    await migrate(new pg.Client(config), mayMigrate);
  } catch (error) {
    if (isUserError(error)) throw error;
    const host = URL.canParse(url) ? new URL(url).host : 'the given address';
    const cause = messageOf(error) || errorCode(error);
    throw new UserError(
      `Cannot use the PostgreSQL database at ${host}: ${cause}. ${connectionRemedy(error)}`,
    );
  }
  const pool = new pg.Pool({ ...config, ...(isServerless && { max: 5, idleTimeoutMillis: 5000 }) });
  if (isServerless) (await import('@/lib/config/vercel-functions')).attachDatabasePool(pool);
  // A connection that the server ends is replaced. Without a listener, that would end the process.
  pool.on('error', () => undefined).on('connect', (connected) => connected.on('error', () => undefined));
  const client = new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: TRANSACTION_LIMITS });
  const connection: Connection = {
    provider: 'postgresql',
    readCounters: async () => (await pool.query(READ_COUNTERS)).rows[0] as ChangeCounters,
    select: async (sql, ...values) => {
      let count = 0;
      // The driver would write a time in this machine's zone, and the columns hold UTC.
      const texts = values.map((value) => (value instanceof Date ? value.toISOString() : value));
      return (
        await pool.query(
          sql.replaceAll('?', () => `$${++count}`),
          texts,
        )
      ).rows;
    },
    close: () => client.$disconnect().finally(() => (pool.ending ? undefined : pool.end())),
  };
  return Object.assign(client, connection) as unknown as Database;
}

async function migrate(client: pg.Client, mayMigrate: boolean): Promise<void> {
  // The pending query rejects too; without a listener the same error would end the process.
  client.on('error', () => undefined);
  await client.connect();
  try {
    await client.query('BEGIN');
    await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await client.query(CREATE_LEDGER);
    const applied = (await client.query<{ name: string }>(READ_LEDGER)).rows.map((row) => row.name);
    const pending = pendingMigrations('postgresql', applied);
    for (const { name, sql } of pending) {
      // Ending the connection rolls back even the ledger.
      if (!mayMigrate) throw new UserError(IS_BEHIND);
      await client.query(sql);
      await client.query('INSERT INTO "_migrations" VALUES ($1)', [name]);
    }
    if (pending.length > 0) await client.query(readerTriggers('postgresql'));
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}
