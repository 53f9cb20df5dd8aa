import path from 'node:path';
import type { MediaFile } from '@/lib/content/media-library';
import type { EntryFacts } from '@/lib/site/access/gate';
import { inventory } from '@/lib/site/inventory';
import { usersOf } from '@/lib/site/media/media-questions';
import type { SiteView } from '@/lib/site/site-view';
import { folderOfEntry } from './entry-media';

/**
 * Whether a file is in the folder of one of these entries. A name proves little, since a draft can be called anything:
 * a folder further down that is another entry's is not theirs, nor is a file that another has published.
 */
export function belongsTo(view: SiteView, entries: readonly EntryFacts[]): (file: MediaFile) => boolean {
  const family = new Set(entries.map(({ translationKey }) => translationKey));
  const isOther = ({ translationKey }: EntryFacts): boolean => !family.has(translationKey);
  const own = new Set(entries.map(folderOfEntry));
  const others = new Set(inventory(view).filter(isOther).map(folderOfEntry));
  const isInOwnFolder = (file: string): boolean => {
    for (let folder = path.posix.dirname(file); folder !== '.'; folder = path.posix.dirname(folder))
      if (own.has(folder) || others.has(folder)) return !others.has(folder);
    return false;
  };
  return (file) =>
    isInOwnFolder(file.path) && !usersOf(view, file).some((user) => isOther(user) && user.status !== 'draft');
}
