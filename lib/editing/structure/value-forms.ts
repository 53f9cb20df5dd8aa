import type { Blueprint, Field } from '@/lib/content/blueprints/blueprint';
import {
  fieldErrors,
  fieldsOfTabs,
  tabOf,
  toFormTabs,
  withBlueprintKeys,
  type FieldErrors,
  type FormTab,
} from '@/lib/content/blueprints/form-schema';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import { makeField } from '@/lib/content/blueprints/make-field';
import { UserError } from '@/lib/config/user-error';
import { siteFactsFor } from '@/lib/site/check/site-facts';
import { declaredBlueprint } from '@/lib/site/present/entry-blueprint';
import type { Site } from '@/lib/site/site';
import type { SiteView } from '@/lib/site/site-view';
import { titleFromSlug } from '@/lib/text/slug';
import { asMap, asText, isMap, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import { changesTo, findDataFile, openDataFile, saveDataFile, type DataFile } from '../data-file';
import { withValues } from '../merge-values';
import { recordChange, type Actor } from '../record-change';
import { findTerm, termFileOf } from './terms';

/** Values in a YAML file that a blueprint describes: a term's, or a global set's. */
export interface ValueForm {
  title: string;
  file: DataFile;
  /** The keys that lead to the values, where they are not at the top of the file. */
  under: string[];
  /** What the form shows where the file is silent. */
  inherited: ValueMap;
  tabs: FormTab<Field>[];
}

export async function termForm(
  site: Site,
  view: SiteView,
  taxonomy: string,
  slug: string,
  language?: string,
): Promise<ValueForm> {
  const term = findTerm(view, taxonomy, slug);
  const file = await openDataFile(site, termFileOf(taxonomy, term));
  const { localizations, ...shared } = file.values;
  const isTranslation = language !== undefined && view.language(language) !== view.language();
  const usual = [makeField('title', 'text'), makeField('description', 'textarea')];
  const tabs = tabsFor(declaredBlueprint(view.index, `taxonomies/${taxonomy}`, shared), shared, usual).map(
    (tab) => ({
      ...tab,
      // Renaming changes the slug, and every entry with it.
      sections: tab.sections.map((section) => ({
        ...section,
        fields: section.fields.filter(({ handle }) => handle !== 'slug'),
      })),
    }),
  );
  if (!fieldsOfTabs(tabs).some(({ handle }) => handle === 'title'))
    tabs[0]?.sections[0]?.fields.unshift(makeField('title', 'text'));
  const under = isTranslation ? ['localizations', view.language(language).handle] : [];
  return {
    title: term.title,
    file,
    under,
    tabs,
    inherited: { title: term.title, ...(isTranslation && shared) },
  };
}

export async function globalForm(
  site: Site,
  view: SiteView,
  handle: string,
  asked?: string,
): Promise<ValueForm> {
  const set = view.index.globals.find((candidate) => candidate.handle === handle);
  if (!set) throw new UserError(`There are no globals called "${handle}".`);
  const [language, main] = [view.language(asked).handle, view.language().handle];
  const config = await openDataFile(site, set.file);
  const own = await findDataFile(
    site,
    `content/globals/${language}/${handle}`,
    ...(language === main ? [`content/globals/default/${handle}`] : []),
  );
  const isInline = language === main && own.version === null && isMap(config.values.data);
  const values = set.values.get(language) ?? {};
  // A new file inherits nothing unless it says so.
  const file =
    own.version === null && language !== main
      ? { ...own, values: { origin: main }, bytes: Buffer.from(`origin: ${main}\n`) }
      : own;
  return {
    title: asText(config.values.title) ?? titleFromSlug(handle),
    ...(isInline ? { file: config, under: ['data'] } : { file, under: [] }),
    inherited: language === main ? {} : (set.values.get(main) ?? {}),
    tabs: tabsFor(view.index.blueprints.get(`globals/${handle}`), values, []),
  };
}

export function describeForm({ title, file, under, inherited, tabs }: ValueForm): {
  title: string;
  file: string;
  version: string | null;
  values: ValueMap;
  inherited: ValueMap;
  tabs: FormTab[];
} {
  return {
    title,
    file: file.file,
    version: file.version,
    values: valuesUnder(file.values, under),
    inherited,
    tabs: toFormTabs(tabs),
  };
}

export function saveValueForm(
  site: Site,
  { title, file, under, inherited, tabs }: ValueForm,
  version: string | null,
  values: ValueMap,
  actor: Actor,
): Promise<{ outcome: 'saved' | 'unchanged' } | { outcome: 'invalid'; errors: FieldErrors }> {
  return recordChange(site, { actor, commitAs: `Update ${title}` }, async () => {
    const fields = fieldsOfTabs(tabs);
    const changes = changesTo(valuesUnder(file.values, under), values);
    const errors = fieldErrors(
      fields,
      { ...inherited, ...values },
      siteFactsFor(site.index, null),
      Object.keys(changes),
    );
    if (Object.keys(errors).length > 0) return { outcome: 'invalid', errors } as const;
    const nested = (table: ValueMap, [key, ...rest]: string[]): ValueMap =>
      key === undefined
        ? withValues(table, withBlueprintKeys(changes, fields))
        : { ...table, [key]: nested(asMap(table[key]), rest) };
    // The title of a term with no file would otherwise be lost to its slug.
    const seed =
      file.version === null &&
      'title' in inherited &&
      under[0] !== 'data' &&
      file.file.includes('/taxonomies/')
        ? { title: inherited.title }
        : {};
    return saveDataFile(site, file, version, {
      ...seed,
      ...(under.length > 0
        ? changesTo(file.values, nested(file.values, under))
        : withBlueprintKeys(changes, fields)),
    });
  });
}

function valuesUnder(values: ValueMap, keys: string[]): ValueMap {
  return lowerCaseKeys(keys.reduce((table, key) => asMap(table[key]), values));
}

function tabsFor(blueprint: Blueprint | undefined, values: ValueMap, usual: Field[]): FormTab<Field>[] {
  return blueprint?.tabs ?? [tabOf('main', 'Main', [...usual, ...inferFields(values, usual)])];
}
