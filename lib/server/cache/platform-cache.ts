import { commentChangesSince } from '@/lib/db/comment-changes';
import type { Database, ChangeCounters } from '@/lib/db/database';
import { sha256 } from '@/lib/text/hash';

export const SITE_TAG = 'looseleaf';

export function commentsTag(entryId: string): string {
  return `c-${sha256(entryId).slice(0, 12)}`;
}

/** Has Vercel's cache drop what has changed since `before`, and returns the new state. Its purge is the only way in from a function. */
export async function purgePlatform(database: Database, before: ChangeCounters): Promise<ChangeCounters> {
  const now = await database.readCounters();
  const isSiteChanged = now.entries !== before.entries || now.files !== before.files;
  const tags =
    isSiteChanged || now.comments === before.comments
      ? []
      : (await commentChangesSince(database, before.comments)).map(commentsTag);
  // Merely invalidating would serve the old page once more, which may be one that is now protected.
  if (isSiteChanged || tags.length > 0)
    await (
      await import('@/lib/config/vercel-functions')
    ).dangerouslyDeleteByTag(isSiteChanged || tags.length > 16 ? SITE_TAG : tags);
  return now;
}
