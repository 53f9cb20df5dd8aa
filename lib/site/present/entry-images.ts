import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import { encodePath } from '@/lib/text/url-path';
import { asList, asText, isMap, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Field } from '@/lib/content/blueprints/blueprint';
import type { ContentIndex } from '@/lib/content/content-index';
import type { Entry } from '@/lib/content/entries/entry';
import type { MediaFile } from '@/lib/content/media-library';
import { isBackstage } from './shown-fields';

export type Post = Pick<Entry, 'collection' | 'slug' | 'translationKey'>;

export interface ImageReference {
  address: string;
  alt: string | null;
  container: string | null;
}

/** The images that an entry's keys name, in the spellings of the common generators. */
export function namedImages(data: ValueMap, keys: readonly string[], fields: Field[] = []): ImageReference[] {
  for (const key of keys) {
    const container = asText(fields.find(({ handle }) => handle.toLowerCase() === key)?.config.container);
    const besideIt = asText(findValue(data, [`${key}_alt`, `${key}alt`]));
    const images = asList(findValue(data, [key])).flatMap((value) => toReference(value, besideIt, container));
    if (images.length > 0) return images;
  }
  return [];
}

/** The names below `/images` that a collection's galleries are kept under. A site's posts need not be called a blog. */
function galleryRoots({ collections }: ContentIndex, collection: string): string[] {
  if (collection === 'blog') return ['blog'];
  if (!collections.get(collection)?.isDated) return [];
  return collections.has('blog') ? [collection] : [collection, 'blog'];
}

/** The pictures in the public folder that is named for a post, or else for the post that it translates. */
export function folderPictures(index: ContentIndex, { collection, slug, translationKey }: Post): MediaFile[] {
  const roots = galleryRoots(index, collection);
  return (
    [...new Set([slug, index.byId.get(translationKey)?.slug ?? slug])]
      .flatMap((name) => roots.map((root) => index.media.picturesAt(`/images/${root}/${name}`)))
      .find((pictures) => pictures.length > 0) ?? []
  );
}

/** An empty `gallery` counts too, as the way to have none. */
export function isGalleryNamed(data: ValueMap): boolean {
  return (own(data, 'gallery') ?? null) !== null || namedImages(data, KEYS.gallery).length > 0;
}

/** What its keys name, or with no such key the pictures of its folder. */
export function galleryImages(
  index: ContentIndex,
  post: Post,
  data: ValueMap,
  fields: Field[] = [],
): ImageReference[] {
  if (isGalleryNamed(data)) return namedImages(data, KEYS.gallery, fields);
  return folderPictures(index, post).map((file) => ({
    address: `/${encodePath(file.path)}`,
    alt: null,
    container: null,
  }));
}

/** The images that belong to an entry as its body does. The first is its hero. */
export function imagesOfEntry(
  index: ContentIndex,
  post: Post,
  data: ValueMap,
  fields: Field[] = [],
): ImageReference[] {
  const named = ownImages(data, fields);
  return isGalleryNamed(data) ? named : [...named, ...galleryImages(index, post, data, fields)];
}

/** The hero and the gallery that its keys name, or else its first picture field. */
export function ownImages(data: ValueMap, fields: Field[] = []): ImageReference[] {
  const named = [...namedImages(data, KEYS.hero, fields), ...namedImages(data, KEYS.gallery, fields)];
  if (named.length > 0) return named;
  const pictures = fields.filter(
    ({ type, handle }) => type === 'assets' && /image|photo|picture/i.test(handle) && !isBackstage(handle),
  );
  return namedImages(
    data,
    pictures.map(({ handle }) => handle.toLowerCase()),
    fields,
  );
}

function toReference(value: Value, alt: string | null, container: string | null): ImageReference[] {
  const address = asText(
    isMap(value) ? asList(value.src ?? value.image ?? value.url ?? value.path ?? value.feature)[0] : value,
  );
  // "banner: Sale ends soon" names no image.
  if (!address || !/^https?:|\.\w{3,4}([?#]|$)/.test(address)) return [];
  return [
    { address, alt: isMap(value) ? (asText(value.alt) ?? asText(value.caption) ?? alt) : alt, container },
  ];
}
