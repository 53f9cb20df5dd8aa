import type { EntryFacts } from '@/lib/site/access/gate';
import type { Context } from '@/lib/accounts/context';
import type { StaffProfile } from '@/lib/accounts/staff/roles';
import type { SearchIndexes } from '@/lib/search/search-indexes';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { editableBy } from '../publishing/ownership';

/** What one of the staff works with during one request. */
export interface AdminContext {
  site: Site;
  /** With system access. What this person may have of it is for each operation to check. */
  view: SiteView;
  context: Context;
  search: SearchIndexes;
  staff: StaffProfile;
}

/** Something that this person may not do, or that is not there. */
export class Denied extends Error {
  constructor(
    readonly status: 403 | 404,
    message: string,
  ) {
    super(message);
  }
}

/** The entry, if it is there and this person may edit it. */
export async function ownEntry({ site, view, staff }: AdminContext, id: string): Promise<EntryFacts> {
  const admission = await view.admit(id);
  if (!('facts' in admission))
    throw new Denied(404, 'There is no such entry. It may be in the trash, or its file may have a fault.');
  if (!(await editableBy(site.database, staff))(admission.facts))
    throw new Denied(403, "This is someone else's entry. Ask an editor to give it to you.");
  return admission.facts;
}
