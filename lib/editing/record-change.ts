import { currentVersion, type EntryEdit } from '@/lib/content/entries/entry-edits';
import { isCommitting, queueCommit } from './git/commit-files';
import { filesOfEntry } from '@/lib/media/entry-media';
import { keepingMediaAccess } from '@/lib/media/keep-media-access';
import {
  addRevision,
  recordDiskEdits,
  recordEdit,
  recordFileAsItIs,
  recordOutsideEdits,
  revisionsOf,
} from './revisions/record-revisions';
import type { RevisionAction } from './revisions/revision-store';
import { announceEdits } from '@/lib/site/events/announce';
import type { Site } from '@/lib/site/site';

/** Who makes a change. Null for the command and for site code. */
export type Actor = { name: string; email: string } | null;

export interface ChangeNote {
  actor?: Actor;
  action?: RevisionAction;
  /** As the editor typed it. */
  message?: string;
  /** The entry that it is about, which gets a revision even where its file stays as it is. */
  entryId?: string;
  /** What to call it in git, where the editor typed nothing. Without this it is not committed. */
  commitAs?: string;
  /** Set where at most the file's status line changes, which listeners are not told of as a save. */
  isStatusOnly?: boolean;
  /** Set for a draft that saves itself, every few seconds, which they are not told of either. */
  isAutomatic?: boolean;
}

const FAILURES = ['conflict', 'refused', 'invalid', 'unchanged'];

/** Every change to a site's files runs through this, alone, and leaves its revisions and its commit. */
export function recordChange<Result extends { outcome: string }>(
  site: Site,
  note: ChangeNote,
  work: () => Promise<Result>,
): Promise<Result> {
  const { actor = null, action = 'save', message = '', entryId, commitAs } = note;
  const revision = { action, message, author: actor?.name ?? null };
  return site.exclusively(async (change) => {
    if (change.isRecorded) return work();
    change.isRecorded = true;
    try {
      return await recorded(change.touched);
    } finally {
      change.isRecorded = false;
    }
  });

  async function recorded(touched: ReadonlySet<string>): Promise<Result> {
    await recordDiskEdits(site);
    const before = entryId === undefined ? null : currentVersion(site.index, entryId);
    const isMilestone = entryId !== undefined && action !== 'save';
    if (isMilestone) await recordFileAsItIs(site, entryId);

    const result = await (actor ? keepingMediaAccess(site, entryId, work) : work());
    const { edits: all, removed } = await site.takeEdits();
    // Someone may have saved another file meanwhile, which is none of this editor's doing.
    const isOurs = ({ after: { file } }: EntryEdit): boolean =>
      touched.has(file) || [...touched].some((folder) => file.startsWith(`${folder}/`));
    const edits = all.filter(isOurs);
    const outside = await recordOutsideEdits(
      site,
      all.filter((edit) => !isOurs(edit)),
    );
    for (const edit of edits) {
      const isSideEffect = entryId !== undefined && edit.id !== entryId;
      await recordEdit(site, edit, isSideEffect ? { ...revision, action: 'save' } : revision);
    }
    await announceEdits(site, [...(note.isStatusOnly || note.isAutomatic ? [] : edits), ...outside], removed);
    if (FAILURES.includes(result.outcome)) return result;
    if (isMilestone && before && !edits.some(({ id }) => id === entryId))
      await addRevision(site, entryId, before, revision);
    if (commitAs && isCommitting(site)) {
      const files = new Set([...touched, ...(entryId === undefined ? [] : await everyFileOf(site, entryId))]);
      await queueCommit(site, {
        files: [...files],
        message: message || commitAs,
        author: actor && { name: actor.name, email: actor.email },
      });
    }
    return result;
  }
}

/** A draft's saves are not committed, so publishing it must carry its images and the names that it has had. */
async function everyFileOf(site: Site, id: string): Promise<string[]> {
  const names = (await revisionsOf(site).list(id)).map(({ file }) => file);
  return [...names, ...(await filesOfEntry(site, id))];
}
