import type { Settings } from '@/lib/config/settings';
import type { Database } from '@/lib/db/database';
import type { MailingProgress } from '@/lib/mail/newsletter/mailings';

export interface MailingResults {
  /** Taken by the mail server, and not reported as bounced since. */
  delivered: number;
  bounced: number;
  /** Unsubscribed, or reported it as spam. */
  left: number;
  /** Clicks, not people. Null where its links were not counted. */
  clicked: number | null;
}

export async function withResults(
  database: Database,
  { analytics }: Settings,
  mailings: MailingProgress[],
): Promise<(MailingProgress & { results: MailingResults })[]> {
  const entryId = { in: mailings.map((mailing) => mailing.entryId) };
  const feedback = await database.delivery.groupBy({
    by: ['entryId', 'feedback', 'status'],
    where: { entryId, feedback: { not: null } },
    _count: true,
  });
  const links = analytics.enabled
    ? await database.mailLink.groupBy({ by: ['entryId'], where: { entryId }, _sum: { clicks: true } })
    : [];
  return mailings.map((mailing) => {
    const countOf = (kind: string, status?: string): number =>
      feedback
        .filter((row) => row.entryId === mailing.entryId && row.feedback === kind)
        .reduce((sum, row) => sum + (row.status === (status ?? row.status) ? row._count : 0), 0);
    const results = {
      delivered: mailing.counts.sent - countOf('bounced', 'sent'),
      bounced: countOf('bounced'),
      left: countOf('left') + countOf('complained'),
      clicked: links.find((row) => row.entryId === mailing.entryId)?._sum.clicks ?? null,
    };
    return { ...mailing, results };
  });
}

/** A mailing's most clicked addresses. */
export async function clickedLinks(
  database: Database,
  { analytics }: Settings,
  entryId: string,
): Promise<{ url: string; clicks: number }[]> {
  if (!analytics.enabled) return [];
  return database.mailLink.findMany({
    where: { entryId, clicks: { gt: 0 } },
    select: { url: true, clicks: true },
    orderBy: [{ clicks: 'desc' }, { url: 'asc' }],
    take: 10,
  });
}
