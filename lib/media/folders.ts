import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import { publicFolders } from '@/lib/content/files/layout';
import type { MediaFile } from '@/lib/content/media-library';

/** For the files that lie beside an entry. */
const WITH_ENTRIES = 'With entries';

export interface MediaFolder {
  /** From the top, as in "People/Staff". */
  path: string;
  name: string;
  /** With those in its own folders. */
  count: number;
}

export function tidyFolder(typed: string): string {
  return typed
    .split('/')
    .map((part) => part.trim())
    .filter(Boolean)
    .join('/');
}

/**
 * The folder that a file is shown in: the one that its details name, or else the one that it is in on disk.
 * So moving it changes no address, and breaks no page or mail that shows it.
 */
export function folderFinder({ media, layout }: ContentIndex): (file: MediaFile) => string {
  const tops = [
    ...media.containerHandles.map((handle) => media.folderOf(handle)),
    ...publicFolders(layout).flatMap(({ folder }) => [`${folder}/uploads`, folder]),
  ].sort((a, b) => b.length - a.length);
  return (file) => {
    const { folder } = media.detailsOf(file);
    if (folder !== null) return tidyFolder(folder);
    const top = tops.find((name) => file.path.startsWith(`${name}/`));
    return top ? tidyFolder(path.posix.dirname(file.path).slice(top.length)) : WITH_ENTRIES;
  };
}

export function isInFolder(folder: string, parent: string): boolean {
  return parent === '' || `${folder}/`.startsWith(`${parent}/`);
}

/** The folders directly inside `parent`, given the folder of each file. */
export function foldersIn(parent: string, ofEachFile: string[]): MediaFolder[] {
  const counts = new Map<string, number>();
  for (const folder of ofEachFile.filter((name) => name !== parent && isInFolder(name, parent))) {
    const [name = ''] = tidyFolder(folder.slice(parent.length)).split('/');
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts]
    .map(([name, count]) => ({ name, count, path: tidyFolder(`${parent}/${name}`) }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
