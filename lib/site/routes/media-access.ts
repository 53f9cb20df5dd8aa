import type { Joined } from '../access/gate';
import type { MediaFile } from '@/lib/content/media-library';
import { encodePath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { draftMediaOf } from '@/lib/site/media/draft-media';
import { mediaOfFaultyFiles, orphanedMedia } from '@/lib/site/media/remembered-media';
import { filesNamedBy, filesOfSite, picturesOf } from '@/lib/site/media/media-use';

export const MEDIA_PREFIX = '/_media/';

export function isOpenToAll({ gate }: Catalog, { entry, status }: Joined): boolean {
  return status === 'published' && gate.policyOf(entry).kind === 'public';
}

/** The files in a public folder that a gated or unpublished entry would keep from guests, were it their only user. */
export function filesClaimedBy(catalog: Catalog, { entry, status }: Joined): MediaFile[] {
  const { index } = catalog;
  const { held, borrowed } = draftMediaOf(catalog, entry.id);
  const files = new Set([
    ...picturesOf(index, entry).filter(({ path }) => status !== 'draft' || !borrowed.includes(path)),
    ...(status === 'published' ? [] : held).flatMap((path) => index.media.atSitePath(path) ?? []),
  ]);
  return [...files].filter(({ publicPath }) => publicPath !== null);
}

/**
 * Files in a public folder that only gated or unpublished entries have as their hero or in their gallery,
 * each with those entries. They lose their public address, and an accident to an entry's file does not give it back.
 */
export function guardedMedia(catalog: Catalog): Map<MediaFile, Joined[]> {
  return catalog.memo('guarded-media', () => {
    const { index } = catalog;
    const open: Joined[] = [];
    const guarded = new Map<MediaFile, Joined[]>();
    for (const joined of catalog.joined.values()) {
      if (isOpenToAll(catalog, joined)) open.push(joined);
      else
        for (const file of filesClaimedBy(catalog, joined))
          guarded.set(file, [...(guarded.get(file) ?? []), joined]);
    }
    for (const file of [...orphanedMedia(catalog).values(), mediaOfFaultyFiles(index)].flat())
      if (!guarded.has(file)) guarded.set(file, []);
    if (guarded.size === 0) return guarded;
    for (const file of filesOfSite(index)) guarded.delete(file);
    for (const { entry } of open) for (const file of picturesOf(index, entry)) guarded.delete(file);
    // A draft takes nothing from the text of a live page, either, and nor does an entry that is gone.
    const isOnlyDrafts = (guards: Joined[] = []): boolean => guards.every(({ status }) => status === 'draft');
    if ([...guarded.values()].some(isOnlyDrafts))
      for (const file of open.flatMap(({ entry }) => filesNamedBy(index, entry)))
        if (isOnlyDrafts(guarded.get(file))) guarded.delete(file);
    return guarded;
  });
}

/** A file outside the public folders is addressed through the entry that uses it, and shares that entry's gate. */
export function mediaUrl(catalog: Catalog, file: MediaFile, entryId: string | null): string | null {
  if (file.publicPath && !guardedMedia(catalog).has(file)) return encodePath(file.publicPath);
  return entryId === null
    ? null
    : `${MEDIA_PREFIX}${Buffer.from(entryId).toString('base64url')}/${encodePath(file.path)}`;
}

export function parseMediaPath(path: string): { entryId: string; file: string } {
  const [key = '', ...segments] = path.slice(MEDIA_PREFIX.length).split('/');
  return { entryId: Buffer.from(key, 'base64url').toString(), file: segments.join('/') };
}
