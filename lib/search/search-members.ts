import { toProfile } from '@/lib/accounts/members/member-profile';
import type { MemberProfile } from '@/lib/accounts/members/member';
import type { Database } from '@/lib/db/database';
import { inBatches } from '@/lib/db/paging';
import type { SiteView } from '@/lib/site/site-view';
import { foldWords } from '@/lib/text/fold-words';
import { own } from '@/lib/text/values';
import { holdsWords, MAX_QUERY_LENGTH, queryWords } from './query-words';
import { coversMembers } from './search-sources';

const MOST_MEMBERS = 20;

export type FoundMember = Pick<MemberProfile, 'id' | 'name' | 'email'>;

/**
 * For staff, where an index lists `members`. They are read from the database at each search, so that no driver is
 * handed their details, no visitor's search can meet one, and one who is erased is gone at once.
 */
export async function searchMembers(
  database: Database,
  view: SiteView,
  query: string,
): Promise<FoundMember[]> {
  const indexes = Object.values(view.settings.search.indexes).filter((index) =>
    coversMembers(view.code, index),
  );
  const words = queryWords(query.slice(0, MAX_QUERY_LENGTH));
  if (indexes.length === 0 || words.length === 0) return [];
  const handles = indexes.flatMap(({ fields }) => fields);
  const found: FoundMember[] = [];
  for await (const rows of inBatches((range) => database.member.findMany(range))) {
    for (const { id, name, email, roles, fields } of rows.map(toProfile)) {
      const text = [name, email, ...roles, ...handles.flatMap((handle) => own(fields, handle) ?? [])].join(
        ' ',
      );
      if (holdsWords(` ${foldWords(text)} `, words)) found.push({ id, name, email });
    }
    if (found.length >= MOST_MEMBERS) break;
  }
  return found.slice(0, MOST_MEMBERS).sort((a, b) => a.name.localeCompare(b.name));
}
