import { SYSTEM } from '@/lib/site/access/viewer';
import { UserError } from '@/lib/config/user-error';
import type { ContentIndex } from '@/lib/content/content-index';
import { schemaRoots } from '@/lib/content/files/layout';
import { entryBlueprint } from '@/lib/site/present/entry-blueprint';
import { inferFields } from '@/lib/content/blueprints/infer-fields';
import type { Site } from '@/lib/site/site';
import { titleFromSlug } from '@/lib/text/slug';
import { asList, asMap, asText, isMap, type Value, type ValueMap } from '@/lib/text/values';
import { changesTo, openDataFile, replaceDataFile, saveDataFile, type DataFile } from '../data-file';
import { editedBytes } from '../entry-file';
import { withValues } from '../merge-values';
import { recordChange, type Actor } from '../record-change';

/** A blueprint in one shape, whichever of the three its file has. Each part keeps the keys that we do not know. */
export interface BlueprintLayout {
  title: string;
  tabs: { handle: string; values: ValueMap; sections: { values: ValueMap; fields: ValueMap[] }[] }[];
}

const BLUEPRINT_PATH = /^((collections|taxonomies)\/[^/.]+|globals|forms)\/[^/.]+$/;

export async function openBlueprint(
  site: Site,
  path: string,
): Promise<BlueprintLayout & { file: string; version: string | null }> {
  const { index } = await site.view(SYSTEM);
  const { file, version, values } = await openDataFile(site, fileOf(index, path));
  const data = version ? values : { fields: startingFields(index, path) };
  const declared = data.tabs ?? data.sections ?? { main: { fields: data.fields ?? [] } };
  const tabs = Object.entries(
    Array.isArray(declared) ? { main: { sections: declared } } : asMap(declared),
  ).map(([handle, tab]) => {
    const { sections, fields = [], ...own } = asMap(tab);
    const toSection = ({
      fields: items,
      ...rest
    }: ValueMap): BlueprintLayout['tabs'][number]['sections'][number] => ({
      values: rest,
      fields: toItems(items),
    });
    return {
      handle,
      values: own,
      sections: (sections ? asList(sections).map(asMap) : [{ fields }]).map(toSection),
    };
  });
  return { file, version, tabs, title: asText(values.title) ?? titleFromSlug(path.split('/').at(-1) ?? '') };
}

/** Keeps the shape that the file has for as long as the layout fits it. */
export function saveBlueprint(
  site: Site,
  path: string,
  version: string | null,
  { title, tabs }: BlueprintLayout,
  actor: Actor,
): Promise<unknown> {
  return recordChange(site, { actor, commitAs: `Update the blueprint ${title}` }, async () => {
    refuseBadHandles(tabs.flatMap(({ sections }) => sections.flatMap(({ fields }) => fields)));
    if (new Set(tabs.map(({ handle }) => handle)).size < tabs.length)
      throw new UserError('Two tabs have the same name. Rename one.');
    const opened = await openDataFile(site, fileOf(site.index, path));
    const { values: old } = opened;
    const isBare = ({ sections }: BlueprintLayout['tabs'][number]): boolean =>
      sections.length === 1 && Object.keys(sections[0]?.values ?? {}).length === 0;
    const key = old.tabs || !old.sections ? 'tabs' : 'sections';
    const sectionsOf = ({ sections }: BlueprintLayout['tabs'][number]): ValueMap[] =>
      sections.map(({ values, fields }) => ({ ...values, fields }));
    const stored = tabs.map((tab): [string, ValueMap] => {
      const hadFields = 'fields' in asMap(asMap(old[key])[tab.handle]);
      return [
        tab.handle,
        {
          ...tab.values,
          ...(hadFields && isBare(tab)
            ? { fields: tab.sections[0]?.fields ?? [] }
            : { sections: sectionsOf(tab) }),
        },
      ];
    });
    const [only] =
      tabs.length === 1 && tabs[0]?.handle === 'main' && Object.keys(tabs[0].values).length === 0 ? tabs : [];
    const layout =
      only && !old[key] && isBare(only)
        ? { fields: only.sections[0]?.fields ?? [] }
        : {
            [key]: only && Array.isArray(old[key]) ? sectionsOf(only) : Object.fromEntries(stored),
            fields: old[key] ? old.fields : undefined,
          };
    const isNamed =
      'title' in old || opened.version === null || title !== titleFromSlug(path.split('/').at(-1) ?? '');
    const changes = changesTo(old, withValues(old, { ...(isNamed && { title }), ...layout }));
    // The order of a map's keys is no change of value, but it is the order of the tabs.
    const isReordered =
      isMap(old[key]) &&
      Object.keys(old[key])
        .filter((handle) => tabs.some((tab) => tab.handle === handle))
        .some((handle, rank) => handle !== tabs[rank]?.handle);
    if (!isReordered) return saveDataFile(site, opened, version, changes);
    const bytes = editedBytes(site, opened.file, withoutKey(site, opened, key), {
      values: { ...changes, [key]: Object.fromEntries(stored) },
    });
    return replaceDataFile(site, opened, version, bytes);
  });
}

