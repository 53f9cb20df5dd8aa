import { randomInt } from 'node:crypto';
import { createChallenge, verifySolution, type Challenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import type { Context } from '@/lib/accounts/context';
import { isUniqueViolation } from '@/lib/db/database';
import { sign } from '@/lib/text/secrets';

const LIFETIME_MS = 20 * 60_000;

function secretFor({ sender }: Context, form: string): string {
  return sign(sender.secret, 'captcha', form).toString('hex');
}

/** An ALTCHA proof of work, good for one submission of this form. */
export function makeChallenge(context: Context, form: string): Promise<Challenge> {
  return createChallenge({
    ...{ algorithm: 'PBKDF2/SHA-256', deriveKey, cost: 5000, counter: randomInt(200, 800) },
    expiresAt: new Date(Date.now() + LIFETIME_MS),
    hmacSignatureSecret: secretFor(context, form),
  });
}

/** `payload` is base64 of `{ challenge, solution }`, as ALTCHA's widget sends it. True once for each challenge. */
export async function spendSolution(context: Context, form: string, payload: string): Promise<boolean> {
  const nonce = await verifiedNonce(secretFor(context, form), payload).catch(() => null);
  if (!nonce) return false;
  const { spentChallenge } = context.database;
  await spentChallenge.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  return spentChallenge
    .create({ data: { id: nonce, expiresAt: new Date(Date.now() + 2 * LIFETIME_MS) } })
    .then(
      () => true,
      (error: unknown) => (isUniqueViolation(error) ? false : Promise.reject(error)),
    );
}

async function verifiedNonce(hmacSignatureSecret: string, payload: string): Promise<string | null> {
  const { challenge, solution } = JSON.parse(Buffer.from(payload, 'base64').toString()) as Parameters<
    typeof verifySolution
  >[0];
  return (await verifySolution({ challenge, solution, deriveKey, hmacSignatureSecret })).verified
    ? challenge.parameters.nonce
    : null;
}
