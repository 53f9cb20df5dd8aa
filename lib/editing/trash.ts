import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import { noteCommentChanges } from '@/lib/db/comment-changes';
import { purgePictures } from '@/lib/media/purge-pictures';
import { revisionsOf } from './revisions/record-revisions';
import { SYSTEM } from '@/lib/site/access/viewer';
import type { Site } from '@/lib/site/site';
import {
  editedBytes,
  findFacts,
  objectionsTo,
  openEntryFile,
  type EditableEntry,
  type SaveResult,
} from './entry-file';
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

/** What was deleted here, and the files that say `deleted_at`, the latest first. */
export async function listTrash(site: Site): Promise<TrashItem[]> {
  const stored = await site.database.trashedEntry.findMany({
    select: { id: true, file: true, title: true, deletedAt: true },
  });
  const { index } = await site.view(SYSTEM);
  const marked = index.softDeleted
    .filter(({ id }) => !stored.some((item) => item.id === id))
    .map((item) => ({ ...item, deletedAt: new Date(item.deletedAt ?? Date.now()) }));
  return [...stored, ...marked].sort((a, b) => b.deletedAt.getTime() - a.deletedAt.getTime());
}

export function restoreEntry(site: Site, id: string, actor: Actor = null): Promise<SaveResult> {
  const note = { actor, entryId: id, message: 'Restored from the trash', commitAs: `Restore ${id}` };
  return recordChange(site, note, () => takeFromTrash(site, id));
}

async function takeFromTrash(site: Site, id: string): Promise<SaveResult> {
  const { file, bytes: trashed, isInPlace } = await findTrashed(site, id);
  const bytes = isInPlace ? editedBytes(site, file, trashed, { values: { deleted_at: undefined } }) : trashed;
  const taken =
    (await findFacts(site, id))?.file ??
    ((await site.store.write(file, bytes, isInPlace ? versionOf(trashed) : null)) ? null : file);
  if (taken)
    return { outcome: 'refused', reasons: [`${taken} has taken its place. Rename or delete that first.`] };
  const objections = await objectionsTo(site, id, file);
  if (objections.length > 0) {
    await (isInPlace
      ? site.store.write(file, trashed, versionOf(bytes))
      : site.store.remove(file, versionOf(bytes)));
    return { outcome: 'refused', reasons: objections };
  }
  await site.database.trashedEntry.deleteMany({ where: { id } });
  return { outcome: 'saved', entry: (await openEntryFile(site, id)).entry };
}

/** Erases the file's copy for good, and its comments and history unless another file now has its id. */
export async function purgeEntry(site: Site, id: string): Promise<void> {
  const { file, bytes, isInPlace } = await findTrashed(site, id);
  if (isInPlace)
    await recordChange(site, { commitAs: `Erase ${id}` }, async () => {
      if (await site.store.remove(file, versionOf(bytes))) return { outcome: 'deleted' };
      throw new UserError(`${file} changed meanwhile, so it was not erased. Try again.`);
    });
  await purgePictures(site, id, { file, bytes });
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

/** `isInPlace` where the file is still in the folder, marked with `deleted_at`. */
async function findTrashed(
  site: Site,
  id: string,
): Promise<{ file: string; bytes: Buffer; isInPlace: boolean }> {
  const stored = await site.database.trashedEntry.findUnique({ where: { id } });
  if (stored) return { file: stored.file, bytes: Buffer.from(stored.bytes), isInPlace: false };
  const marked = (await site.view(SYSTEM)).index.softDeleted.find((item) => item.id === id);
  const bytes = marked && (await site.store.read(marked.file));
  if (!marked || !bytes)
    throw new UserError(`Nothing in the trash has the id "${id}". "looseleaf entries trash" lists it.`);
  return { file: marked.file, bytes, isInPlace: true };
}
