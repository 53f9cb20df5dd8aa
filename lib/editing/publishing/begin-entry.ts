import { SYSTEM } from '@/lib/site/access/viewer';
import type { StaffProfile } from '@/lib/accounts/staff/roles';
import { blueprintsIn } from '@/lib/content/blueprints/read-blueprints';
import { UserError } from '@/lib/config/user-error';
import { createEntry } from '../create-entry';
import { openEntryFile } from '../entry-file';
import { toSlug } from '../entry-names';
import { recordChange } from '../record-change';
import { updateEntry } from '../update-entry';
import { inventory } from '@/lib/site/inventory';
import { declaredBlueprint } from '@/lib/site/present/entry-blueprint';
import type { Site } from '@/lib/site/site';
import type { ValueMap } from '@/lib/text/values';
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
  return writeDraft(site, staff, collection, language, title, async () => values);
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
  return writeDraft(site, staff, facts.collection, language, facts.slug, async () => {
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
  });
}

async function writeDraft(
  site: Site,
  staff: StaffProfile,
  collection: string,
  language: string | undefined,
  name: string,
  values: () => Promise<ValueMap>,
): Promise<string> {
  const result = await recordChange(site, { actor: staff, message: 'Created' }, async () => {
    const view = await site.view(SYSTEM);
    const own = language ?? view.index.collections.get(collection)?.languages[0];
    const taken = new Set(
      inventory(view, collection).flatMap((other) => (other.language === own ? other.slug : [])),
    );
    const stem = toSlug(site, name).slice(0, 50);
    let slug = stem;
    for (let number = 2; taken.has(slug); number++) slug = `${stem}-${number}`;
    return createEntry(site, collection, { values: { ...(await values()), slug }, language });
  });
  if (!('entry' in result))
    throw new UserError(result.outcome === 'refused' ? result.reasons.join(' ') : 'Try again.');
  await setOwner(site.database, result.entry.id, staff.id);
  return result.entry.id;
}
