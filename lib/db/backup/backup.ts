import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { loadSecret, prepareDataDir } from '@/lib/config/data-dir';
import type { DatabaseTarget, Environment } from '@/lib/config/environment';
import { isUserError, UserError } from '@/lib/config/user-error';
import { RESTORED_AT, RESTORED_EARLY_BY } from '../counters';
import type { Database, Transaction } from '../database';
import { openDatabase } from '../open-database';
import { messageOf } from '@/lib/text/problem';
import { sign } from '@/lib/text/secrets';
import { copyRows, tableOf, TABLES, WHOLE_COPY, type TableName } from './copy-rows';

/** A backup is a SQLite database, so that a later release opens it through the same migrations as any other. */
export async function backUp(environment: Environment, file: string): Promise<void> {
  const { database: target, dataDir, authSecret } = environment;
  if (fs.existsSync(file)) throw new UserError(`${file} is there already. Name a new file.`);
  if (target.provider === 'sqlite' && !fs.existsSync(target.file))
    throw new UserError(`There is no database at ${target.file}. Check --site and LOOSELEAF_DATA_DIR.`);
  // Under another name until it is whole, so that half a backup never looks like one.
  const draft = `${file}.${process.pid}.part`;
  try {
    fs.writeFileSync(draft, '', { mode: 0o600 });
    if (target.provider === 'sqlite')
      withFile(target.file, (connection) => connection.prepare('VACUUM INTO ?').run(draft));
    else await copyFromPostgresql(target, draft);
    const secret =
      !authSecret && fs.existsSync(path.join(dataDir, 'secret')) ? loadSecret(environment) : null;
    withFile(draft, (connection) => {
      connection.exec('PRAGMA journal_mode = DELETE; CREATE TABLE "_backup" ("secret" TEXT, "proof" TEXT)');
      connection.prepare('INSERT INTO "_backup" VALUES (?, ?)').run(secret, proofOf(authSecret ?? secret));
    });
    fs.renameSync(draft, file);
  } catch (error) {
    throw isUserError(error)
      ? error
      : new UserError(
          `Cannot write ${file}: ${messageOf(error)}. Check its folder and the space on the disk.`,
        );
  } finally {
    for (const ending of ['', '-wal', '-shm']) fs.rmSync(draft + ending, { force: true });
  }
}

/** All or nothing. Says how many rows there were, and whether what was encrypted can still be read. */
export async function restore(
  environment: Environment,
  file: string,
): Promise<{ rows: number; isSecretOther: boolean }> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-restore-'));
  const opened: Database[] = [];
  try {
    // Migrations are applied to a copy.
    const copy = path.join(scratch, 'backup.db');
    const { secret, proof } = readBackup(file, copy);
    const source = await openDatabase({ provider: 'sqlite', file: copy });
    opened.push(source);
    if (environment.database.provider === 'sqlite') prepareDataDir(environment.dataDir);
    const target = await openDatabase(environment.database);
    opened.push(target);
    const rows = await target.$transaction(async (transaction) => {
      await refuseUnlessEmpty(transaction);
      const copied = await copyRows(source, transaction);
      await holdNewsletter(transaction);
      return copied;
    }, WHOLE_COPY);

    const secretFile = path.join(environment.dataDir, 'secret');
    if (secret && !environment.authSecret && !fs.existsSync(secretFile)) {
      prepareDataDir(environment.dataDir);
      fs.writeFileSync(secretFile, secret, { mode: 0o600, flush: true });
    }
    return { rows, isSecretOther: proof !== null && proof !== proofOf(loadSecret(environment)) };
  } finally {
    for (const database of opened) await database.close();
    fs.rmSync(scratch, { recursive: true });
  }
}

async function copyFromPostgresql(target: DatabaseTarget, file: string): Promise<void> {
  const source = await openDatabase(target, { mayMigrate: false });
  const copy = await openDatabase({ provider: 'sqlite', file });
  try {
    // One snapshot for all tables. SQLite's client, whose types both share, does not know this level.
    const snapshot = { ...WHOLE_COPY, isolationLevel: 'RepeatableRead' as 'Serializable' };
    await source.$transaction((from) => copy.$transaction((to) => copyRows(from, to), WHOLE_COPY), snapshot);
  } finally {
    await Promise.all([source.close(), copy.close()]);
  }
}

function readBackup(file: string, copy: string): { secret: string | null; proof: string | null } {
  try {
    fs.copyFileSync(file, copy);
    fs.chmodSync(copy, 0o600);
    return withFile(copy, (connection) => {
      if (connection.pragma('quick_check', { simple: true }) !== 'ok') throw new Error('it is damaged');
      return connection.prepare('SELECT * FROM "_backup"').get() as {
        secret: string | null;
        proof: string | null;
      };
    });
  } catch (error) {
    throw new UserError(
      `${file} is not a whole backup (${messageOf(error)}). Name a file that "looseleaf backup" wrote.`,
    );
  }
}

async function refuseUnlessEmpty(transaction: Transaction): Promise<void> {
  await transaction.counter.deleteMany();
  await transaction.rateLimit.deleteMany();
  for (const name of Object.keys(TABLES) as TableName[])
    if ((await tableOf(transaction, name).count()) > 0)
      throw new UserError(
        'This database is in use, and nothing was changed. Restore into a new one: set DATABASE_URL or LOOSELEAF_DATA_DIR, before any server starts on it.',
      );
}

/** The site that was backed up may have mailed more since. */
async function holdNewsletter(transaction: Transaction): Promise<void> {
  const now = Date.now();
  const minute = Math.ceil(now / 60_000);
  for (const [name, value] of [
    [RESTORED_AT, minute],
    [RESTORED_EARLY_BY, minute * 60_000 - now],
  ] as const)
    await transaction.counter.upsert({ where: { name }, create: { name, value }, update: { value } });
  await transaction.mailing.updateMany({
    where: { status: { in: ['sending', 'paused'] } },
    data: { status: 'cancelled', pausedFor: null },
  });
  await transaction.delivery.updateMany({
    where: { status: { in: ['pending', 'sending'] } },
    data: { status: 'unknown', note: 'It had not been sent when the backup was made.' },
  });
}

function proofOf(secret: string | null): string | null {
  return secret && sign(secret, 'backup', '').toString('hex', 0, 8);
}

function withFile<Result>(file: string, work: (connection: Sqlite.Database) => Result): Result {
  const connection = new Sqlite(file, { fileMustExist: true, timeout: 15_000 });
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}
