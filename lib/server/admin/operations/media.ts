import { z } from 'zod';
import { can } from '@/lib/accounts/staff/roles';
import type { MediaFile } from '@/lib/content/media-library';
import { pageOfList } from '@/lib/db/paging';
import { folderOfEntry } from '@/lib/media/entry-media';
import { folderFinder, foldersIn, isInFolder, tidyFolder } from '@/lib/media/folders';
import {
  deleteMedia,
  describeMedia,
  findMedia,
  isShared,
  moveMedia,
  setAltText,
  uploadMedia,
  type MediaTarget,
} from '@/lib/media/library';
import { belongsTo } from '@/lib/media/media-ownership';
import { usersOf } from '@/lib/site/media/media-questions';
import { Denied, ownEntry } from '@/lib/editing/panel/admin-context';
import { entriesMentioning, inventory } from '@/lib/site/inventory';
import { editableBy } from '@/lib/editing/publishing/ownership';
import { readBody } from '../../http/read-input';
import { serveMedia } from '../../pages/serve-media';
import { change, id, line, page, read, search, upload, type Call } from '../operation';

const target = { entry: id.optional(), container: id.optional() };
const file = z.string().min(1).max(2000);
const folder = line.pipe(z.string().max(200, 'Keep its name under 200 characters.')).transform(tidyFolder);

async function targetOf(
  call: Call,
  { entry, container }: { entry?: string; container?: string },
): Promise<MediaTarget> {
  return { entry: entry ? await ownEntry(call, entry) : null, container: container ?? null };
}

/** Whether a file is beside an entry that this person may edit, and is no other entry's. */
async function ownFiles({ site, view, staff }: Call): Promise<(media: MediaFile) => boolean> {
  if (can(staff, 'publish')) return () => true;
  return belongsTo(view, inventory(view).filter(await editableBy(site.database, staff)));
}

async function visibleFiles(call: Call): Promise<(media: MediaFile) => boolean> {
  const [isOwn, isForAll] = [await ownFiles(call), isShared(call.view.index)];
  return (media) => isOwn(media) || isForAll(media);
}

async function lookUp(
  call: Call,
  input: { reference: string; entry?: string; container?: string },
): Promise<{ media: MediaFile; forWhat: MediaTarget }> {
  const forWhat = await targetOf(call, input);
  const { media: library } = call.view.index;
  const media =
    library.find(input.reference, forWhat.entry?.file ?? '', forWhat.container) ??
    library.atSitePath(input.reference);
  if (!media || !(await visibleFiles(call))(media))
    throw new Denied(404, `${input.reference} is not in the library.`);
  return { media, forWhat };
}

export const MEDIA_OPERATIONS = {
  'media/list': read(
    'write',
    { ...target, search, page, folder: folder.default(''), isOwnOnly: z.boolean().default(false) },
    async (call, input) => {
      const { index } = call.view;
      const forWhat = await targetOf(call, input);
      const beside = input.isOwnOnly && forWhat.entry ? `${folderOfEntry(forWhat.entry)}/` : '';
      const folderOf = folderFinder(index);
      const words = input.search.toLowerCase().split(' ');
      const matches = (media: MediaFile): boolean =>
        words.every((word) =>
          `${media.path} ${folderOf(media)} ${index.media.detailsOf(media).alt ?? ''}`
            .toLowerCase()
            .includes(word),
        );
      const files = index.media.all
        .filter(await visibleFiles(call))
        .filter(
          (media) =>
            media.path.startsWith(beside) && isInFolder(folderOf(media), input.folder) && matches(media),
        );
      const found = await pageOfList(
        input.page,
        files.sort((a, b) => b.modifiedAt - a.modifiedAt || a.path.localeCompare(b.path)),
      );
      return {
        ...found,
        folders: foldersIn(input.folder, files.map(folderOf)),
        items: await Promise.all(found.items.map((media) => describeMedia(index, media, forWhat))),
      };
    },
  ),

  'media/details': read('write', { ...target, reference: file }, async (call, input) => {
    const { media, forWhat } = await lookUp(call, input);
    const item = await describeMedia(call.view.index, media, forWhat);
    const own = inventory(call.view).filter(await editableBy(call.site.database, call.staff));
    return {
      ...item,
      folder: folderFinder(call.view.index)(media),
      mentions: entriesMentioning(call.view, [item.name], own).map(({ id: entryId, title }) => ({
        id: entryId,
        title,
      })),
    };
  }),

  'media/file': read(
    'write',
    { ...target, reference: file, width: z.number().default(0) },
    async (call, input) => {
      const { media } = await lookUp(call, input);
      return (
        (await serveMedia(media, input.width, call.visit.request.headers, call.site.environment.dataDir)) ??
        new Response(null, { status: 404 })
      );
    },
  ),

  'media/upload': upload(
    'write',
    { ...target, name: line, folder: folder.default('') },
    async (call, input) => {
      const forWhat = await targetOf(call, input);
      const bytes = await readBody(call.visit.request, call.view.settings.media.max_megabytes * 2 ** 20);
      const item = await uploadMedia(call.site, input.name, bytes, forWhat, call.staff);
      call.about(item.file);
      if (input.folder && !forWhat.entry)
        await moveMedia(call.site, [findMedia(call.site.index, item.file)], input.folder, call.staff);
      return item;
    },
  ),

  'media/describe': change('write', { file, alt: line }, async (call, input) => {
    const media = findMedia(call.view.index, input.file);
    if (!(await ownFiles(call))(media))
      throw new Denied(403, 'Others use this file too, so only an editor can describe it.');
    if (!can(call.staff, 'publish') && usersOf(call.view, media).some(({ status }) => status !== 'draft'))
      throw new Denied(403, 'This is on a page that has been published, so only an editor can describe it.');
    call.about(media.path);
    await setAltText(call.site, media, input.alt, call.staff);
  }),

  'media/move': change('publish', { files: z.array(file).max(500), folder }, async (call, input) => {
    call.about(`${input.files.length} to ${input.folder || 'no folder'}`);
    const files = input.files.map((name) => findMedia(call.view.index, name));
    await moveMedia(call.site, files, input.folder, call.staff);
  }),

  'media/delete': change('publish', { file }, async (call, input) => {
    call.about(input.file);
    await deleteMedia(call.site, findMedia(call.view.index, input.file), call.staff);
  }),
};
