import type { DatabaseTarget } from '@/lib/config/environment';
import type { Database } from './database';

export interface OpenOptions {
  /** Otherwise a database that is behind is refused. */
  mayMigrate?: boolean;
  /** On Vercel each instance keeps few connections, and lets go of them before it is frozen. */
  isServerless?: boolean;
}

/** Applies pending migrations and connects. Open one per process: SQLite's queue lives in the client. */
export async function openDatabase(
  target: DatabaseTarget,
  { mayMigrate = true, isServerless = false }: OpenOptions = {},
): Promise<Database> {
  // Loaded on demand, so that a process holds one driver and one query compiler.
  if (target.provider === 'sqlite')
    return (await import('./open-sqlite')).openSqlite(target.file, mayMigrate);
  return (await import('./open-postgresql')).openPostgresql(target.url, { mayMigrate, isServerless });
}
