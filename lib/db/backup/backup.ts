import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { loadSecret, prepareDataDir } from '@/lib/config/data-dir';
import type { DatabaseTarget, Environment } from '@/lib/config/environment';
import { log } from '@/lib/config/log';
import { isUserError, UserError } from '@/lib/config/user-error';
import { RESTORED_AT, RESTORED_EARLY_BY } from '../counters';
import type { Database, Transaction } from '../database';
import { openDatabase } from '../open-database';
import { SqliteFile } from '../sqlite-file';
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
  const rows = `${draft}-rows`;
  try {
    for (const name of [draft, rows]) fs.writeFileSync(name, '', { mode: 0o600 });
    if (target.provider !== 'sqlite') await copyFromPostgresql(target, rows);
    const source = target.provider === 'sqlite' ? target.file : rows;
    withFile(source, (connection) => connection.run('VACUUM INTO ?', draft));
    const secret =
      !authSecret && fs.existsSync(path.join(dataDir, 'secret')) ? loadSecret(environment) : null;
    withFile(draft, (connection) => {
      connection.exec('PRAGMA journal_mode = DELETE; CREATE TABLE "_backup" ("secret" TEXT, "proof" TEXT)');
      // A prepared statement would keep the file open, and Windows could not rename it.
      const values = [secret, proofOf(authSecret ?? secret)].map((text) =>
        text === null ? 'NULL' : `CAST(x'${Buffer.from(text).toString('hex')}' AS TEXT)`,
      );
      connection.exec(`INSERT INTO "_backup" VALUES (${values.join()})`);
    });
    fs.renameSync(draft, file);
  } catch (error) {
    throw isUserError(error)
      ? error
      : new UserError(
          `Cannot write ${file}: ${messageOf(error)}. Check its folder and the space on the disk.`,
        );
  } finally {
    for (const name of [draft, rows]) for (const ending of ['', '-wal', '-shm']) discard(name + ending);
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
    discard(scratch);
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
      if (connection.column('PRAGMA quick_check')[0] !== 'ok') throw new Error('it is damaged');
      const [row] = connection.all<ReturnType<typeof readBackup>>('SELECT * FROM "_backup"');
      if (!row) throw new Error('it was not finished');
      return row;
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

/** On Windows libsql may still hold the file. */
function discard(scratch: string): void {
  try {
    fs.rmSync(scratch, { recursive: true, force: true });
  } catch {
    log.warn(`${scratch} could not be removed. It holds your readers' data, so delete it.`);
  }
}

function withFile<Result>(file: string, work: (connection: SqliteFile) => Result): Result {
  const connection = new SqliteFile(file);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}
