import path from 'node:path';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { UserError } from '@/lib/config/user-error';
import type { ContentIndex } from '@/lib/content/content-index';
import { publicFolders } from '@/lib/content/files/layout';
import { imageSize } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import { versionOf } from '@/lib/content/store/content-store';
import { openDataFile, saveDataFile } from '@/lib/editing/data-file';
import { withValues } from '@/lib/editing/merge-values';
import { recordChange, type Actor } from '@/lib/editing/record-change';
import { addDraftMedia } from '@/lib/site/media/draft-media';
import { wouldChangePages } from '@/lib/site/media/media-questions';
import type { Site } from '@/lib/site/site';
import { slugify } from '@/lib/text/slug';
import { asMap } from '@/lib/text/values';
import { detailsFileOf, folderOfEntry, workingCopyTexts } from './entry-media';
import { folderFinder } from './folders';
import { prepareUpload } from './prepare-upload';
import { folderOfCopies, removeCopies } from './resized-copies';

/** What a file is chosen or uploaded for. With neither, it is for the library. */
export interface MediaTarget {
  entry: Pick<EntryFacts, 'id' | 'file' | 'status'> | null;
  container: string | null;
}

export interface MediaItem {
  file: string;
  name: string;
  type: string;
  bytes: number;
  size: { width: number; height: number } | null;
  alt: string;
  /** What to write into a field or a text to name it. */
  reference: string;
  isPublic: boolean;
  /** Changes with the file. */
  modifiedAt: number;
}

export async function describeMedia(
  { media }: ContentIndex,
  file: MediaFile,
  { entry, container }: MediaTarget,
): Promise<MediaItem> {
  const folders = [container && media.folderOf(container), entry && folderOfEntry(entry)];
  const within = folders.find((folder) => folder && file.path.startsWith(`${folder}/`));
  const short = within ? file.path.slice(within.length + 1) : null;
  const size = file.type.startsWith('image/') ? await imageSize(file) : null;
  return {
    ...{
      file: file.path,
      name: path.posix.basename(file.path),
      type: file.type,
      bytes: file.size,
      modifiedAt: file.modifiedAt,
    },
    size: size && { width: size.width, height: size.height },
    alt: media.detailsOf(file).alt ?? '',
    // A short name could lead to another file that is found first.
    reference:
      short && media.find(short, entry?.file ?? '', container) === file
        ? short
        : (file.publicPath ?? `/${file.path}`),
    isPublic: file.publicPath !== null,
  };
}

/** Whether a file is anyone's to use, rather than one entry's own. */
export function isShared({ media }: ContentIndex): (file: MediaFile) => boolean {
  const folders = media.containerHandles.map((handle) => `${media.folderOf(handle)}/`);
  return (file) => file.publicPath !== null || folders.some((folder) => file.path.startsWith(folder));
}

/** Stores an upload under a name that is free, and that no page means another file by. The same picture under the same name is stored once. */
export async function uploadMedia(
  site: Site,
  name: string,
  upload: Buffer,
  target: MediaTarget,
  actor: StaffProfile,
): Promise<MediaItem> {
  const { bytes, extension } = await prepareUpload(upload, site.index.settings.media);
  const stem = [...(slugify(name.replace(/^.*[\\/]|\.\w{2,5}$/gs, '').replaceAll('.', '-')) || 'file')]
    .slice(0, 55)
    .join('');
  // An entry's upload is committed when the entry is published.
  const { file } = await recordChange(
    site,
    { actor, commitAs: target.entry ? undefined : `Upload ${stem}${extension}` },
    async () => {
      const view = await site.view(SYSTEM);
      const folder = uploadFolder(view.index, target);
      const unsaved = await workingCopyTexts(site, view);
      for (let number = 1; ; number++) {
        const candidate = `${folder}/${stem}${number > 1 ? `-${number}` : ''}${extension}`;
        if (!view.index.media.atSitePath(candidate)) {
          // An editor may be supplying a picture that a live page lacks.
          if (wouldChangePages(view, candidate, { unsaved, mayFillGaps: can(actor, 'publish') })) continue;
          if (target.entry?.status === 'draft' && isInPublicFolder(view.index, candidate))
            await addDraftMedia(site.database, view, target.entry.id, 'held', [candidate]);
        }
        if (
          (await site.store.write(candidate, bytes, null)) ||
          (await site.store.read(candidate))?.equals(bytes)
        )
          return { outcome: 'saved', file: candidate };
      }
    },
  );
  const { index } = await site.view(SYSTEM);
  return describeMedia(index, findMedia(index, file), target);
}

export function findMedia({ media }: ContentIndex, file: string): MediaFile {
  const found = media.atSitePath(file);
  if (!found) throw new UserError(`${file} is not in the library. It may have been moved or deleted.`);
  return found;
}

export function setAltText(site: Site, file: MediaFile, alt: string, actor: Actor): Promise<unknown> {
  return recordChange(site, { actor, commitAs: `Describe ${file.path}` }, async () => {
    const opened = await openDataFile(site, detailsFileOf(file.path));
    return saveDataFile(site, opened, opened.version, {
      data: withValues(asMap(opened.values.data), { alt: alt || undefined }),
    });
  });
}

/** Shows files in another folder of the library. They stay where they are on disk. */
export function moveMedia(site: Site, files: MediaFile[], folder: string, actor: Actor): Promise<unknown> {
  return recordChange(site, { actor, commitAs: `File pictures under ${folder || 'no folder'}` }, async () => {
    const folderOf = folderFinder(site.index);
    for (const file of files.filter((each) => folderOf(each) !== folder)) {
      const opened = await openDataFile(site, detailsFileOf(file.path));
      await saveDataFile(site, opened, opened.version, {
        data: { ...asMap(opened.values.data), folder: folder || '/' },
      });
    }
    return { outcome: 'saved' };
  });
}

export function deleteMedia(site: Site, file: MediaFile, actor: Actor): Promise<unknown> {
  return recordChange(site, { actor, commitAs: `Delete ${file.path}` }, async () => {
    await removeMedia(site, file.path);
    return { outcome: 'deleted' };
  });
}

/** Removes a file, its details and its resized copies. */
export async function removeMedia(site: Site, file: string): Promise<void> {
  for (const name of [file, detailsFileOf(file)]) {
    const bytes = await site.store.read(name);
    if (bytes) await site.store.remove(name, versionOf(bytes));
  }
  await removeCopies(folderOfCopies(site.environment.dataDir, file));
}

function isInPublicFolder({ layout }: ContentIndex, file: string): boolean {
  return publicFolders(layout).some(({ folder }) => file.startsWith(`${folder}/`));
}

function uploadFolder({ media, layout }: ContentIndex, { entry, container }: MediaTarget): string {
  if (container && media.containerHandles.includes(container)) return media.folderOf(container);
  if (entry) return folderOfEntry(entry);
  const [first] = media.containerHandles;
  if (first) return media.folderOf(first);
  // Hugo and Zola write their output into `public`.
  return layout === 'plain' && !media.all.some(({ path: file }) => file.startsWith('public/'))
    ? 'static/uploads'
    : 'public/uploads';
}
