import type { Database } from '@/lib/db/database';

/** A browser slows the timers of a hidden tab to one a minute, and that tab still has the entry open. */
const FORGOTTEN_AFTER = 75_000;

/** Notes that this person has the entry open, and names the others who have. It is in the database, so every server knows. */
export async function notePresence(database: Database, entryId: string, staffId: string): Promise<string[]> {
  const seenAt = new Date();
  await database.editorPresence.upsert({
    where: { entryId_staffId: { entryId, staffId } },
    create: { entryId, staffId, seenAt },
    update: { seenAt },
  });
  await database.editorPresence.deleteMany({
    where: { seenAt: { lt: new Date(seenAt.getTime() - FORGOTTEN_AFTER) } },
  });
  const others = await database.editorPresence.findMany({ where: { entryId, staffId: { not: staffId } } });
  const staff = await database.staff.findMany({
    where: { id: { in: others.map((other) => other.staffId) } },
    select: { name: true },
    orderBy: { name: 'asc' },
  });
  return staff.map(({ name }) => name);
}

export async function endPresence(database: Database, entryId: string, staffId: string): Promise<void> {
  await database.editorPresence.deleteMany({ where: { entryId, staffId } });
}
