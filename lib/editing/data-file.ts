import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import { versionOf } from '@/lib/content/store/content-store';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { own, type Value, type ValueMap } from '@/lib/text/values';
import { editedBytes, parsedBytes } from './entry-file';
import { leaveRedirects } from './leave-redirects';
import { changedKeys } from './merge-values';

/** A YAML file that describes the site: a tree, a term, a blueprint, the settings. */
export interface DataFile {
  file: string;
  /** Null where the file is not there yet. */
  version: string | null;
  /** A body is under `content`. */
  values: ValueMap;
  bytes: Buffer;
}

export const STALE_FILE =
  'This was changed elsewhere after you opened it, so nothing was saved. Open it again in a new tab, and carry your changes over.';

export async function openDataFile(site: Site, file: string): Promise<DataFile> {
  const bytes = await site.store.read(file);
  if (!bytes) return { file, version: null, values: {}, bytes: Buffer.alloc(0) };
  const { data, body } = parsedBytes(site, file, bytes);
  return { file, version: versionOf(bytes), values: body.trim() ? { ...data, content: body } : data, bytes };
}

/** Opens the first of these that is there, in either spelling of the extension, or else the first as a new file. */
export async function findDataFile(site: Site, ...names: [string, ...string[]]): Promise<DataFile> {
  for (const file of names.flatMap((name) => [`${name}.yaml`, `${name}.yml`])) {
    if (await site.store.read(file)) return openDataFile(site, file);
  }
  return openDataFile(site, `${names[0]}.yaml`);
}

/** Changes the keys that are named, as `FileEdit` does. `version` is the one that the editor opened. */
export function saveDataFile(
  site: Site,
  opened: DataFile,
  version: string | null,
  changes: Readonly<Record<string, Value | undefined>>,
): Promise<{ outcome: 'saved' | 'unchanged' }> {
  const { content, ...others } = changes;
  const edit = typeof content === 'string' ? { values: others, body: content } : { values: changes };
  const bytes = editedBytes(site, opened.file, opened.bytes, edit);
  return replaceDataFile(
    site,
    opened,
    version,
    opened.version ? bytes : Buffer.from(`${bytes.toString().trim()}\n`),
  );
}

/** The changes that make a file's values these. */
export function changesTo(before: ValueMap, after: ValueMap): Record<string, Value | undefined> {
  return Object.fromEntries(changedKeys(before, after).map((key) => [key, own(after, key)]));
}

/** A change that brings a new error, or holds an entry back, is undone and refused. */
export async function replaceDataFile(
  site: Site,
  opened: Omit<DataFile, 'values'>,
  version: string | null,
  bytes: Buffer,
): Promise<{ outcome: 'saved' | 'unchanged' }> {
  if (version !== opened.version) throw new UserError(STALE_FILE);
  if (opened.version && bytes.equals(opened.bytes)) return { outcome: 'unchanged' };
  const before = await site.view(SYSTEM);
  if (!(await site.store.write(opened.file, bytes, version))) throw new UserError(STALE_FILE);

  const known = new Set(before.index.problems.map(({ file, message }) => file + message));
  const { index } = await site.view(SYSTEM);
  const fault = index.problems.find(
    ({ file, message, severity }) => severity === 'error' && !known.has(file + message),
  );
  if (fault) {
    await (opened.version
      ? site.store.write(opened.file, opened.bytes, versionOf(bytes))
      : site.store.remove(opened.file, versionOf(bytes)));
    throw new UserError(`Nothing was saved. ${fault.message}`);
  }
  if (opened.file.startsWith('content/trees/') || opened.file.startsWith('content/collections/'))
    await leaveRedirects(site, inventory(before));
  return { outcome: 'saved' };
}
