import os from 'node:os';
import { workQueue } from '@/lib/config/work-queue';
import { randomToken } from '@/lib/text/secrets';
import { MAX_PASSWORD_LENGTH } from './password-length';

/** Argon2id, the library's default, at the cost that OWASP recommends. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Each takes a core and one of the four threads on which Node also reads files and compresses. */
const hashes = workQueue('password hashes', { atOnce: os.availableParallelism() > 2 ? 2 : 1, waiting: 200 });

let decoy: string | undefined;

/** Normalised, so that a password typed on another keyboard is the same password. */
export async function hashPassword(password: string): Promise<string> {
  const { hash } = await import('@node-rs/argon2');
  return hashes.run(() => hash(password.normalize('NFKC'), COST));
}

/** Takes as long where there is no hash, so that the time does not tell whether an account exists. */
export async function isRightPassword(
  passwordHash: string | null | undefined,
  password = '',
): Promise<boolean> {
  if (password.length > MAX_PASSWORD_LENGTH) return false;
  if (passwordHash?.startsWith('$2')) {
    const { compare } = await import('bcryptjs');
    // An imported hash is of the password as it was typed.
    return hashes.run(() => compare(password, passwordHash));
  }
  const { hash, verify } = await import('@node-rs/argon2');
  return hashes.run(async () =>
    verify(passwordHash ?? (decoy ??= await hash(randomToken(), COST)), password.normalize('NFKC')),
  );
}
