import type { Database, Rows } from '@/lib/db/database';
import { containing, inBatches, pageOf, type Paged } from '@/lib/db/paging';
import type { MemberProfile } from './member';
import { csvHeader, csvLines, headingKey } from '@/lib/text/csv';
import { asBoolean } from '@/lib/text/values';
import { readAddressList, type ImportReport, type Person } from '../address-list';
import type { Context } from '../context';
import { NAMELESS, toProfile } from './member-profile';
import { RESERVED_FIELDS } from './profile-fields';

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

/** Adds those who are not members yet, with no password and no mail. Nobody who is one is changed. */
export async function importMembers(
  { database, settings }: Pick<Context, 'database' | 'settings'>,
  { headings, people, skipped }: ReturnType<typeof readAddressList>,
): Promise<ImportReport> {
  const columns = [
    ...Object.keys(settings.members.fields).map((handle) => ({ handle, key: headingKey(handle) })),
    ...headings
      .filter((heading) => heading.startsWith('fields.'))
      .map((heading) => ({ handle: heading.slice('fields.'.length), key: headingKey(heading) })),
  ].filter(({ handle }) => !RESERVED_FIELDS.includes(handle));
  const toRow = ({ email, name, cells }: Person): Rows.Prisma.MemberCreateManyInput => {
    const roles =
      cells
        .get('roles')
        ?.split(/\s*[,;]\s*/)
        .filter(Boolean) ?? settings.members.default_roles;
    const stamp = (key: string): Date | null => (asBoolean(cells.get(key)) ? new Date() : null);
    const fields = columns.flatMap(({ handle, key }) => (cells.get(key) ? [[handle, cells.get(key)]] : []));
    return {
      email,
      name: name || NAMELESS,
      roles: JSON.stringify(roles),
      fields: JSON.stringify(Object.fromEntries(fields)),
      verifiedAt: stamp('verified'),
      suspendedAt: stamp('suspended'),
    };
  };
  let added = 0;
  for (let start = 0; start < people.length; start += 100) {
    const batch = people.slice(start, start + 100);
    await database.$transaction(async (transaction) => {
      const known = await transaction.member.findMany({
        where: { email: { in: batch.map(({ email }) => email) } },
        select: { email: true },
      });
      const isKnown = (person: Person): boolean => known.some(({ email }) => email === person.email);
      skipped.push(
        ...batch
          .filter(isKnown)
          .map(({ line, email }) => ({ line, email, reason: 'They are a member already.' })),
      );
      added += (
        await transaction.member.createMany({ data: batch.filter((person) => !isKnown(person)).map(toRow) })
      ).count;
    });
  }
  return { added, skipped: skipped.sort((a, b) => a.line - b.line) };
}

function toListing(row: Rows.Member): MemberListing {
  return { ...toProfile(row), isSuspended: row.suspendedAt !== null, createdAt: row.createdAt };
}
