import { Secret, TOTP } from 'otpauth';
import type { Database, Rows } from '@/lib/db/database';
import { countAttempt, refundAttempt, type RateLimited } from '@/lib/db/rate-limit';
import { decrypt, encrypt } from '@/lib/text/secrets';
import type { Context } from '../context';
import { invalid, type Invalid } from '../validation';
import type { StaffProfile } from './roles';

const GUESSES = 10;
const WRONG_CODE = 'That code is wrong or has been used. Type the one that your app shows now.';

/** A new key for an authenticator app. Nothing is stored until a code shows that the app has it. */
export function proposeKey({ sender }: Context, { email }: StaffProfile): { key: string; uri: string } {
  const totp = new TOTP({
    issuer: sender.siteTitle.replaceAll(':', ''),
    label: email,
    secret: new Secret({ size: 20 }),
  });
  return { key: totp.secret.base32, uri: totp.toString() };
}

export async function enableTwoFactor(
  { database, sender }: Context,
  { id }: StaffProfile,
  key: string,
  code: string,
): Promise<Invalid | null> {
  const step = stepOf(key, code);
  if (step === null) return invalid({ code: WRONG_CODE });
  await database.staff.update({
    where: { id },
    data: { totpSecret: encrypt(sender.secret, 'totp', key), totpStep: step },
  });
  return null;
}

export async function disableTwoFactor(database: Database, id: string): Promise<void> {
  await database.staff.updateMany({ where: { id }, data: { totpSecret: null } });
}

/** Null where the code is right, or none is needed. */
export async function checkCode(
  { database, sender }: Context,
  { id, totpSecret }: Rows.Staff,
  code = '',
): Promise<Invalid | RateLimited | null> {
  if (!totpSecret) return null;
  if (!code.trim()) return invalid({ code: 'Type the six digits from your authenticator app.' });
  const allowance = { key: ['totp', id], limit: GUESSES };
  const limited = await countAttempt(database, allowance);
  if (limited) return limited;
  const key = decrypt(sender.secret, 'totp', totpSecret);
  if (!key)
    return invalid({
      code: 'The site\'s secret has changed, so your codes no longer work. Ask for "looseleaf staff reset-2fa" to be run.',
    });
  const step = stepOf(key, code);
  const isFresh =
    step !== null &&
    (await database.staff.updateMany({ where: { id, totpStep: { lt: step } }, data: { totpStep: step } }))
      .count === 1;
  if (!isFresh) return invalid({ code: WRONG_CODE });
  await refundAttempt(database, allowance);
  return null;
}

/** The half-minute that a code belongs to, within one of now. */
function stepOf(key: string, code: string): number | null {
  const timestamp = Date.now();
  const token = code.normalize('NFKC').replace(/\D/g, '');
  const drift = TOTP.validate({ token, secret: Secret.fromBase32(key), timestamp, window: 1 });
  return drift === null ? null : TOTP.counter({ timestamp }) + drift;
}
