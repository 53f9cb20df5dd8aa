import fs from 'node:fs/promises';
import path from 'node:path';
import type { MediaFile, MediaLibrary } from '@/lib/content/media-library';
import { sha256 } from '@/lib/text/hash';

/** Where the copies of one image are kept. */
export function folderOfCopies(dataDir: string, file: string): string {
  return path.join(dataDir, 'images', sha256(file).slice(0, 24));
}

/** What the name of each copy begins with, so that those of an earlier picture at the same path can be told. */
export function versionOfCopies({ stamp }: MediaFile): string {
  return sha256(stamp).slice(0, 16);
}

/** Removes the copies in a folder that are not of this version; with none, the folder. */
export async function removeCopies(folder: string, keptVersion?: string): Promise<void> {
  const names = await fs.readdir(folder).catch(() => []);
  const stale = names.filter((name) => !keptVersion || !name.startsWith(keptVersion));
  for (const name of stale) await fs.rm(path.join(folder, name), { force: true });
  if (!keptVersion) await fs.rm(folder, { recursive: true, force: true });
}

/** Gives a function that removes the copies of each image that has gone or been replaced, by whatever hand. */
export function copySweeper(dataDir: string): (media: MediaLibrary) => Promise<void> {
  let last: MediaLibrary | null = null;
  return async (media) => {
    if (media === last) return;
    const before = last;
    last = media;
    if (before?.all.every((file) => media.atSitePath(file.path)?.stamp === file.stamp)) return;
    const files = new Map(media.all.map((file) => [folderOfCopies(dataDir, file.path), file]));
    for (const name of await fs.readdir(path.join(dataDir, 'images')).catch(() => [])) {
      const folder = path.join(dataDir, 'images', name);
      const file = files.get(folder);
      if (!file || before?.atSitePath(file.path)?.stamp !== file.stamp)
        await removeCopies(folder, file && versionOfCopies(file));
    }
  };
}
