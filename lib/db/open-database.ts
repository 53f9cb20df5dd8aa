import type { DatabaseTarget } from '@/lib/config/environment';
import type { Database } from './database';

/** Applies pending migrations and connects. Open one per process: SQLite's queue lives in the client. */
export async function openDatabase(target: DatabaseTarget): Promise<Database> {
  // Loaded on demand, so that a process holds one driver and one query compiler.
  if (target.provider === 'sqlite') return (await import('./open-sqlite')).openSqlite(target.file);
  return (await import('./open-postgresql')).openPostgresql(target.url);
}
