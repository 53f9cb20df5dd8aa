import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import type { MediaFile } from '@/lib/content/media-library';
import { editableBy } from '@/lib/editing/publishing/ownership';
import { revisionsOf } from '@/lib/editing/revisions/record-revisions';
import type { EntryFacts } from '@/lib/site/access/gate';
import { SYSTEM, type Viewer } from '@/lib/site/access/viewer';
import { inventory } from '@/lib/site/inventory';
import { gatedAddress, guardsByPath, keptForOthers, usersOf } from '@/lib/site/media/media-questions';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { isShared } from './library';
import { belongsTo } from './media-ownership';

/**
 * A preview signs the address of each file that it shows, which then opens for anyone. Where an author has had a hand
 * in the entry, a file that is not theirs to use keeps the address that the gate stands before.
 */
export async function withOwnMediaOnly(site: Site, viewer: Viewer): Promise<Viewer> {
  const { preview } = viewer;
  const view = await site.view(SYSTEM);
  const admission = await view.admit(preview?.entryId);
  if (!preview || !('facts' in admission) || !(await isOpenToAuthors(site, admission.facts))) return viewer;
  const mayShow = showableIn(view, admission.facts);
  const mediaUrl = (path: string): string => {
    const file = view.index.media.atSitePath(path);
    if (!file) return '';
    if (mayShow(file)) return preview.mediaUrl(path);
    const live = usersOf(view, file).filter(({ status }) => status === 'published');
    const through = live.find(({ isProtected }) => !isProtected) ?? live[0];
    return gatedAddress(view, file, through?.id ?? preview.entryId);
  };
  return { ...viewer, preview: { ...preview, mediaUrl } };
}

function showableIn(view: SiteView, facts: EntryFacts): (file: MediaFile) => boolean {
  const family = inventory(view).filter(({ translationKey }) => translationKey === facts.translationKey);
  const isFamily = ({ id }: { id: string }): boolean => family.some((member) => member.id === id);
  const [isOwn, isForAll, guards] = [belongsTo(view, family), isShared(view.index), guardsByPath(view)];
  const kept = keptForOthers(
    view,
    family.map(({ id }) => id),
  );
  return (file) => {
    if (file.publicPath !== null && !guards.has(file.path)) return true;
    const users = usersOf(view, file);
    // An editor has published it here already.
    if (users.some((user) => isFamily(user) && user.status !== 'draft')) return true;
    if (file.publicPath !== null) return !kept.has(file) && (guards.get(file.path)?.every(isFamily) ?? false);
    return isOwn(file) || (isForAll(file) && users.every(isFamily));
  };
}

/** Whether someone who may not publish can edit the entry, or has done so. */
async function isOpenToAuthors(site: Site, facts: EntryFacts): Promise<boolean> {
  const staff = (await site.database.staff.findMany({
    select: { id: true, email: true, name: true, role: true },
  })) as StaffProfile[];
  const publishers = new Set(staff.filter((one) => can(one, 'publish')).map(({ name }) => name));
  for (const author of staff.filter((one) => !can(one, 'publish'))) {
    if ((await editableBy(site.database, author))(facts)) return true;
    publishers.delete(author.name);
  }
  const revisions = await revisionsOf(site).list(facts.id);
  return revisions.some(({ author }) => author !== null && !publishers.has(author));
}
