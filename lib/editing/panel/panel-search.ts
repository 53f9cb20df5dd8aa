import { can } from '@/lib/accounts/staff/roles';
import { findRecords } from '@/lib/search/find-records';
import { searchMembers, type FoundMember } from '@/lib/search/search-members';
import { inventory } from '@/lib/site/inventory';
import type { SiteView } from '@/lib/site/site-view';
import { editableBy } from '../publishing/ownership';
import type { AdminContext } from './admin-context';
import { rowMaker, type EntryRow } from './entry-list';

const MOST_SHOWN = 50;

/** The ids of the entries that match, drafts included, the best first. */
export async function matchingIds({ search, view }: AdminContext, query: string): Promise<string[]> {
  const index = search.named('default');
  return idsOf(view, query, index ? (await findRecords(index, view, { query })).records : []);
}

/** An entry whose title is the query comes before those that only score well. */
function idsOf(view: SiteView, query: string, records: { entry?: { id: string } | null }[]): string[] {
  const plain = (text: string): string => text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').trim();
  const wanted = plain(query);
  const named = inventory(view).filter(({ title }) => plain(title) === wanted);
  return [...new Set([...named.map(({ id }) => id), ...records.flatMap(({ entry }) => entry?.id ?? [])])];
}

/** The entries that this person may edit, and for those who may manage them the terms and the members. */
export async function searchEverything(
  admin: AdminContext,
  query: string,
): Promise<{
  entries: EntryRow[];
  terms: { taxonomy: string; key: string; title: string }[];
  members: FoundMember[];
}> {
  const { search, view, site, staff } = admin;
  const index = search.named('default');
  const { records = [] } = index ? await findRecords(index, view, { query }) : {};
  const own = new Map(
    inventory(view)
      .filter(await editableBy(site.database, staff))
      .map((facts) => [facts.id, facts]),
  );
  const terms = records.flatMap(({ term, title }) =>
    term?.language === view.language().handle && can(staff, 'publish') ? { ...term, title } : [],
  );
  return {
    entries: idsOf(view, query, records)
      .flatMap((id) => own.get(id) ?? [])
      .slice(0, MOST_SHOWN)
      .map(await rowMaker(admin)),
    terms: terms.slice(0, 10),
    members: can(staff, 'manage') ? await searchMembers(site.database, view, query) : [],
  };
}
