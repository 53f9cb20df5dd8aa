import { normaliseEmail } from '@/lib/accounts/validation';
import { isUniqueViolation, type Database, type Transaction } from '@/lib/db/database';
import { noteFeedback } from '@/lib/mail/delivery-feedback';
import { sha256 } from '@/lib/text/hash';
import { COMPLAINT, suppress } from '../suppressions';
import type { Report } from './provider';

const REMEMBERED_MS = 30 * 86_400_000;

/** Says how many addresses it suppressed, or null for an event that has been taken before: staff may have lifted that since. */
export async function takeReports(
  database: Database,
  event: string[],
  reports: Report[],
): Promise<number | null> {
  await database.spentChallenge.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  try {
    return await database.$transaction(async (transaction) => {
      await transaction.spentChallenge.create({
        data: { id: sha256('mail event', ...event), expiresAt: new Date(Date.now() + REMEMBERED_MS) },
      });
      let suppressed = 0;
      for (const report of reports) suppressed += await take(transaction, report);
      return suppressed;
    });
  } catch (error) {
    if (isUniqueViolation(error)) return null;
    throw error;
  }
}

async function take(transaction: Transaction, { kind, email: named, reason }: Report): Promise<number> {
  const email = normaliseEmail(/<([^<>]+)>\s*$/.exec(named)?.[1] ?? named);
  await noteFeedback(transaction, email, kind);
  return suppress(
    transaction,
    email,
    kind === 'complained' ? COMPLAINT : reason ? `Bounced: ${reason}` : 'Bounced.',
  );
}
