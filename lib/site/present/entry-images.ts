import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import { asList, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import type { Field } from '@/lib/content/blueprints/blueprint';

import { isBackstage } from './shown-fields';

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

/** The images that belong to an entry as its body does: its hero and its gallery, or else its first picture field. */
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
