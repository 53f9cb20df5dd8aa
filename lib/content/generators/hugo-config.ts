import { asBoolean, asList, asMap, asNumber, asText, asTextList, isMap, own } from '@/lib/text/values';
import type { Value, ValueMap } from '@/lib/text/values';
import { byRank, linkFrom } from './outlines';
import { lastSegment, withoutExtension } from './paths';
import type { OutlineItem, ProjectLanguage } from './project';
import type { ProjectFiles } from './project-files';

export const HUGO_SETTINGS = /^(config\/_default\/)?(hugo|config)\.(toml|ya?ml|json)$/;

/** The file in the root, under what `config/_default` and `config/production` add to it. */
export function readHugoConfig(files: ProjectFiles, marker: string): ValueMap {
  const parts = ['config/_default/', 'config/production/']
    .flatMap((folder) => files.below(folder))
    .filter((path) => /\.(toml|ya?ml|json)$/.test(path))
    .map((path): ValueMap => {
      const [name = '', language] = withoutExtension(lastSegment(path)).toLowerCase().split('.');
      const data = files.settings(path);
      // A file may repeat its own name as its one key.
      const value = Object.keys(data).length === 1 ? (own(data, name) ?? data) : data;
      const part = name === 'hugo' || name === 'config' ? data : { [name]: value };
      if (!language) return part;
      return { languages: { [language]: name === 'languages' ? data : part } };
    });
  return parts.reduce(merged, files.settings(marker));
}

function merged(below: ValueMap, above: ValueMap): ValueMap {
  const joined = Object.entries(above).map(([key, value]): [string, Value] => {
    const other = own(below, key);
    return [key, isMap(value) && isMap(other) ? merged(other, value) : value];
  });
  return { ...below, ...Object.fromEntries(joined) };
}

/** Hugo's keys are the same in any case. */
export function inLowerCase(map: ValueMap): ValueMap {
  const lower = (value: Value): Value =>
    Array.isArray(value) ? value.map(lower) : isMap(value) ? inLowerCase(value) : value;
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key.toLowerCase(), lower(value)]));
}

export interface HugoLanguage extends ProjectLanguage {
  /** The site's settings under this language's own. */
  config: ValueMap;
  isDisabled: boolean;
}

/** The default first. */
export function hugoLanguages(config: ValueMap): [HugoLanguage, ...HugoLanguage[]] {
  const declared = asMap(config.languages);
  const weight = (code: string): number | null => asNumber(asMap(declared[code]).weight);
  const codes = Object.keys(declared).sort((a, b) => byRank(weight(a), weight(b)));
  const usual = codes.includes('en') ? 'en' : (codes[0] ?? 'en');
  const main = asText(config.defaultcontentlanguage)?.toLowerCase() ?? usual;
  const disabled = asTextList(config.disablelanguages).map((code) => code.toLowerCase());
  const read = (code: string): HugoLanguage => {
    const local = asMap(own(declared, code));
    const all = merged(config, local);
    const address = code !== main || asBoolean(config.defaultcontentlanguageinsubdir) ? `/${code}` : '/';
    const menus = asMap(local.menus ?? local.menu ?? config.menus ?? config.menu);
    const tagged = code === main ? all : local;
    return {
      ...{ code, address, config: all, title: asText(all.title) },
      name: asText(local.label ?? local.languagename),
      locale: asText(tagged.locale ?? tagged.languagecode) ?? code,
      menu: readMenu(menus.main ?? menus.header ?? menus.nav ?? menus.primary, address),
      isDisabled: disabled.includes(code) || asBoolean(local.disabled) === true,
    };
  };
  return [read(main), ...codes.filter((code) => code !== main).map(read)];
}

function readMenu(menu: Value | undefined, home: string): OutlineItem[] {
  const items = asList(menu)
    .map(asMap)
    .sort((a, b) => byRank(asNumber(a.weight), asNumber(b.weight)));
  const toItem = (item: ValueMap): OutlineItem => {
    const link = asText(item.pageref ?? item.url);
    const isPrefixed = `${link}/`.startsWith(`${home}/`);
    const below = item.parent
      ? []
      : items.filter(({ parent }) => parent && parent === (item.identifier ?? item.name));
    return {
      title: asText(item.name ?? item.title),
      page: asText(item.pageref)?.replace(/^\/|(\/_?index)?\.md$|\/$/g, ''),
      url: linkFrom(isPrefixed ? '' : home, link),
      children: below.map(toItem),
    };
  };
  return items.filter(({ parent }) => !parent).map(toItem);
}
