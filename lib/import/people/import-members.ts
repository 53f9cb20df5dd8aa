import {
  BATCH_SIZE,
  unreadColumnsNote,
  type AddressList,
  type ImportReport,
  type ListOptions,
  type Person,
} from '@/lib/accounts/address-list';
import type { Context } from '@/lib/accounts/context';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { RESERVED_FIELDS } from '@/lib/accounts/members/profile-fields';
import { PAID_ROLE, TIERS_FIELD } from '@/lib/accounts/paid-tiers';
import type { Settings } from '@/lib/config/settings';
import type { Rows } from '@/lib/db/database';
import { headingKey } from '@/lib/text/csv';
import { Findings } from '@/lib/text/findings';
import { OPENING_FLAG, readStatus, SUBSCRIPTION } from '@/lib/text/read-status';
import { linkCustomers } from './link-customers';
import { paidAccessOf, PAYMENT_COLUMNS } from './paid-access';

export const MEMBER_ALREADY = 'They are a member already.';

interface FieldColumn {
  handle: string;
  key: string;
}

/** Adds those who are not members yet, with no password and no mail. Nobody who is one is changed, but for their Stripe id. */
export async function importMembers(
  { database, settings }: Pick<Context, 'database' | 'settings'>,
  { headings, people, otherColumns, ...list }: AddressList,
  { dryRun, onProgress }: ListOptions = {},
): Promise<ImportReport> {
  const columns = [
    ...Object.keys(settings.members.fields).map((handle) => ({ handle, key: headingKey(handle) })),
    ...headings
      .filter((heading) => heading.startsWith('fields.'))
      .map((heading) => ({ handle: heading.slice('fields.'.length), key: headingKey(heading) })),
  ].filter(({ handle }) => !RESERVED_FIELDS.includes(handle));
  const [skipped, findings] = [[...list.skipped], new Findings()];
  let added = 0;
  for (let start = 0; start < people.length; start += BATCH_SIZE) {
    const batch = people.slice(start, start + BATCH_SIZE);
    await database.$transaction(async (transaction) => {
      const known = await transaction.member.findMany({
        where: { email: { in: batch.map(({ email }) => email) } },
        select: { email: true, suspendedAt: true },
      });
      const fresh = batch.flatMap((person) => {
        const { line, email } = person;
        const reason = reasonToSkip(
          person,
          known.find((member) => member.email === email),
        );
        if (reason) skipped.push({ line, email, reason });
        return reason ? [] : toRow(person, columns, settings, findings);
      });
      added += dryRun ? fresh.length : (await transaction.member.createMany({ data: fresh })).count;
    });
    onProgress?.(start + batch.length, people.length);
  }
  if (!dryRun) await linkCustomers(database, people, findings);
  const read = ['roles', 'verified', ...PAYMENT_COLUMNS, ...columns.map(({ key }) => key)];
  const unread = otherColumns.filter((heading) => !read.includes(headingKey(heading)));
  return {
    added,
    skipped: skipped.sort((a, b) => a.line - b.line),
    notes: [...list.notes, ...findings.lines(), ...unreadColumnsNote(unread)],
  };
}

function reasonToSkip({ cells, suspension }: Person, known?: { suspendedAt: Date | null }): string | null {
  if (known)
    return suspension?.meaning === 'yes' && !known.suspendedAt
      ? 'They are a member already, and were not suspended. Do that under Members.'
      : MEMBER_ALREADY;
  if (cells.get('deletedat')) return 'The file says that they were deleted.';
  const status = readStatus(SUBSCRIPTION, cells.get('status'));
  if (status?.meaning === 'pending' && !status.unknown) return 'The file says that they never confirmed.';
  return suspension?.unknown
    ? `"${suspension.unknown}" is not understood, and may mean that they are suspended.`
    : null;
}

function toRow(
  person: Person,
  columns: FieldColumn[],
  settings: Settings,
  findings: Findings,
): Rows.Prisma.MemberCreateManyInput {
  const { email, name, cells, joinedAt, suspension } = person;
  const { isPaid, tiers } = paidAccessOf(person, findings);
  const roles =
    cells
      .get('roles')
      ?.split(/\s*[,;]\s*/)
      .filter(Boolean) ?? settings.members.default_roles;
  const verified = readStatus(OPENING_FLAG, cells.get('verified'));
  if (verified?.unknown)
    findings.add({
      what: 'Members who are not verified, because the value was not understood',
      example: `${email} ("${verified.unknown}")`,
    });
  const fields = columns.flatMap(({ handle, key }) => {
    const cell = cells.get(key);
    return cell ? [[handle, handle === TIERS_FIELD ? cell.split(/\s*,\s*/) : cell]] : [];
  });
  return {
    email,
    name: name || NAMELESS,
    roles: JSON.stringify([...new Set([...roles, ...(isPaid ? [PAID_ROLE] : [])])]),
    fields: JSON.stringify({
      ...(tiers.length > 0 && { [TIERS_FIELD]: tiers }),
      ...Object.fromEntries(fields),
    }),
    verifiedAt: verified?.meaning === 'yes' ? new Date() : null,
    suspendedAt: suspension?.meaning === 'yes' ? new Date() : null,
    createdAt: joinedAt,
  };
}
