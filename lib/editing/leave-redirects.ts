import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM } from '@/lib/site/access/viewer';
import { findKey, KEYS } from '@/lib/content/entries/entry-keys';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import { joinPath } from '@/lib/text/url-path';
import { asTextList } from '@/lib/text/values';
import { editedBytes, openEntryFile } from './entry-file';

/** Every entry whose address has moved, such as the children of a renamed page, keeps the old one as an alias. */
export async function leaveRedirects(site: Site, before: readonly EntryFacts[]): Promise<void> {
  const urlsBefore = new Map(before.map(({ id, url }) => [id, url]));
  const now = inventory(await site.view(SYSTEM));
  const taken = new Set(now.map(({ url }) => url));
  for (const { id, url } of now) {
    const old = urlsBefore.get(id);
    if (!old || !url || old === url) continue;
    const { entry, bytes } = await openEntryFile(site, id);
    const stated = findKey(entry.values, KEYS.aliases);
    // Dropping the address that it now has is what keeps a change back from making a loop.
    const kept = asTextList(stated?.value).filter(
      (alias) => joinPath(alias) !== url && joinPath(alias) !== old,
    );
    const aliases = taken.has(old) ? kept : [...kept, old];
    const values = { [stated?.key ?? 'aliases']: aliases.length > 0 ? aliases : undefined };
    await site.store.write(entry.file, editedBytes(site, entry.file, bytes, { values }), entry.version);
  }
}
