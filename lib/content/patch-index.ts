import { isDeepStrictEqual } from 'node:util';
import { patchedMap } from '@/lib/text/patched-map';
import { SourceError } from '@/lib/text/problem';
import type { ContentIndex } from './content-index';
import { describeEntry } from './entries/describe-entry';
import type { DescribedEntry, Entry } from './entries/entry';
import { withId } from './entries/follow-moves';
import { isSoftDeleted } from './entries/soft-deleted';
import type { SiteFile } from './files/site-folder';
import { MARKDOWN_EXTENSIONS, type EntryFormats } from './formats/format-drivers';
import { readDocument } from './formats/read-document';
import { readerFor } from './generators/plans';
import { placeLike } from './routes/place-entries';
import { isSectionFile } from './sections';

/**
 * The usual edit changes one entry and leaves its id and addresses alone. This makes the next index for that without
 * going over the other entries. Null for any other edit, which needs `buildIndex`.
 */
export function patchIndex(index: ContentIndex, file: SiteFile, formats: EntryFormats): ContentIndex | null {
  const [was, described] = [index.byFile.get(file.path), index.entryFiles.get(file.path)];
  const reader = MARKDOWN_EXTENSIONS.includes(file.extension) && readerFor(index.generator, formats, file);
  if (!was || !described || !reader || isSectionFile(file.path)) return null;
  if (index.problems.some((problem) => problem.file === file.path)) return null;
  const document = readDocument(file, reader);
  if (!document.ok || document.problems.length > 0 || Object.keys(document.data).length === 0) return null;
  // A translation rests on its origin's file.
  const isRelated = ({ originId }: Entry): boolean => originId === was.id;
  const hasHeldBack = index.entries.length < index.entryFiles.size;
  if (index.layout === 'structured') {
    const hasOrigin = 'origin' in document.data || was.originId !== null;
    if (hasOrigin || hasHeldBack || index.entries.some(isRelated)) return null;
  }

  const entryFile = { ...described, document };
  let is: Entry | null;
  try {
    is = placeLike(was, keepingId(was, describeEntry(entryFile, [], index)), index);
  } catch (error) {
    if (error instanceof SourceError) return null;
    throw error;
  }
  if (!is || isSoftDeleted(is) || !isDeepStrictEqual(namesOf(was), namesOf(is))) return null;
  if (hasHeldBack && !isDeepStrictEqual(standingInClash(was), standingInClash(is))) return null;
  const swap = (map: ReadonlyMap<string, Entry>, ...keys: (string | null)[]): ReadonlyMap<string, Entry> =>
    patchedMap(
      map,
      keys.flatMap((key): [string, Entry][] => (key !== null && map.get(key) === was ? [[key, is]] : [])),
    );
  return {
    ...index,
    version: index.version + 1,
    patched: { was, is },
    entries: index.entries.with(index.entries.indexOf(was), is),
    byId: swap(index.byId, is.id),
    byUrl: swap(index.byUrl, is.url),
    byFile: swap(index.byFile, is.file),
    byAlias: swap(index.byAlias, ...[is.url ?? '', ...is.aliases].map((address) => address.toLowerCase())),
    files: patchedMap(index.files, [[file.path, file]]),
    entryFiles: patchedMap(index.entryFiles, [[file.path, entryFile]]),
  };
}

/** A file that states no id may hold one that it brought from another path. */
function keepingId(was: Entry, is: DescribedEntry): DescribedEntry {
  return was.idIsDerived && is.idIsDerived ? withId(is, was.id) : is;
}

/** What the lookups, the trees and other entries know it by. */
function namesOf({ id, idIsDerived, translationKey, slug, aliases }: Entry): unknown[] {
  return [id, idIsDerived, translationKey, slug, aliases];
}

/** What decides which of two entries keeps an id or an address. */
function standingInClash({ date, publishKeys }: Entry): unknown[] {
  return [date, publishKeys.published];
}
