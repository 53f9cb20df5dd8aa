import { asText, type ValueMap } from '@/lib/text/values';
import type { EntryContext, EntryFile } from './describe-entry';
import { statedId } from './entry-id';
import { withMappedKeys } from './entry-keys';

/** One file's part in an entry's values. */
export interface Layer {
  /** A folder's file is its collection's settings or an `_index.md`. */
  kind: 'folder' | 'origin' | 'own';
  file: string;
  /** An origin's id. */
  id: string | null;
  data: ValueMap;
}

/** The files that an entry's values come from. One that is empty or unreadable is not among them. */
export interface Lineage {
  /** Each overrides those before it, and the entry's own comes last. */
  layers: Layer[];
  /** Whether `origin` leads to an entry that is not there. */
  hasLostOrigin: boolean;
}

/** `origins` runs from the entry that this one translates back to the first. */
export function readLineage(
  entryFile: EntryFile,
  origins: EntryFile[],
  { layout, settings }: EntryContext,
): Lineage {
  const { collection, document, sections } = entryFile;
  const layers: Layer[] = [];
  if (layout === 'structured' && Object.keys(collection.lines).length > 0)
    layers.push({ kind: 'folder', file: collection.file, id: null, data: collection.inject });
  for (const { folder, file, defaults } of sections) {
    if (file && defaults && document.file.path.startsWith(folder))
      layers.push({ kind: 'folder', file, id: null, data: defaults });
  }
  for (const { document: origin } of origins.toReversed()) {
    const data = withMappedKeys(origin.data, settings.keys);
    layers.push({ kind: 'origin', file: origin.file.path, id: statedId(origin), data });
  }
  const data = withMappedKeys(document.data, settings.keys);
  layers.push({ kind: 'own', file: document.file.path, id: null, data });
  const first = origins.at(-1) ?? entryFile;
  return { layers, hasLostOrigin: layout === 'structured' && asText(first.document.data.origin) !== null };
}
