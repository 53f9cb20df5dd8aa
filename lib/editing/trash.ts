import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { revisionsOf } from './revisions/record-revisions';
import type { Site } from '@/lib/site/site';
import { findFacts, objectionsTo, openEntryFile, type EditableEntry, type SaveResult } from './entry-file';
import { recordChange, type Actor } from './record-change';

export interface TrashItem {
  id: string;
  file: string;
  title: string;
  deletedAt: Date;
}

export type DeleteResult = { outcome: 'deleted' } | { outcome: 'conflict'; current: EditableEntry };

/** Moves an entry's file into the trash. Its images, its row and its comments stay, so that it can come back whole. */
export function deleteEntry(
  site: Site,
  id: string,
  version?: string,
  actor: Actor = null,
): Promise<DeleteResult> {
  return recordChange(site, { actor, action: 'delete', entryId: id, commitAs: `Delete ${id}` }, () =>
    moveToTrash(site, id, version),
  );
}

async function moveToTrash(site: Site, id: string, version?: string): Promise<DeleteResult> {
  const { entry, facts, bytes } = await openEntryFile(site, id);
  if (version !== undefined && version !== entry.version) return { outcome: 'conflict', current: entry };
  // The copy is committed first, so that a crash leaves two rather than none.
  const kept = {
    file: entry.file,
    title: facts.title.replaceAll('\0', ''),
    bytes: new Uint8Array(bytes),
    deletedAt: new Date(),
  };
  await site.database.trashedEntry.upsert({ where: { id }, create: { id, ...kept }, update: kept });
  if (await site.store.remove(entry.file, entry.version)) return { outcome: 'deleted' };
  await site.database.trashedEntry.deleteMany({ where: { id } });
  return { outcome: 'conflict', current: (await openEntryFile(site, id)).entry };
}

export function listTrash(site: Site): Promise<TrashItem[]> {
  return site.database.trashedEntry.findMany({
    orderBy: { deletedAt: 'desc' },
    select: { id: true, file: true, title: true, deletedAt: true },
  });
}

export function restoreEntry(site: Site, id: string, actor: Actor = null): Promise<SaveResult> {
  const note = { actor, entryId: id, message: 'Restored from the trash', commitAs: `Restore ${id}` };
  return recordChange(site, note, () => takeFromTrash(site, id));
}

async function takeFromTrash(site: Site, id: string): Promise<SaveResult> {
  const { file, bytes: stored } = await findTrashed(site, id);
  const bytes = Buffer.from(stored);
  const taken =
    (await findFacts(site, id))?.file ?? ((await site.store.write(file, bytes, null)) ? null : file);
  if (taken)
    return { outcome: 'refused', reasons: [`${taken} has taken its place. Rename or delete that first.`] };
  const objections = await objectionsTo(site, id, file);
  if (objections.length > 0) {
    await site.store.remove(file, versionOf(bytes));
    return { outcome: 'refused', reasons: objections };
  }
  await site.database.trashedEntry.deleteMany({ where: { id } });
  return { outcome: 'saved', entry: (await openEntryFile(site, id)).entry };
}

/** Erases the file's copy for good, and its comments and history unless another file now has its id. */
export async function purgeEntry(site: Site, id: string): Promise<void> {
  await findTrashed(site, id);
  const isInUse = (await findFacts(site, id)) !== null;
  if (!isInUse) await revisionsOf(site).erase(id);
  await site.database.$transaction(async (transaction) => {
    if (!isInUse) {
      const rows = { where: { entryId: id } };
      await transaction.comment.deleteMany(rows);
      await noteCommentChanges(transaction, [id]);
      await transaction.workingCopy.deleteMany(rows);
      await transaction.entryWorkflow.deleteMany(rows);
      await transaction.reviewNote.deleteMany(rows);
    }
    await transaction.trashedEntry.deleteMany({ where: { id } });
  });
}

async function findTrashed(site: Site, id: string): Promise<{ file: string; bytes: Uint8Array }> {
  const trashed = await site.database.trashedEntry.findUnique({ where: { id } });
  if (!trashed)
    throw new UserError(`Nothing in the trash has the id "${id}". "looseleaf entries trash" lists it.`);
  return trashed;
}
