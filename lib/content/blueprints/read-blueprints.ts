import type { ConfigFile, ConfigFiles } from '../config-files';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asList, asMap, asNumber, asText, type Value } from '@/lib/text/values';
import type { Blueprint, BlueprintSection, BlueprintTab } from './blueprint';
import { FieldReader } from './read-fields';

/** Every blueprint of a site, by its path below `blueprints/`, such as `collections/blog/post`. */
export type Blueprints = ReadonlyMap<string, Blueprint>;

export function readBlueprints(configs: ConfigFiles, roots: string[]): Blueprints {
  const listAll = (kind: string): ConfigFile[] =>
    roots.flatMap((root) => configs.list(root + kind, { deep: true }));
  const fieldsetName = (path: string): string =>
    path.replace(/^vendor\/([^/]+)\//, '$1::').replaceAll('/', '.');
  const reader = new FieldReader(
    configs,
    new Map(listAll('fieldsets').map((config) => [fieldsetName(config.handle), config])),
  );
  return new Map(listAll('blueprints').map((config) => [config.handle, readBlueprint(config, reader)]));
}

/** The blueprints in one folder, in the order in which they are offered. */
export function blueprintsIn(blueprints: Blueprints, folder: string): Blueprint[] {
  return [...blueprints]
    .filter(([path]) => path.startsWith(`${folder}/`))
    .map(([, blueprint]) => blueprint)
    .sort((a, b) => a.order - b.order || a.title.localeCompare(b.title, 'en'));
}

/** The one that is named, in the plural or not, or else the first that is not hidden. */
export function chooseBlueprint(offered: Blueprint[], name: string | null): Blueprint | undefined {
  const spellings = name
    ? [name, name.replace(/s$/, ''), name.replace(/es$/, ''), name.replace(/ies$/, 'y')]
    : [];
  const named = spellings
    .map((handle) => offered.find((blueprint) => blueprint.handle === handle))
    .find(Boolean);
  return named ?? offered.find(({ isHidden }) => !isHidden) ?? offered[0];
}

function readBlueprint(config: ConfigFile, reader: FieldReader): Blueprint {
  const { data } = config;
  const gapsBefore = reader.gaps;
  const toSection = (value: Value): BlueprintSection => {
    const { display, instructions, fields } = asMap(value);
    return {
      display: asText(display),
      instructions: asText(instructions),
      fields: reader.read(fields, config),
    };
  };
  // Each of Statamic 3's sections became a tab, and a bare list of fields is one tab.
  const declared = data.tabs ?? data.sections ?? { main: { fields: data.fields ?? [] } };
  const named = Array.isArray(declared) ? { main: { sections: declared } } : asMap(declared);
  const tabs = Object.entries(named).map(([handle, value]): BlueprintTab => {
    const tab = asMap(value);
    const sections = tab.sections ? asList(tab.sections) : [{ fields: tab.fields ?? [] }];
    return {
      handle,
      display: asText(tab.display) ?? titleFromSlug(handle),
      sections: sections.map(toSection),
    };
  });
  const handle = config.handle.split('/').at(-1) ?? config.handle;
  return {
    handle,
    file: config.file,
    title: asText(data.title) ?? titleFromSlug(handle),
    isHidden: asBoolean(data.hide) === true,
    order: asNumber(data.order) ?? Number.MAX_SAFE_INTEGER,
    tabs,
    fields: tabs.flatMap(({ sections }) => sections.flatMap(({ fields }) => fields)),
    isOpenEnded: config.isBroken || reader.gaps > gapsBefore,
  };
}
