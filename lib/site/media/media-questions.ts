import type { MediaFile } from '@/lib/content/media-library';
import { meaningOf, type ReferringText } from '@/lib/content/media-references';
import type { EntryFacts, Joined } from '../access/gate';
import type { Catalog } from '../catalog/catalog';
import { filesClaimedBy, guardedMedia, mediaUrl } from '../routes/media-access';
import type { SiteView } from '../site-view';
import { filesNamedBy, filesOfSite, picturesOf, textsOf, textsOfSite } from './media-use';
import { mediaOfFaultyFiles, orphanedMedia } from './remembered-media';

function staffCatalog({ viewer, catalog }: SiteView): Catalog {
  if (!viewer.isSystem) throw new Error('Only system access may see what every entry uses.');
  return catalog;
}

/** The entries, drafts included, that show or link to a file. */
export function usersOf(view: SiteView, file: MediaFile): EntryFacts[] {
  const catalog = staffCatalog(view);
  const { index, gate } = catalog;
  const users = catalog.memo('media-users', () => {
    const found = new Map<MediaFile, Joined[]>();
    for (const joined of catalog.joined.values()) {
      for (const used of new Set([...picturesOf(index, joined.entry), ...filesNamedBy(index, joined.entry)]))
        if (!found.get(used)?.push(joined)) found.set(used, [joined]);
    }
    return found;
  });
  return (users.get(file) ?? []).map((joined) => gate.factsOf(joined));
}

/** Whether the text or the keys of any other entry name a file, or the settings, a menu, a global or a term. */
export function isNamedByOthers(view: SiteView, file: MediaFile, id: string): boolean {
  const { index } = staffCatalog(view);
  const names = (user: EntryFacts): boolean => {
    const entry = index.byId.get(user.id);
    return user.id !== id && entry !== undefined && filesNamedBy(index, entry).includes(file);
  };
  return usersOf(view, file).some(names) || filesOfSite(index).includes(file);
}

/** The paths of the public files that guests cannot fetch, each with the entries that keep it from them. */
export function guardsByPath(view: SiteView): Map<string, Pick<EntryFacts, 'id' | 'status'>[]> {
  return new Map(
    [...guardedMedia(staffCatalog(view))].map(([{ path }, guards]) => [
      path,
      guards.map(({ entry, status }) => ({ id: entry.id, status })),
    ]),
  );
}

/** The public files that stay closed for an entry that is gone, held back or renamed, other than these. */
export function keptForOthers(view: SiteView, ids: string[]): Set<MediaFile> {
  const catalog = staffCatalog(view);
  const orphaned = [...orphanedMedia(catalog)].flatMap(([{ id }, files]) => (ids.includes(id) ? [] : files));
  return new Set([...orphaned, ...mediaOfFaultyFiles(catalog.index)]);
}

/** The paths of the public files that a draft keeps from guests. None for any other entry. */
export function guardedByDraft(view: SiteView, id: string): string[] {
  const catalog = staffCatalog(view);
  const joined = catalog.joined.get(id);
  const claimed = joined?.status === 'draft' ? filesClaimedBy(catalog, joined) : [];
  return claimed.filter((file) => guardedMedia(catalog).has(file)).map(({ path }) => path);
}

/** A file's address on a page of this entry, which its gate stands before. */
export function gatedAddress({ catalog }: SiteView, file: MediaFile, entryId: string): string {
  return mediaUrl(catalog, file, entryId) ?? '';
}

/** Whether a new file at this path would show in place of another, or where a published page has a gap. */
export function wouldChangePages(
  view: SiteView,
  place: string,
  { unsaved, mayFillGaps }: { unsaved: ReferringText[]; mayFillGaps: boolean },
): boolean {
  const { index, joined } = staffCatalog(view);
  const changes = (texts: ReferringText[], isPublished: boolean): boolean =>
    texts.some((text) => {
      const meaning = meaningOf(index.media, text, place);
      return meaning === 'replaces' || (meaning === 'names' && isPublished && !mayFillGaps);
    });
  return (
    changes(unsaved, false) ||
    changes(textsOfSite(index), true) ||
    [...joined.values()].some(({ entry, status }) => changes(textsOf(entry), status !== 'draft'))
  );
}
