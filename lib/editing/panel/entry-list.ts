import type { EntryFacts, Status } from '@/lib/site/access/gate';
import { can } from '@/lib/accounts/staff/roles';
import type { Label } from '@/lib/content/entries/entry';
import { pageOfList, type Paged } from '@/lib/db/paging';
import { inventory } from '@/lib/site/inventory';
import { groupBy } from '@/lib/text/group-by';
import { encodePath } from '@/lib/text/url-path';
import { editableBy } from '../publishing/ownership';
import type { ReviewStatus } from '../publishing/review';
import type { AdminContext } from './admin-context';
import { matchingIds } from './panel-search';

export const STATUSES = ['published', 'draft', 'scheduled', 'expired', 'held'] as const;
export const SORTS = ['date', 'title', 'status'] as const;

export interface EntryRow extends Pick<
  EntryFacts,
  'id' | 'collection' | 'language' | 'title' | 'url' | 'status' | 'date' | 'isProtected'
> {
  authors: string[];
  review: ReviewStatus | null;
  /** Set where it has a working copy. */
  changes: { applyAt: Date | null } | null;
}

export interface EntryFilter {
  collection: string;
  search: string;
  status?: Status;
  review?: ReviewStatus;
  /** As `tags/walking`. An entry must have them all. */
  term?: string | string[];
  author?: string;
  language?: string;
  /** By default the best match of a search comes first, and otherwise the newest. */
  sort?: (typeof SORTS)[number];
  direction: 'asc' | 'desc';
  page: number;
  perPage?: number;
}

export interface EntryList extends Paged<EntryRow> {
  /** What each status would give, with the other filters as they are. */
  counts: Record<Status, number>;
  authors: Label[];
  terms: Record<string, Label[]>;
}

/** Working these out goes through every entry, so they are kept for as long as the list itself is the same. */
const overviews = new WeakMap<readonly EntryFacts[], Overview>();

interface Overview {
  byStatus: Map<string, EntryFacts[]>;
  /** The authors under the empty name, and each taxonomy's terms under its own. */
  labels: Map<string, Label[]>;
}

function overviewOf(entries: readonly EntryFacts[]): Overview {
  const overview = overviews.get(entries) ?? {
    byStatus: groupBy(entries, ({ status }) => status),
    labels: new Map(),
  };
  overviews.set(entries, overview);
  return overview;
}

export async function listEntries(admin: AdminContext, filter: EntryFilter): Promise<EntryList> {
  const { view, site, staff } = admin;
  const { status, review, author, language, search } = filter;
  const terms = [filter.term ?? []].flat();
  const toRow = await rowMaker(admin);
  const all = inventory(view, filter.collection);
  const own = can(staff, 'publish') ? all : all.filter(await editableBy(site.database, staff));
  const matching = search ? new Map((await matchingIds(admin, search)).map((id, rank) => [id, rank])) : null;
  const matches = (facts: EntryFacts): boolean =>
    (!matching || matching.has(facts.id)) &&
    (!language || facts.language === language) &&
    (!author || facts.authors.some(({ slug }) => slug === author)) &&
    terms.every((term) =>
      Object.entries(facts.terms).some(([handle, labels]) =>
        labels.some(({ slug }) => `${handle}/${slug}` === term),
      ),
    ) &&
    (!review || toRow(facts).review === review);
  const found = matching || language || author || terms.length > 0 || review ? own.filter(matches) : own;
  const { byStatus } = overviewOf(found);

  const collator = new Intl.Collator(view.language().locale, { numeric: true });
  const { sort, direction } = filter;
  const newest = status ? (byStatus.get(status) ?? []) : found;
  const rankOf = ({ id }: EntryFacts): number => matching?.get(id) ?? 0;
  const descending =
    sort && sort !== 'date'
      ? newest.toSorted((a, b) => collator.compare(b[sort], a[sort]))
      : matching && !sort
        ? newest.toSorted((a, b) => rankOf(a) - rankOf(b))
        : newest;
  const page = await pageOfList(
    filter.page,
    direction === 'desc' ? descending : descending.toReversed(),
    filter.perPage,
  );

  const { labels } = overviewOf(own);
  const choices = (name: string, labelsOf: (facts: EntryFacts) => Label[]): Label[] => {
    if (!labels.has(name))
      labels.set(
        name,
        [...new Map(own.flatMap(labelsOf).map((label) => [label.slug, label])).values()].sort((a, b) =>
          collator.compare(a.title, b.title),
        ),
      );
    return labels.get(name) ?? [];
  };
  const taxonomies = view.index.collections.get(filter.collection)?.taxonomies ?? [];
  return {
    ...page,
    items: page.items.map(toRow),
    counts: Object.fromEntries(
      STATUSES.map((name) => [name, byStatus.get(name)?.length ?? 0]),
    ) as EntryList['counts'],
    authors: choices('', (facts) => facts.authors),
    terms: Object.fromEntries(
      taxonomies.map((handle) => [handle, choices(handle, (facts) => facts.terms[handle] ?? [])]),
    ),
  };
}

/** Joins entries with their reviews and working copies, of which there are few at any time. */
export async function rowMaker({
  site: { database },
}: AdminContext): Promise<(facts: EntryFacts) => EntryRow> {
  const reviewed = await database.entryWorkflow.findMany({
    where: { review: { not: null } },
    select: { entryId: true, review: true },
  });
  const copied = await database.workingCopy.findMany({ select: { entryId: true, applyAt: true } });
  const reviews = new Map(reviewed.map(({ entryId, review }) => [entryId, review as ReviewStatus]));
  const copies = new Map(copied.map(({ entryId, applyAt }) => [entryId, { applyAt }]));
  return ({ id, collection, language, title, url, status, date, isProtected, authors }) => ({
    ...{ id, collection, language, title, status, date, isProtected },
    url: url && encodePath(url),
    authors: authors.map((author) => author.title),
    review: reviews.get(id) ?? null,
    changes: copies.get(id) ?? null,
  });
}
