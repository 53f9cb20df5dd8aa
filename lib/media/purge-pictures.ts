import fs from 'node:fs/promises';
import path from 'node:path';
import type { ContentIndex } from '@/lib/content/content-index';
import { parseFileName } from '@/lib/content/entries/file-name';
import { hashedText } from '@/lib/content/markdown/renderer';
import type { MediaFile } from '@/lib/content/media-library';
import { filesIn, meaningOf, referencesIn, type ReferringText } from '@/lib/content/media-references';
import { isUserError } from '@/lib/config/user-error';
import { parsedBytes } from '@/lib/editing/entry-file';
import { recordChange } from '@/lib/editing/record-change';
import { SYSTEM } from '@/lib/site/access/viewer';
import { draftMediaIn } from '@/lib/site/media/draft-media';
import { usersOf } from '@/lib/site/media/media-questions';
import { folderPictures } from '@/lib/site/present/entry-images';
import { Resolver } from '@/lib/site/present/resolver';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { decodeText } from '@/lib/text/decode-text';
import { slugify } from '@/lib/text/slug';
import { encodePath } from '@/lib/text/url-path';
import { asText, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import { folderOfEntry, workingCopyTexts } from './entry-media';
import { removeMedia } from './library';

const MOST_TEXT_BYTES = 8 * 2 ** 20;

interface StoredFile {
  file: string;
  bytes: Buffer;
}

/** Deletes the pictures of an entry that is being erased, unless anything else may use them. */
export async function purgePictures(site: Site, id: string, erased: StoredFile): Promise<void> {
  await recordChange(site, { commitAs: `Erase the pictures of ${id}` }, async () => {
    const view = await site.view(SYSTEM);
    const { held, borrowed } = draftMediaIn(view, id);
    const named = await filesUsedBy(site, view, erased);
    const isBeside = ({ path: file }: MediaFile): boolean => file.startsWith(`${folderOfEntry(erased)}/`);
    const used = [
      // What such a draft picked from the library was never its own.
      ...((await isPanelDraft(site, id)) ? named.filter(isBeside) : named),
      ...held.flatMap((file) => view.index.media.atSitePath(file) ?? []),
    ];
    const pictures = [...new Set(used)].filter(
      (file) =>
        file.type.startsWith('image/') && !borrowed.includes(file.path) && usersOf(view, file).length === 0,
    );
    const unused = pictures.length > 0 ? await unusedOf(site, view, pictures, id) : [];
    for (const { path: file } of unused) await removeMedia(site, file);
    if (!site.isOverlaid)
      for (const folder of new Set(unused.map(({ absolute }) => path.dirname(absolute))))
        if (path.basename(folder) === postOf(site, erased).slug) await removeIfEmpty(folder);
    return { outcome: unused.length > 0 ? 'deleted' : 'unchanged' };
  });
}

/** Whether it was begun in the control panel, and never went live. */
async function isPanelDraft({ database }: Site, id: string): Promise<boolean> {
  const isOwned = await database.entryWorkflow.count({ where: { entryId: id, ownerId: { not: null } } });
  return (
    isOwned > 0 &&
    (await database.entryState.count({ where: { id, published: false, newsletter: null } })) > 0
  );
}

/** The body is rendered, since a name in a sentence or a block of code is no use of a picture. */
async function filesUsedBy(site: Site, view: SiteView, stored: StoredFile): Promise<MediaFile[]> {
  const { file } = stored;
  const { data, body } = contentsOf(site, stored);
  const files = [
    ...filesIn(view.index.media, { file, references: referencesIn(data) }),
    ...folderPictures(view.index, postOf(site, stored)),
  ];
  const owner = { entryId: null, file, language: view.language().handle, url: null, isBrief: true };
  await new Resolver(view, owner, { onMedia: (used) => files.push(used) })
    .prose(hashedText(body), { syntax: 'markdown' }, file)
    .catch((error: unknown) => {
      if (!(error instanceof Error && error.name === 'UnrenderableText')) throw error;
    });
  return files;
}

/** Deleting is final, so this reads every file: one that is held back or ignored, a style sheet, and the trash too. */
async function unusedOf(site: Site, view: SiteView, pictures: MediaFile[], id: string): Promise<MediaFile[]> {
  const { index } = view;
  let unused = pictures;
  const spare = (text: ReferringText): void => {
    unused = unused.filter((picture) => !mayMean(index, text, picture));
  };
  const spareIn = (stored: StoredFile): void => {
    spare({ file: stored.file, references: referencesIn(decodeText(stored.bytes).text) });
    const sharesFolder = (picture: MediaFile): boolean =>
      folderPictures(index, postOf(site, stored)).includes(picture);
    const isNamedFor = ({ path: file }: MediaFile): boolean => {
      const slug = path.posix.basename(path.posix.dirname(file));
      return stored.file.toLowerCase().includes(slug) || stored.bytes.includes(slug);
    };
    unused = unused.filter((picture) => !(isNamedFor(picture) && sharesFolder(picture)));
  };
  (await workingCopyTexts(site, view, id)).forEach(spare);
  for (const { file, bytes } of await site.database.trashedEntry.findMany({ where: { id: { not: id } } }))
    spareIn({ file, bytes: Buffer.from(bytes) });
  for (const file of site.filesBelow('')) {
    if (unused.length === 0) break;
    const bytes =
      index.media.atSitePath(file) || file.includes('.meta/') ? null : await site.store.read(file);
    if (bytes && bytes.length <= MOST_TEXT_BYTES) spareIn({ file, bytes });
  }
  return unused;
}

function mayMean({ media }: ContentIndex, text: ReferringText, picture: MediaFile): boolean {
  const { publicPath } = picture;
  // A link may have the site's own host before it.
  const isLinked = (reading: string): boolean =>
    publicPath !== null && (reading.endsWith(publicPath) || reading.endsWith(encodePath(publicPath)));
  return text.references.flat().some(isLinked) || meaningOf(media, text, picture.path) !== 'nothing';
}

function contentsOf(site: Site, { file, bytes }: StoredFile): { data: ValueMap; body: string } {
  try {
    const { data, body } = parsedBytes(site, file, bytes);
    return { data: lowerCaseKeys(data), body };
  } catch (error) {
    if (isUserError(error)) return { data: {}, body: '' };
    throw error;
  }
}

/** The collection and the slug of a file that is not in the index. */
function postOf(site: Site, stored: StoredFile): Parameters<typeof folderPictures>[1] {
  const { layout, collections } = site.index;
  const collection = [...collections.values()].find(({ folder }) => stored.file.startsWith(folder));
  const stated = layout === 'plain' ? asText(contentsOf(site, stored).data.slug) : null;
  const { name } = parseFileName(stored.file.slice(collection?.folder.length), layout);
  return {
    collection: collection?.handle ?? '',
    slug: stated ?? slugify(name, { romanise: layout === 'structured', keepDots: true }),
    translationKey: '',
  };
}

async function removeIfEmpty(folder: string): Promise<void> {
  for (const empty of [path.join(folder, '.meta'), folder]) await fs.rmdir(empty).catch(() => undefined);
}
