import type { EntryFacts, Status } from '@/lib/access/gate';
import type { Label } from '@/lib/content/entries/entry';
import { pageOfList, type Paged } from '@/lib/db/paging';
import { inventory } from '@/lib/site/inventory';
import { encodePath } from '@/lib/text/url-path';
import { editableBy } from '@/lib/workflow/ownership';
import type { ReviewStatus } from '@/lib/workflow/review';
import type { Desk } from './desk';
import { matchingIds } from './panel-search';

export const STATUSES = ['published', 'draft', 'scheduled', 'expired'] as const;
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
  /** As `tags/walking`. */
  term?: string;
  author?: string;
  language?: string;
  sort: (typeof SORTS)[number];
  direction: 'asc' | 'desc';
  page: number;
}

export interface EntryList extends Paged<EntryRow> {
  /** What each status would give, with the other filters as they are. */
  counts: Record<Status, number>;
  authors: Label[];
  terms: Record<string, Label[]>;
}

export async function listEntries(desk: Desk, filter: EntryFilter): Promise<EntryList> {
  const { view, site, staff } = desk;
  const { status, review, author, language, search } = filter;
  const [, taxonomy, term] = /^([^/]+)\/(.+)$/.exec(filter.term ?? '') ?? [];
  const toRow = await rowMaker(desk);
  const own = inventory(view, filter.collection).filter(await editableBy(site.database, staff));
  const filtered = own.filter(
    (facts) =>
      (!language || facts.language === language) &&
      (!author || facts.authors.some(({ slug }) => slug === author)) &&
      (!taxonomy ||
        Object.entries(facts.terms).some(
          ([handle, labels]) => handle === taxonomy && labels.some(({ slug }) => slug === term),
        )) &&
      (!review || toRow(facts).review === review),
  );
  const matching = search ? new Set(await matchingIds(desk, search)) : null;
  const found = matching ? filtered.filter(({ id }) => matching.has(id)) : filtered;
  const counts = { published: 0, draft: 0, scheduled: 0, expired: 0 };
  for (const facts of found) counts[facts.status]++;

  const shown = found.filter((facts) => !status || facts.status === status);
  const collator = new Intl.Collator(view.language().locale, { numeric: true });
  if (filter.sort === 'date') shown.reverse();
  else
    shown.sort((a, b) =>
      collator.compare(a[filter.sort as 'title' | 'status'], b[filter.sort as 'title' | 'status']),
    );
  if (filter.direction === 'desc') shown.reverse();

  const choices = (labelsOf: (facts: EntryFacts) => Label[]): Label[] => {
    const bySlug = new Map<string, Label>();
    for (const facts of own) for (const label of labelsOf(facts)) bySlug.set(label.slug, label);
    return [...bySlug.values()].sort((a, b) => collator.compare(a.title, b.title));
  };
  const taxonomies = view.index.collections.get(filter.collection)?.taxonomies ?? [];
  const page = await pageOfList(filter.page, shown);
  return {
    ...page,
    items: page.items.map(toRow),
    counts,
    authors: choices((facts) => facts.authors),
    terms: Object.fromEntries(
      taxonomies.map((handle) => [handle, choices((facts) => facts.terms[handle] ?? [])]),
    ),
  };
}

/** Joins entries with their reviews and working copies, of which there are few at any time. */
export async function rowMaker({ site: { database } }: Desk): Promise<(facts: EntryFacts) => EntryRow> {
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
