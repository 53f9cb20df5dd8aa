import path from 'node:path';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { referencesIn, type ReferringText } from '@/lib/content/media-references';
import { inventory } from '@/lib/site/inventory';
import { presentEntry } from '@/lib/site/present/present-entry';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';

/** Where an entry's own images are. They share its gate, and move when it is renamed. */
export function folderOfEntry({ file }: Pick<EntryFacts, 'file'>): string {
  const { dir, name } = path.posix.parse(file);
  return /^_?index$/i.test(name) && dir ? dir : path.posix.join(dir, name);
}

export function detailsFileOf(file: string): string {
  const { dir, base } = path.posix.parse(file);
  return path.posix.join(dir, '.meta', `${base}.yaml`);
}

/** An entry's file, and the images and downloads that its page uses, with their details. */
export async function filesOfEntry(site: Site, id: string): Promise<string[]> {
  const view = await site.view(SYSTEM);
  const admission = await view.admit(id);
  if (admission.access !== 'open') return [];
  const files = [admission.facts.file];
  await presentEntry(view, admission, {
    onMedia: ({ path: file }) => files.push(file, detailsFileOf(file)),
  }).catch((error: unknown) => {
    if (!(error instanceof Error && error.name === 'UnrenderableText')) throw error;
  });
  return files;
}

/** The changes that are saved but not yet published. */
export async function workingCopyTexts(site: Site, view: SiteView, exceptId = ''): Promise<ReferringText[]> {
  const files = new Map(inventory(view).map(({ id, file }) => [id, file]));
  const copies = await site.database.workingCopy.findMany({
    where: { entryId: { not: exceptId } },
    select: { entryId: true, values: true },
  });
  return copies.map(({ entryId, values }) => ({
    file: files.get(entryId) ?? '',
    references: referencesIn(JSON.parse(values)),
  }));
}
