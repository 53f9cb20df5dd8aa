import { countJoin } from '@/lib/db/count-join';
import type { Transaction } from '@/lib/db/database';
import { randomToken } from '@/lib/text/secrets';
import type { Context } from '../context';

const SUBSCRIBED = {
  ...{ status: 'subscribed', confirmHash: null, confirmBy: null },
  ...{ suppressedFor: null, suppressedAt: null, erasedAt: null },
};

/** Only for someone who has asked, and has shown that the address is theirs. */
export async function subscribe(
  transaction: Transaction,
  { announce, settings }: Context,
  email: string,
): Promise<void> {
  const before = await transaction.subscriber.findUnique({ where: { email } });
  await transaction.subscriber.upsert({
    where: { email },
    create: { email, status: 'subscribed', token: randomToken() },
    update: { ...SUBSCRIBED, ...(before?.erasedAt && { createdAt: new Date() }) },
  });
  if (before?.status === 'subscribed') return;
  if (before?.status === 'pending' && (await transaction.member.count({ where: { email } })) === 0)
    await countJoin(transaction, settings, before.joinedFrom);
  await announce(transaction, 'subscriber.confirmed', { email });
}

/** Takes the newsletter and the staff's notes along to a member's new address. Whoever has left stays so. */
export async function moveReader(
  transaction: Transaction,
  context: Context,
  { email: from, verifiedAt }: { email: string; verifiedAt: Date | null },
  to: string,
): Promise<void> {
  const old = await transaction.subscriber.findUnique({ where: { email: from } });
  // What is known of an address that they never proved is someone else's.
  if (old && !verifiedAt) return;
  await moveNote(transaction, from, to);
  if (!old) return;
  const there = await transaction.subscriber.findUnique({ where: { email: to } });
  await transaction.subscriber.update({
    where: { email: from },
    data: { status: 'unsubscribed', name: '', confirmHash: null, erasedAt: new Date() },
  });
  if (old.status === 'unsubscribed' && !there)
    await transaction.subscriber.create({ data: { email: to, status: old.status, token: randomToken() } });
  if (old.status !== 'subscribed') return;
  await context.announce(transaction, 'subscriber.left', { email: from });
  if (there && there.status !== 'pending') return;
  await subscribe(transaction, context, to);
  const { name, createdAt, joinedFrom } = old;
  await transaction.subscriber.update({ where: { email: to }, data: { name, createdAt, joinedFrom } });
}

async function moveNote(transaction: Transaction, from: string, to: string): Promise<void> {
  const where = { email: { in: [from, to] } };
  const notes = await transaction.readerNote.findMany({ where });
  if (notes.length === 0) return;
  const labels = new Set(notes.flatMap((note) => JSON.parse(note.labels) as string[]));
  const text = notes.flatMap((note) => note.text || []).join('\n\n');
  await transaction.readerNote.deleteMany({ where });
  await transaction.readerNote.create({ data: { email: to, text, labels: JSON.stringify([...labels]) } });
}
