import fs from 'node:fs';
import path from 'node:path';
import type { DatabaseTarget } from '@/lib/config/environment';
import { packagePath } from '@/lib/config/package-dir';
import { UserError } from '@/lib/config/user-error';

export interface Migration {
  name: string;
  sql: string;
}

export const CREATE_LEDGER = 'CREATE TABLE IF NOT EXISTS "_migrations" ("name" TEXT PRIMARY KEY)';
export const READ_LEDGER = 'SELECT "name" FROM "_migrations"';

/** Generous, because a large site seeds all its rows in one transaction. */
export const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 60_000 };

export const IS_BEHIND =
  'The database has not been migrated for this release, and this run may not do it. Start this release on it first. A preview needs production deployed first, or a database of its own and LOOSELEAF_OWN_DATABASE=1.';

/** The migrations still to apply, in order. Refuses a database that a later release has migrated. */
export function pendingMigrations(provider: DatabaseTarget['provider'], applied: string[]): Migration[] {
  const folder = packagePath('prisma', 'migrations', provider);
  const known = fs
    .readdirSync(folder)
    .filter((name) => /^\d/.test(name))
    .sort();
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new UserError(
      `The database is from a newer Looseleaf (it has the migration ${unknown}). Upgrade Looseleaf to open it.`,
    );
  }
  return known
    .filter((name) => !applied.includes(name))
    .map((name) => ({ name, sql: fs.readFileSync(path.join(folder, name, 'migration.sql'), 'utf8') }));
}
