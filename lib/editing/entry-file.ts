import path from 'node:path';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import { editFile, parseFile, type FileEdit, type FileKind } from '@/lib/content/edit/edit-file';
import type { ParsedFile } from '@/lib/content/formats/format-drivers';
import { writableFormat } from '@/lib/content/formats/site-formats';
import { versionOf } from '@/lib/content/store/content-store';
import type { Site } from '@/lib/site/site';
import { isSourceError } from '@/lib/text/problem';
import type { ValueMap } from '@/lib/text/values';
import type { Veto } from './dependents';

/** An entry's own file, with nothing inherited. */
export interface EditableEntry {
  id: string;
  file: string;
  url: string | null;
  /** Pass it back with a change, which is refused if the file has changed since. */
  version: string;
  /** Its front matter, with top-level keys in lower case. */
  values: ValueMap;
  body: string;
}

/** `conflict` carries the file as it is now, to show beside the change that was not made. */
export type SaveResult =
  | { outcome: 'saved' | 'unchanged'; entry: EditableEntry }
  | { outcome: 'conflict'; current: EditableEntry }
  | { outcome: 'refused'; reasons: string[] };

export interface OpenedFile {
  facts: EntryFacts;
  bytes: Buffer;
  entry: EditableEntry;
}

export function kindOf(site: Site, file: string): FileKind {
  const extension = path.posix.extname(file).toLowerCase();
  return { extension, layout: site.index.layout, format: writableFormat(site.code, extension) };
}

export async function findFacts(site: Site, id: string): Promise<EntryFacts | null> {
  const admission = await (await site.view(SYSTEM)).admit(id);
  return 'facts' in admission ? admission.facts : null;
}

export async function openEntryFile(site: Site, id: string): Promise<OpenedFile> {
  const facts = await findFacts(site, id);
  const bytes = facts && (await site.store.read(facts.file));
  if (!facts || !bytes)
    throw new UserError(`No entry has the id "${id}". "looseleaf entries list" shows them all.`);
  const { data, body } = parsedBytes(site, facts.file, bytes);
  // An entry with no front matter fences may keep its text under `content`.
  const text = typeof data.content === 'string' && !body.trim() ? data.content : body;
  return {
    facts,
    bytes,
    entry: { id, file: facts.file, url: facts.url, version: versionOf(bytes), values: data, body: text },
  };
}

export function parsedBytes(site: Site, file: string, bytes: Buffer): ParsedFile {
  return explained(file, () => parseFile(bytes, kindOf(site, file)));
}

export function editedBytes(site: Site, file: string, bytes: Buffer, edit: FileEdit): Buffer {
  return explained(file, () => editFile(bytes, kindOf(site, file), edit));
}

/** Why the entry in this file is not being served as it is now written; nothing where it is. */
export async function objectionsTo(site: Site, id: string, file: string, veto?: Veto): Promise<string[]> {
  if ((await findFacts(site, id))?.file === file) return (await veto?.()) ?? [];
  if (site.index.softDeleted.some((deleted) => deleted.file === file))
    return ['"deleted_at" would put it in the trash. Delete it instead.'];
  const errors = site.index.problems.filter(
    (problem) => problem.file === file && problem.severity === 'error',
  );
  return errors.length > 0
    ? errors.map(({ message }) => message)
    : [`${file} would not be served. Run "looseleaf check" to see why.`];
}

export function explained<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw isSourceError(error) ? new UserError(`${file}: ${error.message}`) : error;
  }
}
