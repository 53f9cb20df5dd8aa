import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { commentQueue, type QueuedComment } from '@/lib/comments/moderate';
import { listClashes, type Clash } from '../git/clashes';
import { IN_TROUBLE } from '@/lib/db/outbox/outbox';
import { stalledMailings, type StalledMailing } from '@/lib/mail/newsletter/mailings';
import { brokenPolicies } from '@/lib/site/check/check-access';
import { inventory } from '@/lib/site/inventory';
import { holdsIn, type Hold } from '@/lib/site/state/holds';
import type { Problem } from '@/lib/text/problem';
import { editableBy } from '../publishing/ownership';
import type { AdminContext } from './admin-context';
import { rowMaker, type EntryRow } from './entry-list';

const SHOWN = 6;
const MOST_PROBLEMS = 500;

interface Some<Item> {
  items: Item[];
  total: number;
}

/** A part that this person has no business with is null. */
export interface Dashboard {
  review: Some<EntryRow> | null;
  upcoming: Some<EntryRow> | null;
  drafts: Some<EntryRow> | null;
  comments: Some<QueuedComment> | null;
  failures: Some<{ id: string; summary: string; recipient: string; lastError: string | null }> | null;
  problems: Some<Problem> | null;
  clashes: Clash[];
  mailings: StalledMailing[];
  holds: Hold[];
}

export function maySettle(staff: StaffProfile, file: string): boolean {
  return (
    can(staff, 'manage') ||
    !/\.ya?ml$/i.test(file) ||
    /^content\/(trees|globals|taxonomies\/[^/]+)\/|\.meta\//.test(file)
  );
}

export async function dashboard(admin: AdminContext): Promise<Dashboard> {
  const { site, view, staff, context } = admin;
  const rows = inventory(view)
    .filter(await editableBy(site.database, staff))
    .map(await rowMaker(admin));
  const some = <Item>(items: Item[], most = SHOWN): Some<Item> => ({
    items: items.slice(0, most),
    total: items.length,
  });
  const entries = (items: EntryRow[]): Some<EntryRow> | null => (can(staff, 'write') ? some(items) : null);
  const dueAt = ({ status, date, changes }: EntryRow): number =>
    changes?.applyAt?.getTime() ?? (status === 'scheduled' ? (date ?? 0) : 0);
  const queue = can(staff, 'moderate') ? await commentQueue(context, view, 'pending') : null;
  const select = { id: true, summary: true, recipient: true, lastError: true };
  const problems = [...view.index.problems, ...brokenPolicies(view, site.code)].sort((a, b) =>
    a.severity.localeCompare(b.severity),
  );
  return {
    review: entries(
      rows
        .filter(({ review }) => review !== null)
        .sort((a, b) => Number(b.review === 'needs-review') - Number(a.review === 'needs-review')),
    ),
    upcoming: entries(rows.filter((row) => dueAt(row) > 0).sort((a, b) => dueAt(a) - dueAt(b))),
    drafts: entries(
      rows.filter((row) => (row.status === 'draft' || row.changes) && !row.review && dueAt(row) === 0),
    ),
    comments: queue && { items: queue.comments.slice(0, SHOWN), total: queue.total },
    failures: can(staff, 'publish')
      ? {
          items: (
            await site.database.outboxJob.findMany({
              where: IN_TROUBLE,
              orderBy: { createdAt: 'desc' },
              take: SHOWN,
              select,
            })
          ).map((job) =>
            // Members' addresses are for admins, and a mail server's reply may repeat one.
            can(staff, 'manage') || !job.recipient.includes('@')
              ? job
              : { ...job, recipient: 'a reader', lastError: 'An admin can see why.' },
          ),
          total: await site.database.outboxJob.count({ where: IN_TROUBLE }),
        }
      : null,
    // Other files, the settings among them, are for admins alone.
    clashes: can(staff, 'publish')
      ? (await listClashes(site)).filter(({ file }) => maySettle(staff, file))
      : [],
    mailings: can(staff, 'publish') ? await stalledMailings(site.database, staff) : [],
    holds: can(staff, 'publish') ? holdsIn(view) : [],
    problems: can(staff, 'publish') ? some(problems, MOST_PROBLEMS) : null,
  };
}
