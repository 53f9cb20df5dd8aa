import type { Database, Rows } from '@/lib/db/database';
import { containing, inBatches, pageOf, type Paged } from '@/lib/db/paging';
import type { MemberProfile } from './member';
import { csvHeader, csvLines } from '@/lib/text/csv';
import { toProfile } from './member-profile';

export interface MemberListing extends MemberProfile {
  isSuspended: boolean;
  createdAt: Date;
}

export interface MemberSearch {
  search: string;
  status?: 'unverified' | 'suspended';
  page: number;
}

/** Newest first. The search covers address, name and roles. */
export function findMembers(
  database: Database,
  { search, status, page }: MemberSearch,
): Promise<Paged<MemberListing>> {
  const match = containing(database, search);
  const where = {
    ...(search && { OR: [{ email: match }, { name: match }, { roles: match }] }),
    ...(status && (status === 'suspended' ? { suspendedAt: { not: null } } : { verifiedAt: null })),
  };
  return pageOf(page, database.member.count({ where }), async (range) =>
    (
      await database.member.findMany({ where, orderBy: [{ createdAt: 'desc' }, { email: 'asc' }], ...range })
    ).map(toListing),
  );
}

export async function* membersAsCsv(database: Database): AsyncGenerator<string> {
  const everyBatch = (): AsyncGenerator<Rows.Member[]> =>
    inBatches((range) => database.member.findMany(range));
  const handles = new Set<string>();
  for await (const rows of everyBatch())
    for (const row of rows) for (const handle of Object.keys(toProfile(row).fields)) handles.add(handle);
  yield csvHeader([
    'email',
    'name',
    'roles',
    'verified',
    'suspended',
    'created_at',
    ...[...handles].map((handle) => `fields.${handle}`),
  ]);
  for await (const rows of everyBatch()) {
    yield csvLines(
      rows
        .map(toListing)
        .map(({ email, name, roles, isVerified, isSuspended, createdAt, fields }) => [
          ...[
            email,
            name,
            roles.join(', '),
            String(isVerified),
            String(isSuspended),
            createdAt.toISOString(),
          ],
          ...[...handles].map((handle) => [fields[handle] ?? []].flat().join(', ')),
        ]),
    );
  }
}

function toListing(row: Rows.Member): MemberListing {
  return { ...toProfile(row), isSuspended: row.suspendedAt !== null, createdAt: row.createdAt };
}
