import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import { parseFileName } from '@/lib/content/entries/file-name';
import { readBytes, type SiteFile } from '@/lib/content/files/site-folder';
import { MARKDOWN_EXTENSIONS } from '@/lib/content/formats/format-drivers';
import { MAX_FILE_BYTES } from '@/lib/content/formats/read-document';
import type { MediaFile } from '@/lib/content/media-library';
import { filesIn, referencesIn } from '@/lib/content/media-references';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import type { Catalog } from '../catalog/catalog';
import { folderPictures } from '../present/entry-images';
import type { StateRow } from '../state/publish-state';
import { readDraftMedia } from './draft-media';

/** The public files that an entry guarded, as its row remembers them. */
export interface RememberedMedia {
  named: string[];
  /** Those of the folder with its slug, which a rename parts it from without anyone asking. */
  folder: string[];
}

export function rememberedBy(row: StateRow | undefined): RememberedMedia {
  if (!row?.guardedMedia) return { named: [], folder: [] };
  const { named, folder } = JSON.parse(row.guardedMedia) as RememberedMedia;
  // A draft's folder is noted as soon as its file is written, a moment before it is known to be borrowed.
  const { borrowed } = readDraftMedia(row.draftMedia);
  return { named, folder: folder.filter((file) => !borrowed.includes(file)) };
}

/** The public files that stay closed though no entry claims them just now, by the row that remembers them. */
export function orphanedMedia({ index, rows, joined }: Catalog): Map<StateRow, MediaFile[]> {
  const orphaned = new Map<StateRow, MediaFile[]>();
  for (const row of rows.values()) {
    if (!row.guardedMedia) continue;
    const { named, folder } = rememberedBy(row);
    const status = joined.get(row.id)?.status;
    const paths = status === undefined || status === 'held' ? [...named, ...folder] : folder;
    orphaned.set(
      row,
      paths.flatMap((file) => index.media.atSitePath(file) ?? []),
    );
  }
  return orphaned;
}

/** The pictures of the files that are held back for a fault. Whether those are gated cannot be known. */
export function mediaOfFaultyFiles(index: ContentIndex): MediaFile[] {
  const faulty = new Set(index.problems.flatMap(({ severity, file }) => (severity === 'error' ? file : [])));
  return [...faulty].flatMap((name) => {
    const file = index.files.get(name);
    if (!file || index.byFile.has(name) || !MARKDOWN_EXTENSIONS.includes(file.extension)) return [];
    const collection = [...index.collections.values()].find(({ folder }) => name.startsWith(folder));
    const slug = parseFileName(name, index.layout).name || path.posix.parse(name).name;
    return [
      ...filesIn(index.media, { file: name, references: referencesIn(frontMatterOf(file)) }),
      ...(collection
        ? folderPictures(index, { collection: collection.handle, slug, translationKey: '' })
        : []),
    ].filter(({ publicPath }) => publicPath !== null);
  });
}

/** All of the text where the front matter is never closed. */
function frontMatterOf(file: SiteFile): string {
  try {
    const text = file.size > MAX_FILE_BYTES ? '' : normaliseText(decodeText(readBytes(file)).text);
    return /^\s*(---|\+\+\+).*\n[^]*?\n\1/.exec(text)?.[0] ?? text;
  } catch {
    // What it guarded while it could be read is in its row.
    return '';
  }
}
