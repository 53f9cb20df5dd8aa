import type { Context } from '@/lib/accounts/context';
import { toProfile } from '@/lib/accounts/members/member-profile';
import type { MemberProfile } from '@/lib/accounts/members/member';
import { entryLink, type EntryLink } from '@/lib/comments/moderate';
import { UserError } from '@/lib/config/user-error';
import type { Database, Rows } from '@/lib/db/database';
import { withRefusals } from '@/lib/mail/newsletter/suppressions';
import type { SiteView } from '@/lib/site/site-view';
import { loadReaders, type Reader } from './load-readers';

/** Of their mail and of their comments. */
const MOST_SHOWN = 20;

interface Recent<Item> {
  items: Item[];
  total: number;
}

type Mail = Pick<Rows.Delivery, 'entryId' | 'status' | 'feedback' | 'note'> &
  Pick<Rows.Mailing, 'title' | 'createdAt'>;
type Comment = Pick<Rows.Comment, 'id' | 'body' | 'status' | 'createdAt'> & { entry: EntryLink | null };

export interface ReaderDetails extends Reader {
  note: string;
  fields: MemberProfile['fields'];
  isVerified: boolean;
  hasPassword: boolean;
  /** The providers through which they sign in. */
  providers: string[];
  joinedFrom: EntryLink | null;
  /** What the mail server said, where their address is suppressed. */
  refusal: string | null;
  mail: Recent<Mail>;
  comments: Recent<Comment>;
}

export async function findReader({ database, settings }: Context, email: string): Promise<Reader> {
  const [reader] = await loadReaders(database, settings, [email]);
  if (!reader)
    throw new UserError(
      `No reader has the address ${email}. They may have been deleted, or have changed it.`,
    );
  return reader;
}

/** All that is known of one reader. For staff only. */
export async function openReader(context: Context, view: SiteView, email: string): Promise<ReaderDetails> {
  const { database } = context;
  const reader = await findReader(context, email);
  const where = { email };
  const member = await database.member.findUnique({ where, include: { identities: true } });
  const source = (await database.subscriber.findUnique({ where }))?.joinedFrom ?? member?.joinedFrom;
  const [{ refusal = null } = {}] = await withRefusals(database, [where]);
  return {
    ...reader,
    refusal,
    note: (await database.readerNote.findUnique({ where }))?.text ?? '',
    fields: member ? toProfile(member).fields : {},
    isVerified: Boolean(member?.verifiedAt),
    hasPassword: Boolean(member?.passwordHash),
    providers: member?.identities.map(({ provider }) => provider) ?? [],
    joinedFrom: source ? await entryLink(view, source) : null,
    mail: await mailTo(database, email),
    comments: member ? await commentsBy(database, view, member.id) : { items: [], total: 0 },
  };
}

async function mailTo(database: Database, email: string): Promise<Recent<Mail>> {
  const deliveries = await database.delivery.findMany({ where: { email } });
  const byEntry = new Map(deliveries.map((delivery) => [delivery.entryId, delivery]));
  const mailings = await database.mailing.findMany({ where: { entryId: { in: [...byEntry.keys()] } } });
  const items = mailings
    .sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime())
    .slice(0, MOST_SHOWN)
    .flatMap(({ entryId, title, createdAt }) => {
      const { status, feedback = null, note = null } = byEntry.get(entryId) ?? {};
      return status ? { entryId, title, createdAt, status, feedback, note } : [];
    });
  return { items, total: mailings.length };
}

async function commentsBy(database: Database, view: SiteView, memberId: string): Promise<Recent<Comment>> {
  const where = { memberId, body: { not: '' } };
  const rows = await database.comment.findMany({ where, orderBy: { createdAt: 'desc' }, take: MOST_SHOWN });
  const items = rows.map(async ({ id, body, status, createdAt, entryId }) => ({
    ...{ id, body, status, createdAt },
    entry: await entryLink(view, entryId),
  }));
  return { items: await Promise.all(items), total: await database.comment.count({ where }) };
}
