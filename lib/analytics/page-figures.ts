import type { Database } from '@/lib/db/database';
import type { SiteView } from '@/lib/site/site-view';
import { OTHER_SITES } from './referrers';

const SHOWN = 8;

export interface RankedEntry {
  id: string;
  /** Null where the entry is gone. */
  title: string | null;
  count: number;
}

/** The views of each of these days or months. */
export async function viewsIn(database: Database, periods: string[]): Promise<number[]> {
  const rows = await database.pageCount.groupBy({
    by: ['period'],
    where: { period: { gte: periods[0] } },
    _sum: { views: true },
  });
  return periods.map((period) =>
    rows.reduce((sum, row) => sum + (row.period.startsWith(period) ? (row._sum.views ?? 0) : 0), 0),
  );
}

/** The entries with the most views, and those with the most new readers. */
export async function topEntries(
  database: Database,
  view: SiteView,
  since: string,
): Promise<Record<'views' | 'joins', RankedEntry[]>> {
  const ranked = async (what: 'views' | 'joins'): Promise<RankedEntry[]> => {
    const rows = await database.pageCount.groupBy({
      by: ['entryId'],
      where: { period: { gte: since }, entryId: { not: '' }, [what]: { gt: 0 } },
      _sum: { views: true, joins: true },
      orderBy: [{ _sum: { [what]: 'desc' } }, { entryId: 'asc' }],
      take: SHOWN,
    });
    return Promise.all(
      rows.map(async ({ entryId: id, _sum }) => {
        const admission = await view.admit(id);
        return { id, title: 'facts' in admission ? admission.facts.title : null, count: _sum[what] ?? 0 };
      }),
    );
  };
  return { views: await ranked('views'), joins: await ranked('joins') };
}

/** The sites that sent the most views. Those that are not told apart come last, with no name. */
export async function topReferrers(
  database: Database,
  since: string,
): Promise<{ site: string | null; count: number }[]> {
  const rows = await database.pageCount.groupBy({
    by: ['referrer'],
    where: { period: { gte: since }, referrer: { not: '' } },
    _sum: { views: true },
    orderBy: [{ _sum: { views: 'desc' } }, { referrer: 'asc' }],
  });
  const named = rows.filter(({ referrer }) => referrer !== OTHER_SITES).slice(0, SHOWN - 1);
  const rest = rows.reduce((sum, row) => sum + (named.includes(row) ? 0 : (row._sum.views ?? 0)), 0);
  return [
    ...named.map(({ referrer, _sum }) => ({ site: referrer, count: _sum.views ?? 0 })),
    ...(rest > 0 ? [{ site: null, count: rest }] : []),
  ];
}
