import type { EntryFacts } from '@/lib/site/access/gate';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import type { Database } from '@/lib/db/database';

/** Which entries this person may open. An author has those that they began, were given, or are named in. */
export async function editableBy(
  database: Database,
  staff: StaffProfile,
): Promise<(entry: Pick<EntryFacts, 'id' | 'authors'>) => boolean> {
  if (can(staff, 'publish')) return () => true;
  if (!can(staff, 'write')) return () => false;
  const rows = await database.entryWorkflow.findMany({
    where: { ownerId: staff.id },
    select: { entryId: true },
  });
  const owned = new Set(rows.map(({ entryId }) => entryId));
  const names = [staff.name.toLowerCase(), staff.email];
  return ({ id, authors }) =>
    owned.has(id) || authors.some(({ title }) => names.includes(title.toLowerCase()));
}

export async function setOwner(database: Database, entryId: string, ownerId: string | null): Promise<void> {
  await database.entryWorkflow.upsert({
    where: { entryId },
    create: { entryId, ownerId },
    update: { ownerId },
  });
}
