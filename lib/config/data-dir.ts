import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '@/lib/text/problem';
import type { Environment } from './environment';
import { errorCode, UserError } from './user-error';

/** Creates the data folder, private to this user and ignored by git. */
export function prepareDataDir(dataDir: string): void {
  try {
    fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const ignoreFile = path.join(dataDir, '.gitignore');
    if (!fs.existsSync(ignoreFile)) fs.writeFileSync(ignoreFile, '*\n');
  } catch (error) {
    throw new UserError(
      `Cannot write to the data folder ${dataDir} (${errorCode(error) ?? messageOf(error)}). Set LOOSELEAF_DATA_DIR to a folder that you can write to.`,
    );
  }
}

/** `AUTH_SECRET`, or else a secret that is made once and kept in the data folder. */
export function loadSecret({ authSecret, dataDir }: Environment): string {
  if (authSecret) return authSecret;
  const file = path.join(dataDir, 'secret');
  if (!fs.existsSync(file)) {
    prepareDataDir(dataDir);
    // A rename lands the secret whole, so a crash never leaves half of one.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, randomBytes(32).toString('base64url'), { mode: 0o600, flush: true });
    if (fs.existsSync(file)) fs.rmSync(draft);
    else fs.renameSync(draft, file);
  }
  const secret = fs.readFileSync(file, 'utf8').trim();
  if (!secret) throw new UserError(`${file} is empty. Delete it to get a new secret, or set AUTH_SECRET.`);
  return secret;
}
