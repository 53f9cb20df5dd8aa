import type { Catalog } from '../catalog/catalog';
import { folderPictures } from '../present/entry-images';
import { filesClaimedBy, guardedMedia, isOpenToAll } from '../routes/media-access';
import { rememberedBy, type RememberedMedia } from './remembered-media';

/** The rows whose memory of the files that they guard is out of date, each with what it should be. */
export function mediaToRemember(catalog: Catalog): Map<string, string | null> {
  const { index, rows } = catalog;
  const guarded = new Set([...guardedMedia(catalog).keys()].map(({ path }) => path));
  const changes = new Map<string, string | null>();
  for (const joined of catalog.joined.values()) {
    const { entry, status } = joined;
    const row = rows.get(entry.id);
    if (!row || status === 'held' || (guarded.size === 0 && !row.guardedMedia)) continue;
    const wanted: RememberedMedia = { named: [], folder: [] };
    if (!isOpenToAll(catalog, joined)) {
      const inFolder = folderPictures(index, entry);
      for (const file of filesClaimedBy(catalog, joined))
        if (guarded.has(file.path)) wanted[inFolder.includes(file) ? 'folder' : 'named'].push(file.path);
      const earlier = rememberedBy(row).folder.filter((file) => guarded.has(file));
      wanted.folder = [...new Set([...wanted.folder, ...earlier])].sort();
    }
    const text = wanted.named.length + wanted.folder.length > 0 ? JSON.stringify(wanted) : null;
    if (text !== (row.guardedMedia ?? null)) changes.set(entry.id, text);
  }
  return changes;
}
