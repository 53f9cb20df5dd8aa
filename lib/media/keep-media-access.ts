import { SYSTEM } from '@/lib/site/access/viewer';
import { addDraftMedia } from '@/lib/site/media/draft-media';
import { guardedByDraft, guardsByPath } from '@/lib/site/media/media-questions';
import type { Site } from '@/lib/site/site';
import { groupBy } from '@/lib/text/group-by';

/** Runs a change by one of the staff, after which guests can fetch just what they could before, as far as drafts go. */
export async function keepingMediaAccess<Result>(
  site: Site,
  entryId: string | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const before = await site.view(SYSTEM);
  // Written first, so that no picture is open for a moment.
  if (entryId !== undefined)
    await addDraftMedia(site.database, before, entryId, 'held', guardedByDraft(before, entryId));
  const result = await work();

  const after = await site.view(SYSTEM);
  if (after.snapshot === before.snapshot) return result;
  const guardedBefore = guardsByPath(before);
  const taken: { id: string; path: string }[] = [];
  for (const [path, guards] of guardsByPath(after)) {
    if (guardedBefore.has(path) || !before.index.media.atSitePath(path)) continue;
    for (const { id, status } of guards) {
      const earlier = await before.admit(id);
      const wasDraft = !('facts' in earlier) || earlier.facts.status === 'draft';
      if (status === 'draft' && wasDraft) taken.push({ id, path });
    }
  }
  for (const [id, files] of groupBy(taken, (file) => file.id))
    await addDraftMedia(
      site.database,
      after,
      id,
      'borrowed',
      files.map(({ path }) => path),
    );
  return result;
}
