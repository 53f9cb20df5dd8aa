import { Secret, TOTP } from 'otpauth';
import { UserError } from '@/lib/config/user-error';
import type { Database, Rows } from '@/lib/db/database';
import { countAttempt, refundAttempt, type RateLimited } from '@/lib/db/rate-limit';
import { decrypt, encrypt } from '@/lib/text/secrets';
import type { Context } from '../context';
import { invalid, type Invalid } from '../validation';
import { audit } from './audit-log';
import { looksLikeRecoveryCode, makeRecoveryCodes, spendRecoveryCode } from './recovery-codes';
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
): Promise<Invalid | { recoveryCodes: string[] }> {
  const step = stepOf(key, code);
  if (step === null) return invalid({ code: WRONG_CODE });
  const { codes, stored } = makeRecoveryCodes(id);
  await database.staff.update({
    where: { id },
    data: { totpSecret: encrypt(sender.secret, 'totp', key), totpStep: step, recoveryCodes: stored },
  });
  return { recoveryCodes: codes };
}

/** The earlier ones stop working. */
export async function renewRecoveryCodes(
  database: Database,
  id: string,
): Promise<{ recoveryCodes: string[] }> {
  const { codes, stored } = makeRecoveryCodes(id);
  const { count } = await database.staff.updateMany({
    where: { id, totpSecret: { not: null } },
    data: { recoveryCodes: stored },
  });
  if (count === 0)
    throw new UserError('Recovery codes stand in for an authenticator app. Turn on two-factor first.');
  return { recoveryCodes: codes };
}

export async function disableTwoFactor(database: Database, id: string): Promise<void> {
  await database.staff.updateMany({ where: { id }, data: { totpSecret: null, recoveryCodes: null } });
}

/** Null where the code is right, or none is needed. It may be the app's, or a recovery code. */
export async function checkCode(
  context: Context,
  staff: Rows.Staff,
  code = '',
): Promise<Invalid | RateLimited | null> {
  if (!staff.totpSecret) return null;
  if (!code.trim())
    return invalid({ code: 'Type the six digits from your authenticator app, or a recovery code.' });
  const allowance = { key: ['totp', staff.id], limit: GUESSES };
  const limited = await countAttempt(context.database, allowance);
  if (limited) return limited;
  const fault = await (looksLikeRecoveryCode(code) ? recoveryCodeFault : appCodeFault)(context, staff, code);
  if (fault) return invalid({ code: fault });
  await refundAttempt(context.database, allowance);
  return null;
}

async function appCodeFault(
  { database, sender }: Context,
  { id, totpSecret }: Rows.Staff,
  code: string,
): Promise<string | null> {
  const key = decrypt(sender.secret, 'totp', totpSecret ?? '');
  if (!key)
    return 'The site\'s secret has changed, so your app\'s codes no longer work. Type a recovery code, or ask for "looseleaf staff reset-2fa" to be run.';
  const step = stepOf(key, code);
  const isFresh =
    step !== null &&
    (await database.staff.updateMany({ where: { id, totpStep: { lt: step } }, data: { totpStep: step } }))
      .count === 1;
  return isFresh ? null : WRONG_CODE;
}

async function recoveryCodeFault(
  context: Context,
  { id, email }: Rows.Staff,
  code: string,
): Promise<string | null> {
  if (!(await spendRecoveryCode(context.database, id, code)))
    return 'That recovery code is wrong or has been used. Try another.';
  await audit(context, email, 'account/use-recovery-code', '');
  return null;
}

/** The half-minute that a code belongs to, within one of now. */
function stepOf(key: string, code: string): number | null {
  const timestamp = Date.now();
  const token = code.normalize('NFKC').replace(/\D/g, '');
  const drift = TOTP.validate({ token, secret: Secret.fromBase32(key), timestamp, window: 1 });
  return drift === null ? null : TOTP.counter({ timestamp }) + drift;
}
