import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { plansOf } from '@/lib/billing/plans';
import type { Settings } from '@/lib/config/settings';
import type { Rows, Transaction } from '@/lib/db/database';
import type { Segment } from './segments';

/** Whoever has an address: a member, a subscriber, or both. */
export interface Reader extends Segment {
  email: string;
  /** Empty where they gave none. */
  name: string;
  joinedAt: Date;
  memberId: string | null;
  roles: string[];
  labels: string[];
  /** What they pay for or were given, and when the clock alone ends that. */
  tier: { title: string; until: Date | null } | null;
}

/** Joins the rows of each address. One that has none, or whose reader was deleted, is left out. */
export async function loadReaders(
  database: Transaction,
  settings: Settings,
  emails: string[],
): Promise<Reader[]> {
  const where = { email: { in: emails } };
  const members = byEmail(await database.member.findMany({ where }));
  const subscribers = byEmail(await database.subscriber.findMany({ where }));
  const notes = byEmail(await database.readerNote.findMany({ where, select: { email: true, labels: true } }));
  const plans = await plansOf(
    database,
    settings,
    [...members.values()].map(({ id }) => id),
  );
  return emails.flatMap((email): Reader[] => {
    const [member, row] = [members.get(email), subscribers.get(email)];
    const subscriber = row && !isErased(row) ? row : undefined;
    const times = [member, subscriber].flatMap((found) => found?.createdAt.getTime() ?? []);
    if (times.length === 0) return [];
    const tier = plans.get(member?.id ?? '');
    return [
      {
        email,
        name: member && member.name !== NAMELESS ? member.name : (subscriber?.name ?? ''),
        joinedAt: new Date(Math.min(...times)),
        memberId: member?.id ?? null,
        roles: JSON.parse(member?.roles ?? '[]'),
        labels: JSON.parse(notes.get(email)?.labels ?? '[]'),
        tier: tier ? { title: tier.title, until: tier.until } : null,
        account: accountState(member),
        newsletter: ((member ? row : subscriber)?.status ?? 'none') as Segment['newsletter'],
        plan: tier ? 'paid' : 'free',
      },
    ];
  });
}

function isErased({ erasedAt, status }: Rows.Subscriber): boolean {
  return erasedAt !== null && status !== 'subscribed';
}

function accountState(member: Rows.Member | undefined): Segment['account'] {
  if (!member) return 'none';
  return member.suspendedAt ? 'suspended' : member.verifiedAt ? 'verified' : 'unverified';
}

function byEmail<Row extends { email: string }>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.email, row]));
}