/** Beside the site's other blueprints. */
export function schemaRoot({ blueprints, layout }: ContentIndex): string {
  const roots = schemaRoots(layout);
  const files = [...blueprints.values()].map(({ file }) => file);
  return (
    roots.findLast((root) => files.some((file) => file?.startsWith(root))) ??
    (layout === 'plain' ? '' : 'content/')
  );
}

function withoutKey(site: Site, { file, bytes }: DataFile, key: string): Buffer {
  return editedBytes(site, file, bytes, { values: { [key]: undefined } });
}

function fileOf(index: ContentIndex, path: string): string {
  const known = index.blueprints.get(path)?.file;
  if (!known && !BLUEPRINT_PATH.test(path)) throw new UserError(`There is no blueprint "${path}".`);
  return known ?? `${schemaRoot(index)}blueprints/${path}.yaml`;
}

/** A first blueprint starts as what the files imply, so that saving it changes no form. */
function startingFields(index: ContentIndex, path: string): ValueMap[] {
  const [kind = '', owner = ''] = path.split('/');
  if (kind === 'forms') return [];
  const item = (handle: string, field: ValueMap): ValueMap => ({ handle, field });
  const implied =
    kind === 'collections'
      ? entryBlueprint(index, owner, {}).fields
      : inferFields(
          index.globals
            .find(({ handle }) => kind === 'globals' && handle === owner)
            ?.values.get(index.languages[0].handle) ?? {},
        );
  const rest = implied.filter(
    ({ handle }) =>
      kind !== 'collections' ||
      !['title', 'slug', 'date', ...(index.collections.get(owner)?.taxonomies ?? [])].includes(handle),
  );
  const hasContent = rest.some(({ handle }) => handle === 'content');
  return [
    ...(kind === 'collections' || kind === 'taxonomies'
      ? [item('title', { type: 'text', required: true })]
      : []),
    ...(kind === 'collections' && !hasContent ? [item('content', { type: 'markdown' })] : []),
    ...rest.map(({ handle, type }) => item(handle, { type })),
  ];
}

function toItems(fields: Value | undefined): ValueMap[] {
  return isMap(fields)
    ? Object.entries(fields).map(([handle, field]) => ({ handle, field }))
    : asList(fields).map(asMap);
}

function refuseBadHandles(items: ValueMap[]): void {
  const seen = new Set<string>();
  for (const item of items.filter((candidate) => !candidate.import)) {
    const handle = asText(item.handle) ?? '';
    if (!/^[\p{L}_][\p{L}\p{N}_-]*$/u.test(handle))
      throw new UserError(
        `"${handle}" cannot be a handle. Start with a letter, and use only letters, digits and underscores.`,
      );
    if (seen.has(handle.toLowerCase()))
      throw new UserError(`Two fields have the handle "${handle}". Rename one.`);
    seen.add(handle.toLowerCase());
    const sets = (value: Value | undefined): ValueMap[] =>
      Object.values(asMap(value))
        .map(asMap)
        .flatMap((set) => ('sets' in set ? sets(set.sets) : [set]));
    for (const { fields } of [asMap(item.field), ...sets(asMap(item.field).sets)])
      refuseBadHandles(toItems(fields));
  }
}
