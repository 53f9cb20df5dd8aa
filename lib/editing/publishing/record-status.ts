import { DateTime } from 'luxon';
import { isUserError } from '@/lib/config/user-error';
import { statusEdits } from '@/lib/content/entries/status-line';
import { isSectionFile } from '@/lib/content/sections';
import { SYSTEM } from '@/lib/site/access/viewer';
import { draftKeyOf, fileSaysDraft } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { heirsOf } from '../dependents';
import { editedBytes, explained, openEntryFile, parsedBytes } from '../entry-file';

const LASTS = 'so only the database knows of this.';

/**
 * Makes an entry's file say what its row does, so that a copy of the folder is the same site.
 * Returns why it could not. The row stands either way.
 */
export async function recordStatus(site: Site, id: string): Promise<string | null> {
  if (!site.index.settings.publishing.update_files) return null;
  try {
    return await writeStatus(site, id);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return `Its file was left as it is, ${LASTS} ${error.message}`;
  }
}

async function writeStatus(site: Site, id: string): Promise<string | null> {
  const { entry, facts, bytes } = await openEntryFile(site, id);
  const view = await site.view(SYSTEM);
  const row = await site.database.entryState.findUniqueOrThrow({ where: { id } });
  const isPublished = row.published;
  // Without the row's times, a file that said "published" would be live too early or too long.
  const hasOwnTimes =
    (row.publishAtPinned && (row.publishAt?.getTime() ?? 0) > Date.now()) ||
    (row.expiresAtPinned && row.expiresAt !== null);
  if (isPublished && hasOwnTimes) return null;
  const agrees = (text: Buffer): boolean =>
    explained(entry.file, () => fileSaysDraft(view, id, parsedBytes(site, entry.file, text))) !== isPublished;
  if (agrees(bytes)) return null;

  const { keys: mapping, timezone } = view.settings;
  const time = DateTime.fromMillis(facts.date ?? Date.now(), { zone: timezone, locale: 'en' });
  const sharedKeys = isSectionFile(entry.file)
    ? ['draft']
    : heirsOf(view, facts).length > 0
      ? ['published_at']
      : [];
  const edits = statusEdits(entry.values, {
    sharedKeys,
    ...{ isPublished, mapping, usualKey: draftKeyOf(view, facts.collection) },
    time: time.toFormat('yyyy-MM-dd HH:mm'),
  });
  for (const values of edits) {
    const updated = editedBytes(site, entry.file, bytes, { values });
    if (!agrees(updated)) continue;
    const isWritten = await site.store.write(entry.file, updated, entry.version);
    return isWritten ? null : `${entry.file} changed at that moment, ${LASTS} Do it again.`;
  }
  return `No line of ${entry.file} can say this of it alone, ${LASTS} Change or move the file to make it last.`;
}
