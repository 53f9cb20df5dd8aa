import { raiseCounter } from '@/lib/db/counters';
import type { Database, Transaction } from '@/lib/db/database';
import type { Catalog } from '../catalog/catalog';
import type { SiteView } from '../site-view';

/** Where the public files that a draft keeps from guests differ from those that it names. Both are lists of paths. */
export interface DraftMedia {
  /** Closed though it may not name them: uploaded for it, or its own before an edit. */
  held: string[];
  /** Open though it names them, because they were open before it did. */
  borrowed: string[];
}

const NONE: DraftMedia = { held: [], borrowed: [] };

export function readDraftMedia(stored: string | null | undefined): DraftMedia {
  return stored ? (JSON.parse(stored) as DraftMedia) : NONE;
}

export function draftMediaOf({ rows }: Catalog, id: string): DraftMedia {
  return readDraftMedia(rows.get(id)?.draftMedia);
}

export function draftMediaIn({ catalog }: SiteView, id: string): DraftMedia {
  return draftMediaOf(catalog, id);
}

export async function addDraftMedia(
  database: Database,
  { catalog }: SiteView,
  id: string,
  list: keyof DraftMedia,
  paths: string[],
): Promise<void> {
  const known = draftMediaOf(catalog, id)[list];
  if (paths.every((path) => known.includes(path))) return;
  await database.$transaction(async (transaction) => {
    const revision = await raiseCounter(transaction, 'entries');
    const lists = readDraftMedia((await transaction.entryState.findUnique({ where: { id } }))?.draftMedia);
    const draftMedia = JSON.stringify({ ...lists, [list]: [...new Set([...lists[list], ...paths])] });
    await transaction.entryState.updateMany({ where: { id }, data: { draftMedia, revision } });
  });
}

/** Once an entry is published, its file alone says which pictures are its own. The caller raises the row's revision. */
export async function forgetDraftMedia(transaction: Transaction, id: string): Promise<void> {
  await transaction.entryState.updateMany({ where: { id }, data: { draftMedia: null } });
}
