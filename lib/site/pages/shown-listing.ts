import type { Joined } from '../access/gate';
import { Listing } from '../catalog/listing';
import type { SiteView } from '../site-view';

/**
 * The entries of a collection that a page may list or count. Whom the site's rule keeps out gets only the public ones,
 * so that not even a gap or a number tells of the rest.
 */
export async function shownListing(view: SiteView, collection: string, language: string): Promise<Listing> {
  const { catalog, settings } = view;
  const whole = catalog.listing(collection, language);
  if (await view.isLetIn()) return whole;
  const isPublic = ({ entry }: Joined): boolean => catalog.gate.policyOf(entry).kind === 'public';
  // Wrapped, since a catalog hands a bare listing on to the next, in which an entry may have been closed.
  return catalog.memo(`public-listing/${collection}/${language}`, () => ({
    listing: new Listing(whole.entries.filter(isPublic), whole.newest.filter(isPublic), settings.timezone),
  })).listing;
}
