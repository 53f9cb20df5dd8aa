import { SYSTEM } from '@/lib/site/access/viewer';
import { isOnlyMissing } from '@/lib/content/blueprints/rules';
import { isSameValue } from '@/lib/content/edit/changes';
import type { FileEdit } from '@/lib/content/edit/edit-file';
import { findKey, KEYS } from '@/lib/content/entries/entry-keys';
import { versionOf } from '@/lib/content/store/content-store';
import { planGalleryMove } from '@/lib/media/move-gallery';
import { blueprintFaults } from '@/lib/site/check/check-fields';
import { inventory } from '@/lib/site/inventory';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { asText, lowerCaseKeys, own, type Value, type ValueMap } from '@/lib/text/values';
import type { Veto } from './dependents';
import { editedBytes, objectionsTo, openEntryFile, type OpenedFile, type SaveResult } from './entry-file';
import { movesFor, toNameDate, toSlug, type Move } from './entry-names';
import { leaveRedirects } from './leave-redirects';
import { isFolderTaken, isOwnFolder, usesFolder } from './own-folder';
import { recordChange } from './record-change';

export interface EntryChange extends FileEdit {
  /** The version that was opened. Without it, the change is made to the file as it is now. */
  version?: string;
}

export interface UpdateRules {
  veto?: Veto;
  /** Lets a required value be missing. */
  isUnfinished?: boolean;
}

type Values = Record<string, Value | undefined>;

/** Changes an entry's file at once. A change that would stop it being served is undone and refused. */
export function updateEntry(
  site: Site,
  id: string,
  change: EntryChange,
  rules: UpdateRules = {},
): Promise<SaveResult> {
  return recordChange(site, { entryId: id, commitAs: `Update ${id}` }, () =>
    writeChange(site, id, change, rules),
  );
}

async function writeChange(
  site: Site,
  id: string,
  change: EntryChange,
  { veto, isUnfinished }: UpdateRules,
): Promise<SaveResult> {
  const opened = await openEntryFile(site, id);
  const { entry, facts, bytes } = opened;
  if (change.version !== undefined && change.version !== entry.version)
    return { outcome: 'conflict', current: entry };
  const changed = Object.fromEntries(
    Object.entries(change.values ?? {}).filter(
      ([key, value]) => !isSameValue(own(entry.values, key.toLowerCase()), value),
    ),
  );
  const reasons = refusals(site, opened, changed).filter(
    (reason) => !(isUnfinished && isOnlyMissing(reason)),
  );
  if (reasons.length > 0) return { outcome: 'refused', reasons };

  const view = await site.view(SYSTEM);
  const before = inventory(view);
  const plan = planRename(site, view, opened, changed);
  if ('taken' in plan) return { outcome: 'refused', reasons: [thereAlready(plan.taken)] };
  const slug = newSlug(site, facts.slug, changed);
  const gallery = planGalleryMove(site, view, opened, { values: plan.values, body: change.body }, slug);
  if ('taken' in gallery) return { outcome: 'refused', reasons: [thereAlready(gallery.taken)] };
  const [file, moves] = [plan.file, [...plan.moves, ...gallery.moves]];
  const updated = editedBytes(site, entry.file, bytes, {
    values: { ...gallery.edit.values, ...(moves.length > 0 && facts.idIsDerived && { id }) },
    body: gallery.edit.body,
  });
  if (updated === bytes && moves.length === 0) return { outcome: 'unchanged', entry };

  // The id goes in before the file moves, so that its comments are never without it.
  if (!(await site.store.write(entry.file, updated, entry.version)))
    return { outcome: 'conflict', current: (await openEntryFile(site, id)).entry };
  const done: Move[] = [];
  for (const move of moves) {
    if (await site.store.move(move.from, move.to)) done.push(move);
    else break;
  }
  const objections =
    moves.length > 0 && done.length === 0
      ? [thereAlready(moves[0]?.to)]
      : await objectionsTo(site, id, file, veto);
  if (objections.length > 0) {
    for (const { from, to } of done.reverse()) await site.store.move(to, from);
    await site.store.write(entry.file, bytes, versionOf(updated));
    return { outcome: 'refused', reasons: objections };
  }
  await leaveRedirects(site, before);
  return { outcome: 'saved', entry: (await openEntryFile(site, id)).entry };
}

function newSlug(site: Site, present: string, changed: Values): string | undefined {
  const { slug } = lowerCaseKeys(changed as ValueMap);
  return slug === undefined || asText(slug) === present ? undefined : toSlug(site, asText(slug) ?? '');
}

function thereAlready(name: string | undefined): string {
  return `${name} is there already. Choose another slug.`;
}

function refusals(site: Site, { entry, facts }: OpenedFile, changed: Values): string[] {
  const lower = lowerCaseKeys(changed as ValueMap);
  if ('id' in lower && lower.id !== entry.id)
    return ['An id cannot be changed: comments and publish state hang on it.'];
  const faults = blueprintFaults(site.index, facts.collection, entry.id, lower);
  return faults.filter(({ key }) => key in lower).map(({ message }) => message);
}

/** A slug, and in a structured site a date, live in the file's name. Their keys are written only where they count too. */
function planRename(
  site: Site,
  view: SiteView,
  { entry, facts }: OpenedFile,
  changed: Values,
): { values: Values; file: string; moves: Move[] } | { taken: string } {
  const { layout, collections } = site.index;
  const isDateInName = layout === 'structured' && collections.get(facts.collection)?.isDated === true;
  const lower = lowerCaseKeys(changed as ValueMap);
  const slug = newSlug(site, facts.slug, changed);
  const date = isDateInName && asText(lower.date) ? toNameDate(site, String(lower.date)) : undefined;
  const isOnlyInName = (key: string): boolean =>
    (key === 'slug' || (key === 'date' && isDateInName)) && !(key in entry.values);
  const values = Object.fromEntries(
    Object.entries(changed).filter(([key]) => !isOnlyInName(key.toLowerCase())),
  );
  if (slug && 'slug' in values) values.slug = slug;
  const address = slug && layout === 'plain' ? findKey(entry.values, KEYS.address) : null;
  if (address && slug && !(address.key in lower))
    values[address.key] = String(address.value).replace(/[^/]+?(?=(\.html?)?\/?$)/, slug);

  const isBundle = /\/index\.\w+$/i.test(entry.file) && facts.fileName.toLowerCase() !== 'index';
  const plan = movesFor(entry.file, isBundle, { slug, date });
  const folder = plan.moves.at(-1);
  if (!folder) return { values, ...plan };
  const isOwn = isOwnFolder(site, view, facts, folder.from);
  const isTaken = isFolderTaken(site, folder.to);
  if (isTaken && layout === 'structured') return { taken: folder.to };
  // It cannot leave its pictures behind or move in with another's, so its keys alone say what it is called.
  const isTiedDown =
    !isOwn && (isBundle || (layout === 'plain' && usesFolder(site, view, facts, folder.from)));
  if (isTaken || isTiedDown)
    return { values: { ...changed, ...values, ...(slug && { slug }) }, file: entry.file, moves: [] };
  return { values, file: plan.file, moves: isOwn ? plan.moves : plan.moves.slice(0, -1) };
}
