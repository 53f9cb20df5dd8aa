import type { Joined } from '../access/gate';
import type { MediaFile } from '@/lib/content/media-library';
import { encodePath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { declaredBlueprint } from '../present/entry-blueprint';
import { ownImages } from '../present/entry-images';

export const MEDIA_PREFIX = '/_media/';

/**
 * Files in a public folder that only gated or unpublished entries have as their hero or in their gallery,
 * each with those entries. They lose their public address.
 */
export function guardedMedia(catalog: Catalog): Map<MediaFile, Joined[]> {
  return catalog.memo('guarded-media', () => {
    const { index, gate } = catalog;
    const all = [...catalog.joined.values()];
    const isOpen = ({ entry, status }: Joined): boolean =>
      status === 'published' && gate.policyOf(entry).kind === 'public';
    const filesOf = ({ entry }: Joined): MediaFile[] =>
      ownImages(
        entry.source.data,
        declaredBlueprint(index, `collections/${entry.collection}`, entry.source.data)?.fields,
      ).flatMap(({ address, container }) => index.media.find(address, entry.file, container) ?? []);
    const guarded = new Map<MediaFile, Joined[]>();
    for (const joined of all.filter((candidate) => !isOpen(candidate))) {
      for (const file of filesOf(joined))
        if (file.publicPath) guarded.set(file, [...(guarded.get(file) ?? []), joined]);
    }
    if (guarded.size > 0) for (const file of all.filter(isOpen).flatMap(filesOf)) guarded.delete(file);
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
