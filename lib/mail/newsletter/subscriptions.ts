import { countMail, type Context } from '@/lib/accounts/context';
import {
  emailFault,
  invalidIfAny,
  MAX_NAME_LENGTH,
  normaliseEmail,
  normaliseLine,
  type Input,
  type Invalid,
} from '@/lib/accounts/validation';
import type { Database } from '@/lib/db/database';
import type { RateLimited } from '@/lib/db/rate-limit';
import { queueMail } from '../queue-mail';
import { sha256 } from '@/lib/text/hash';
import { randomToken } from '@/lib/text/secrets';

const CONFIRM_MS = 7 * 86_400_000;

/** Mails a link that confirms. The answer is the same whether or not the address is subscribed. */
export async function requestSubscription(
  context: Context,
  input: Input,
): Promise<Invalid | RateLimited | null> {
  const { database, sender, t } = context;
  const [email, name] = [normaliseEmail(input.email), normaliseLine(input.name).slice(0, MAX_NAME_LENGTH)];
  const refusal = invalidIfAny({ email: emailFault(email, t) }) ?? (await countMail(context, email));
  if (refusal || (await isSubscriber(context, email))) return refusal;
  const token = randomToken();
  const link = { confirmHash: sha256(token), confirmBy: new Date(Date.now() + CONFIRM_MS) };
  await database.$transaction(async (transaction) => {
    await transaction.subscriber.upsert({
      where: { email },
      create: { email, name, status: 'pending', token: randomToken(), ...link },
      update: link,
    });
    await queueMail(transaction, sender, {
      to: email,
      subject: t('mail_subscribe_subject', { site: sender.siteTitle }),
      paragraphs: [t('mail_subscribe_text', { site: sender.siteTitle })],
      action: {
        label: t('mail_subscribe_button'),
        url: `${sender.origin}/api/newsletter/confirm?token=${token}`,
      },
      footnote: { text: t('mail_subscribe_unexpected') },
    });
  });
  return null;
}

export function confirmSubscription({ database, announce }: Context, token: string): Promise<boolean> {
  return database.$transaction(async (transaction) => {
    const where = { confirmHash: sha256(token), confirmBy: { gt: new Date() } };
    const found = await transaction.subscriber.findFirst({ where });
    const { count } = await transaction.subscriber.updateMany({
      where,
      data: {
        status: 'subscribed',
        confirmHash: null,
        confirmBy: null,
        suppressedFor: null,
        suppressedAt: null,
      },
    });
    if (found && count > 0) await announce(transaction, 'subscriber.confirmed', { email: found.email });
    return count > 0;
  });
}

/** False where there is no such subscriber. Doing it twice is no fault. */
export function unsubscribe(
  { database, announce }: Context,
  who: { token: string } | { email: string },
): Promise<boolean> {
  return database.$transaction(async (transaction) => {
    const found = await transaction.subscriber.findUnique({ where: who });
    if (!found) return false;
    await transaction.subscriber.update({ where: who, data: { status: 'unsubscribed', confirmHash: null } });
    if (found.status === 'subscribed') await announce(transaction, 'subscriber.left', { email: found.email });
    return true;
  });
}

export async function isSubscriber({ database }: Pick<Context, 'database'>, email: string): Promise<boolean> {
  return (await database.subscriber.count({ where: { email, status: 'subscribed' } })) > 0;
}

/** Anyone can type any address, so one that was never confirmed is not kept. */
export async function forgetUnconfirmed(database: Database): Promise<void> {
  await database.subscriber.deleteMany({ where: { status: 'pending', confirmBy: { lt: new Date() } } });
}
