import type { Settings } from '@/lib/config/settings';
import { didYouMean, nearMatch } from '@/lib/text/near-match';
import { titleFromSlug } from '@/lib/text/slug';
import {
  asBoolean,
  asMap,
  asNumber,
  asText,
  asTextList,
  isBlank,
  isMap,
  lowerCaseKeys,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import type { ConfigFile, ConfigFiles } from './config-files';
import type { Languages } from './languages';

const VISIBILITIES = ['public', 'unlisted', 'private'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export interface Collection {
  handle: string;
  title: string;
  /** Its settings file, and the line of each key in it. */
  file: string;
  lines: Record<string, number>;
  /** The folder of its entries, ending in a slash; empty for a plain folder. */
  folder: string;
  /** The route pattern for each language. Without one, entries have no address. */
  routes: Map<string, string>;
  mount: string | null;
  isDated: boolean;
  dateBehavior: { past: Visibility; future: Visibility };
  sortBy: string;
  sortDirection: 'asc' | 'desc';
  inject: ValueMap;
  template: string | null;
  titleFormat: string | null;
  taxonomies: string[];
  languages: string[];
  structure: { hasRoot: boolean; maxDepth: number | null; inlineTree: Value | undefined } | null;
  /** Its file may have been hiding its entries, so none of them is served until it is fixed. */
  isBroken: boolean;
}

/** Every dated collection has these two, whether or not it names them. */
export const BLOG_TAXONOMIES = ['tags', 'categories'];

export const PLAIN_ROUTE = '/blog/{slug}';

const KEYS_WE_ACT_ON = [
  'title',
  'route',
  'mount',
  'date',
  'date_behavior',
  'sort_by',
  'sort_dir',
  'inject',
  'template',
  'taxonomies',
  'structure',
];

/** One collection holds all of a plain folder, whichever tool it is from: derived ids and the API rest on its handle. */
export function plainCollection(
  settings: Settings,
  settingsFile: string | null,
  languages: Languages,
  taxonomies: string[] = [],
): Collection {
  const handles = languages.map(({ handle }) => handle);
  return {
    handle: 'blog',
    title: 'Blog',
    file: settingsFile ?? 'site.yaml',
    lines: {},
    folder: '',
    routes: new Map(handles.map((handle) => [handle, settings.route ?? PLAIN_ROUTE])),
    mount: null,
    isDated: true,
    dateBehavior: { past: 'public', future: 'private' },
    sortBy: 'date',
    sortDirection: 'desc',
    inject: {},
    template: null,
    titleFormat: null,
    taxonomies: [...new Set([...BLOG_TAXONOMIES, ...taxonomies])],
    languages: handles,
    structure: null,
    isBroken: false,
  };
}

export function readCollections(configs: ConfigFiles, languages: Languages): Collection[] {
  return configs.list('content/collections').map((config) => readCollection(config, configs, languages));
}

function readCollection(config: ConfigFile, configs: ConfigFiles, languages: Languages): Collection {
  const { data, handle } = config;
  const faults = findFaults(data);
  for (const [key, message] of faults)
    configs.fail(config, key, `${message} Until then, no entry of "${handle}" is served.`);
  for (const key of Object.keys(data).filter((name) => !KEYS_WE_ACT_ON.includes(name))) {
    const suggestion = didYouMean(
      key,
      KEYS_WE_ACT_ON.filter((known) => !(known in data)),
    );
    if (suggestion && key !== 'sites' && faults.length === 0)
      configs.warn(config, key, `"${key}" has no effect.${suggestion}`);
  }

  const isDated = asBoolean(data.date) === true;
  const structure = readStructure(data.structure);
  const sortBy = asText(data.sort_by)?.toLowerCase();
  const isNewestFirst = isDated && !sortBy && structure?.maxDepth !== 1;
  const named = asTextList(data.sites).map((site) => site.toLowerCase());
  const own = languages.map((language) => language.handle).filter((site) => named.includes(site));
  const routeFor = (site: string): string | null =>
    asText(isMap(data.route) ? lowerCaseKeys(data.route)[site] : data.route);
  const behavior = lowerCaseKeys(asMap(data.date_behavior));
  // People put these here as well as under inject, and mean the same.
  const handedDown = Object.entries(data).filter(([key]) =>
    ['protect', '_protect', 'comments'].includes(key),
  );
  return {
    handle,
    title: asText(data.title) ?? titleFromSlug(handle),
    file: config.file,
    lines: config.lines,
    folder: `content/collections/${handle}/`,
    routes: new Map(
      languages.flatMap(({ handle: site }) => (routeFor(site) ? [[site, routeFor(site) ?? '']] : [])),
    ),
    mount: asText(data.mount),
    isDated,
    dateBehavior: {
      past: visibility(behavior.past) ?? 'public',
      future: visibility(behavior.future) ?? 'public',
    },
    sortBy: sortBy ?? (structure ? 'order' : isDated ? 'date' : 'title'),
    sortDirection: /^desc/i.test(asText(data.sort_dir) ?? (isNewestFirst && !structure ? 'desc' : 'asc'))
      ? 'desc'
      : 'asc',
    inject: { ...Object.fromEntries(handedDown), ...lowerCaseKeys(asMap(data.inject)) },
    template: asText(data.template),
    titleFormat: asText(isMap(data.title_format) ? Object.values(data.title_format)[0] : data.title_format),
    taxonomies: [...new Set([...asTextList(data.taxonomies), ...(isDated ? BLOG_TAXONOMIES : [])])],
    languages: own.length > 0 ? own : [languages[0].handle],
    structure,
    isBroken: config.isBroken || faults.length > 0,
  };
}

function readStructure(value: Value | undefined): Collection['structure'] {
  const structure = asMap(value);
  if (Object.keys(structure).length === 0 && asBoolean(value) !== true) return null;
  return {
    hasRoot: asBoolean(structure.root) === true,
    maxDepth: asNumber(structure.max_depth),
    inlineTree: structure.tree,
  };
}

function visibility(value: Value | undefined): Visibility | undefined {
  return VISIBILITIES.find((name) => name === asText(value)?.toLowerCase());
}

/** The mistakes that could expose an entry. */
function findFaults(data: ValueMap): [key: string, message: string][] {
  const faults: [string, string][] = [];
  const isEmpty = (value: Value | undefined): boolean =>
    isBlank(value) || (Array.isArray(value) && value.length === 0);
  if (!isBlank(data.date) && asBoolean(data.date) === null)
    faults.push(['date', 'Set "date" to true or false.']);
  if (!isEmpty(data.inject) && !isMap(data.inject))
    faults.push(['inject', 'Give "inject" indented lines of "key: value".']);
  const behaviors = Object.entries(lowerCaseKeys(asMap(data.date_behavior)));
  const isWrongBehavior = ([key, value]: [string, Value]): boolean =>
    !['past', 'future'].includes(key) || (!isBlank(value) && !visibility(value));
  if ((!isEmpty(data.date_behavior) && !isMap(data.date_behavior)) || behaviors.some(isWrongBehavior)) {
    faults.push([
      'date_behavior',
      `Give "date_behavior" the keys "past" and "future", each one of: ${VISIBILITIES.join(', ')}.`,
    ]);
  }
  for (const key of Object.keys(data)) {
    const meant = nearMatch(key, ['inject', 'date_behavior']);
    if (meant && meant !== key && !(meant in data)) faults.push([key, `Rename "${key}" to "${meant}".`]);
  }
  return faults;
}
