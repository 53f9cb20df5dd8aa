import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry, EntrySource } from '@/lib/content/entries/entry';
import type { MediaFile, MediaLibrary } from '@/lib/content/media-library';
import { filesIn, referencesIn, type ReferringText } from '@/lib/content/media-references';
import { declaredBlueprint } from '../present/entry-blueprint';
import { folderPictures, ownImages } from '../present/entry-images';

const texts = new WeakMap<EntrySource, ReferringText[]>();
const named = new WeakMap<EntrySource, { media: MediaLibrary; files: MediaFile[] }>();

/** An entry's hero, its gallery and the pictures of its folder. */
export function picturesOf(index: ContentIndex, entry: Entry): MediaFile[] {
  const { data } = entry.source;
  const fields = declaredBlueprint(index, `collections/${entry.collection}`, data)?.fields;
  return [
    ...ownImages(data, fields).flatMap(
      ({ address, container }) => index.media.find(address, entry.file, container) ?? [],
    ),
    ...folderPictures(index, entry),
  ];
}

export function textsOf({ file, source }: Entry): ReferringText[] {
  let known = texts.get(source);
  if (!known) {
    const { data, body } = source;
    known = [
      { file, references: referencesIn(data) },
      { file: body?.file ?? file, references: referencesIn(body?.bytes.toString()) },
    ].filter(({ references }) => references.length > 0);
    texts.set(source, known);
  }
  return known;
}

/** The files that an entry's keys and its body name. */
export function filesNamedBy({ media }: ContentIndex, entry: Entry): MediaFile[] {
  let known = named.get(entry.source);
  if (known?.media !== media) {
    known = { media, files: textsOf(entry).flatMap((text) => filesIn(media, text)) };
    named.set(entry.source, known);
  }
  return known.files;
}

/** All that can name a file and is no entry: the settings, the menus, the globals and the terms. */
export function textsOfSite(index: ContentIndex): ReferringText[] {
  const terms = [...index.taxonomies.values()].flatMap(({ termFiles }) => [...termFiles.values()]);
  return [
    { file: index.settingsFile ?? '', references: referencesIn([index.settings, index.navigations]) },
    ...index.globals.map(({ file, values }) => ({ file, references: referencesIn(values) })),
    ...terms.map(({ file, data, localizations }) => ({
      file,
      references: referencesIn([data, localizations]),
    })),
  ];
}

export function filesOfSite(index: ContentIndex): MediaFile[] {
  return textsOfSite(index).flatMap((text) => filesIn(index.media, text));
}
