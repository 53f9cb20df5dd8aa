import { MEDIA_TYPES, type MediaFile, type MediaLibrary } from './media-library';

/** One mention of a file. Where its name begins is not known without parsing, so it is each reading, longest first. */
export type Mention = string[];

export interface ReferringText {
  /** What its relative references start from. */
  file: string;
  references: Mention[];
}

const EXTENSION = new RegExp(
  `\\.(?:${Object.keys(MEDIA_TYPES)
    .map((extension) => extension.slice(1))
    .join('|')})\\b`,
  'gi',
);
const BEFORE_A_NAME = /[\s("'<[=,|}!]/;
/** Begins the reading of a wiki link, which names a file by the end of its path, in any case. */
const IN_ANY_FOLDER = '[[';
const LONGEST_NAME = 400;
const MOST_READINGS = 12;

/** Whatever looks like the name of a media file, in a text or anywhere inside a value. It renders nothing. */
export function referencesIn(value: unknown): Mention[] {
  if (typeof value === 'string')
    return [...value.matchAll(EXTENSION)].map((match) => readingsOf(value, match.index + match[0].length));
  if (typeof value !== 'object' || value === null) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(referencesIn);
}

/** The files that a text names. */
export function filesIn(media: MediaLibrary, { file, references }: ReferringText): MediaFile[] {
  return references.flatMap((readings) => {
    for (const reading of readings) {
      const found = media.find(reading, file);
      if (found) return [found];
    }
    const wikiLink = readings.find((reading) => reading.startsWith(IN_ANY_FOLDER));
    return wikiLink ? namedByWikiLink(media, wikiLink).slice(0, 1) : [];
  });
}

/**
 * What a text may mean by a path, whether or not a file is there. `replaces` is a reference that would
 * lead to it ahead of the file that it leads to otherwise.
 */
export function meaningOf(
  media: MediaLibrary,
  { file, references }: ReferringText,
  place: string,
): 'nothing' | 'names' | 'replaces' {
  const extension = place.slice(place.lastIndexOf('.'));
  let meaning: 'nothing' | 'names' = 'nothing';
  for (const reading of references
    .flat()
    .filter((name) => name.toLowerCase().endsWith(extension.toLowerCase()))) {
    if (reading.startsWith(IN_ANY_FOLDER) && endsAs(place, reading)) {
      if (namedByWikiLink(media, reading).some((other) => other.path !== place)) return 'replaces';
      meaning = 'names';
    }
    // The container of a field changes the order, and is not known here.
    for (const container of [null, ...media.containerHandles]) {
      const found = media
        .placesFor(reading, file, container)
        .filter((candidate) => candidate === place || media.atSitePath(candidate));
      if (found[0] !== place) continue;
      if (found.some((other) => other !== place)) return 'replaces';
      meaning = 'names';
    }
  }
  return meaning;
}

/** The nearest to the root first. */
function namedByWikiLink(media: MediaLibrary, link: string): MediaFile[] {
  const depthOf = (file: MediaFile): number => file.path.split('/').length;
  return media
    .called(link.slice(Math.max(link.lastIndexOf('/') + 1, IN_ANY_FOLDER.length)))
    .filter((file) => endsAs(file.path, link))
    .sort((a, b) => depthOf(a) - depthOf(b));
}

function endsAs(place: string, link: string): boolean {
  return `/${place}`
    .toLowerCase()
    .endsWith(`/${link.slice(IN_ANY_FOLDER.length).normalize('NFC').toLowerCase()}`);
}

function readingsOf(text: string, end: number): Mention {
  const readings: string[] = [];
  for (let start = end - 1; start >= 0 && end - start < LONGEST_NAME; start--) {
    const before = text[start - 1] ?? '\n';
    if (BEFORE_A_NAME.test(before)) readings.unshift(text.slice(start, end));
    if (before === '\n' || readings.length === MOST_READINGS) break;
  }
  // A slice would keep the whole text in memory.
  return readings.map((reading) => Buffer.from(reading).toString());
}
