import { SYSTEM } from '@/lib/site/access/viewer';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import { UserError } from '@/lib/config/user-error';
import { createEntry, newEntryStem } from '../create-entry';
import { keepingAddresses } from '../dependents';
import { openEntryFile, type SaveResult } from '../entry-file';
import { toSlug } from '../entry-names';
import { isFolderTaken } from '../own-folder';
import { recordChange } from '../record-change';
import { keepHomePage } from '../structure/trees';
import { updateEntry } from '../update-entry';
import { inventory } from '@/lib/site/inventory';
import { declaredBlueprint } from '@/lib/site/present/entry-blueprint';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { asText, type ValueMap } from '@/lib/text/values';
import { editorState } from './editor-state';
import { setOwner } from './ownership';

export interface Beginning {
  collection: string;
  title: string;
  blueprint?: string;
  language?: string;
}

/** Writes a draft that belongs to this person, and returns its id. */
export function beginEntry(
  site: Site,
  staff: StaffProfile,
  { collection, title, blueprint, language }: Beginning,
): Promise<string> {
  const { index } = site;
  const folder = `collections/${collection}`;
  const isChosen = blueprint !== undefined && blueprintsIn(index.blueprints, folder).length > 1;
  const author = declaredBlueprint(index, folder, { blueprint: blueprint ?? null })?.fields.find(
    ({ handle }) => /^authors?$/.test(handle),
  );
  const isSigned = index.collections.get(collection)?.isDated && (author?.type ?? 'text') === 'text';
  const values = {
    ...(isChosen && { blueprint }),
    title,
    ...(isSigned && { [author?.handle ?? 'author']: staff.name }),
  };
  return writeDraft(site, staff, { collection, language, name: title, values: async () => values });
}

/** The translation holds only its title, and inherits the rest until that is changed. */
export async function beginTranslation(
  site: Site,
  staff: StaffProfile,
  id: string,
  language: string,
): Promise<string> {
  const { facts, view, fileValues } = await editorState(site, id);
  const twin = inventory(view).find(
    (other) => other.translationKey === facts.translationKey && other.language === language,
  );
  if (twin) throw new UserError(`"${twin.title}" is its translation into that language already.`);
  const values = async (): Promise<ValueMap> => {
    // `origin` can only name an id that is written down.
    if (facts.idIsDerived)
      await updateEntry(site, id, { values: { id }, version: (await openEntryFile(site, id)).entry.version });
    return {
      origin: id,
      title: facts.title,
      ...(fileValues.date && view.index.collections.get(facts.collection)?.isDated
        ? { date: fileValues.date }
        : {}),
    };
  };
  return writeDraft(site, staff, { collection: facts.collection, language, name: facts.slug, values });
}

interface Draft {
  collection: string;
  language: string | undefined;
  /** What its slug is made from. */
  name: string;
  values: () => Promise<ValueMap>;
  body?: string;
}

export async function writeDraft(
  site: Site,
  staff: StaffProfile,
  { collection: handle, language, name, values, body }: Draft,
): Promise<string> {
  const result = await recordChange(
    site,
    { actor: staff, message: 'Created' },
    async (): Promise<SaveResult> => {
      const given = await values();
      await keepHomePage(site, handle, language);
      const view = await site.view(SYSTEM);
      const slugs = freeSlugs(site, view, handle, { name, language, day: asText(given.date) ?? undefined });
      const veto = can(staff, 'publish') ? undefined : await keepingAddresses(site);
      const create = (): Promise<SaveResult> =>
        createEntry(site, handle, { values: { ...given, slug: slugs.next().value }, body, language }, veto);
      const first = await create();
      // Its address may be one that another collection has, or that a menu links to.
      return first.outcome === 'refused' ? create() : first;
    },
  );
  if (!('entry' in result))
    throw new UserError(result.outcome === 'refused' ? result.reasons.join(' ') : 'Try again.');
  await setOwner(site.database, result.entry.id, staff.id);
  return result.entry.id;
}

/** `walk`, `walk-2` and so on, without those that an entry or a folder has. */
function* freeSlugs(
  site: Site,
  view: SiteView,
  handle: string,
  { name, language, day }: { name: string; language?: string; day?: string },
): Generator<string, never> {
  const collection = view.index.collections.get(handle);
  const own = language ?? collection?.languages[0];
  const taken = new Set(
    inventory(view, handle).flatMap((other) => (other.language === own ? other.slug : [])),
  );
  const stem = toSlug(site, name).slice(0, 50);
  for (let number = 1; ; number++) {
    const slug = number === 1 ? stem : `${stem}-${number}`;
    const hasFolder =
      collection && isFolderTaken(site, newEntryStem(site, view, collection, { slug, day, language }));
    if (!taken.has(slug) && !hasFolder) yield slug;
  }
}
