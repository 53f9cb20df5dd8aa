import type { ContentIndex } from '../content-index';
import type { ParsedFile } from '../formats/format-drivers';
import { makeBody } from '../formats/body';
import { textOf, type Document } from '../formats/read-document';
import { describeEntry, type EntryFile } from './describe-entry';
import type { Entry } from './entry';

export interface EntryVersion {
  file: string;
  text: string;
}

export interface EntryEdit {
  id: string;
  collection: string;
  /** Null for an entry that is new. */
  before: (EntryVersion & { modifiedAt: Date }) | null;
  after: EntryVersion;
}

export function editsBetween(older: ContentIndex, newer: ContentIndex): EntryEdit[] {
  if (older === newer) return [];
  return newer.entries.flatMap(({ id, collection }) => {
    const [was, is] = [documentOf(older, id), documentOf(newer, id)];
    if (!is || was === is) return [];
    const before = was && {
      file: was.file.path,
      text: textOf(was),
      modifiedAt: new Date(was.file.modifiedAt),
    };
    const after = { file: is.file.path, text: textOf(is) };
    return before?.text === after.text && before.file === after.file ? [] : { id, collection, before, after };
  });
}

/** The entries whose file has gone. One that is only held back for a fault is not among them. */
export function removedBetween(older: ContentIndex, newer: ContentIndex): Pick<Entry, 'id' | 'collection'>[] {
  if (older === newer) return [];
  const faulty = new Set(
    newer.problems.filter(({ severity }) => severity === 'error').map(({ file }) => file),
  );
  return older.entries
    .filter(({ id, file }) => !newer.byId.has(id) && !faulty.has(file))
    .map(({ id, collection }) => ({ id, collection }));
}

export function currentVersion(index: ContentIndex, id: string): EntryEdit['before'] {
  const document = documentOf(index, id);
  return (
    document && {
      file: document.file.path,
      text: textOf(document),
      modifiedAt: new Date(document.file.modifiedAt),
    }
  );
}

/** The entry as it would be if its file said this, in the place that it has now. Throws a SourceError. */
export function withContents(
  index: ContentIndex,
  entry: Entry,
  { data, lines, body, bodyLine }: ParsedFile,
): Entry {
  const own = index.entryFiles.get(entry.file);
  if (!own) return entry;
  const origins: EntryFile[] = [];
  for (
    let origin = index.byId.get(entry.originId ?? '');
    origin;
    origin = index.byId.get(origin.originId ?? '')
  ) {
    const originFile = index.entryFiles.get(origin.file);
    if (originFile) origins.push(originFile);
  }
  const document = { ...own.document, data, lines, body: makeBody(body, entry.file, bodyLine) };
  return { ...entry, ...describeEntry({ ...own, document }, origins, index), id: entry.id };
}

function documentOf(index: ContentIndex, id: string): Document | null {
  return index.entryFiles.get(index.byId.get(id)?.file ?? '')?.document ?? null;
}
