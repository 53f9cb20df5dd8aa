import path from 'node:path';
import { currentVersion, type EntryEdit, type EntryVersion } from '@/lib/content/entries/entry-edits';
import { announceEdits } from '@/lib/site/events/announce';
import type { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { own } from '@/lib/text/values';
import { amendLast } from './automatic-saves';
import { databaseRevisions } from './database-revisions';
import { fileRevisions } from './file-revisions';
import type { RevisionAction, RevisionStore } from './revision-store';

export interface RevisionNote {
  action: RevisionAction;
  author: string | null;
  message: string;
}

const ON_DISK: RevisionNote = { action: 'disk', author: null, message: '' };

export function revisionsOf(site: Site): RevisionStore {
  const { storage } = site.index.settings.revisions;
  const custom = own(site.code.revisionDrivers ?? {}, storage);
  if (custom) return custom;
  return storage === 'files' && !site.environment.isReadOnly
    ? fileRevisions(path.join(site.environment.siteDir, '.revisions'))
    : databaseRevisions(site.database);
}

export async function addRevision(
  site: Site,
  id: string,
  { file, text }: EntryVersion,
  note: RevisionNote,
  createdAt = new Date(),
): Promise<void> {
  const [store, revision] = [revisionsOf(site), { ...note, file, text, hash: sha256(text), createdAt }];
  if (!(await amendLast(store, id, revision))) await store.add(id, revision);
  const { keep } = site.index.settings.revisions;
  if (keep === 0 || !store.remove) return;
  const history = await store.list(id);
  // Saves of a working copy must not push out the version that is live.
  const live = history.find(({ action }) => action !== 'working');
  const old = history.slice(keep).filter((revision) => revision !== live);
  if (old.length > 0)
    await store.remove(
      id,
      old.map(({ number }) => number),
    );
}

/** Makes a revision of each file that was changed by something other than Looseleaf since the last look. */
export function recordDiskEdits(site: Site): Promise<void> {
  return site.exclusively(async () => {
    const { edits, removed } = await site.takeEdits();
    await announceEdits(site, await recordOutsideEdits(site, edits), site.isOverlaid ? [] : removed);
  });
}

/** Returns those that are news. */
export async function recordOutsideEdits(site: Site, edits: EntryEdit[]): Promise<EntryEdit[]> {
  // The overlay changes only through Looseleaf, and whichever instance changed it has recorded that.
  if (site.isOverlaid) return [];
  const fresh: EntryEdit[] = [];
  // A file that has only just appeared needs no history until it is edited.
  for (const edit of edits) if (!edit.before || (await recordEdit(site, edit, ON_DISK))) fresh.push(edit);
  return fresh;
}

/** False where it was recorded already. */
export async function recordEdit(
  site: Site,
  { id, before, after }: EntryEdit,
  note: RevisionNote,
): Promise<boolean> {
  const history = (await revisionsOf(site).list(id)).filter(({ action }) => action !== 'working');
  // Another process, such as the command, has recorded it already.
  if (note === ON_DISK && history[0]?.hash === sha256(after.text)) return false;
  const earlier = before && sha256(before.text);
  if (before && !history.some(({ hash }) => hash === earlier))
    await addRevision(
      site,
      id,
      before,
      { ...ON_DISK, action: history.length > 0 ? 'disk' : 'original' },
      before.modifiedAt,
    );
  await addRevision(site, id, after, note);
  return true;
}

/** Makes sure that the history ends with the file as it is, which may have been changed while no server ran. */
export async function recordFileAsItIs(site: Site, id: string): Promise<void> {
  const current = currentVersion(site.index, id);
  const last = (await revisionsOf(site).list(id)).find(({ action }) => action !== 'working');
  if (current && last?.hash !== sha256(current.text))
    await addRevision(
      site,
      id,
      current,
      { ...ON_DISK, action: last ? 'disk' : 'original' },
      current.modifiedAt,
    );
}
