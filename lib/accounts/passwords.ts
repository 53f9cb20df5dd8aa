import { randomToken } from '@/lib/text/secrets';
import { MAX_PASSWORD_LENGTH } from './validation';

/** Argon2id, the library's default, at the cost that OWASP recommends. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

let decoy: Promise<string> | undefined;

/** Normalised, so that a password typed on another keyboard is the same password. */
export async function hashPassword(password: string): Promise<string> {
  const { hash } = await import('@node-rs/argon2');
  return hash(password.normalize('NFKC'), COST);
}

/** Takes as long where there is no hash, so that the time does not tell whether an account exists. */
export async function isRightPassword(
  passwordHash: string | null | undefined,
  password = '',
): Promise<boolean> {
  // An imported hash is of the password as it was typed.
  if (passwordHash?.startsWith('$2'))
    return (
      password.length <= MAX_PASSWORD_LENGTH && (await import('bcryptjs')).compare(password, passwordHash)
    );
  const { verify } = await import('@node-rs/argon2');
  const against = passwordHash ?? (await (decoy ??= hashPassword(randomToken())));
  return password.length <= MAX_PASSWORD_LENGTH && verify(against, password.normalize('NFKC'));
}
