import { randomInt } from 'node:crypto';
import type { Database, Rows } from '@/lib/db/database';
import { sha256 } from '@/lib/text/hash';

const HOW_MANY = 10;
/** 79 bits, which is past guessing even from the hash. So the codes need no key, and outlive a lost secret. */
const LENGTH = 16;
/** No character that is easily read as another. */
const ALPHABET = 'abcdefghjkmnpqrstuvwxyz23456789';

/** New codes to show once, and what to store in the place of any earlier ones. */
export function makeRecoveryCodes(staffId: string): { codes: string[]; stored: string } {
  const codes = Array.from({ length: HOW_MANY }, () =>
    Array.from({ length: LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)])
      .join('')
      .replace(/.{4}(?!$)/g, '$&-'),
  );
  return { codes, stored: JSON.stringify(codes.map((code) => hashOf(staffId, code))) };
}

export function looksLikeRecoveryCode(typed: string): boolean {
  return bare(typed).length === LENGTH;
}

export function unusedCodes({ recoveryCodes }: Pick<Rows.Staff, 'recoveryCodes'>): string[] {
  return JSON.parse(recoveryCodes ?? '[]') as string[];
}

/** True where the code was unused. Of two requests that bring the same one, only one gets that. */
export async function spendRecoveryCode(database: Database, id: string, typed: string): Promise<boolean> {
  const hash = hashOf(id, typed);
  for (;;) {
    const holder = await database.staff.findUnique({ where: { id }, select: { recoveryCodes: true } });
    if (!holder || !unusedCodes(holder).includes(hash)) return false;
    const { count } = await database.staff.updateMany({
      where: { id, recoveryCodes: holder.recoveryCodes },
      data: { recoveryCodes: JSON.stringify(unusedCodes(holder).filter((other) => other !== hash)) },
    });
    if (count === 1) return true;
  }
}

function hashOf(staffId: string, typed: string): string {
  return sha256(staffId, bare(typed));
}

function bare(typed: string): string {
  return typed
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '');
}
