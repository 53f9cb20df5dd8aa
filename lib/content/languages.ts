import { parseLocale, type Settings } from '@/lib/config/settings';
import { joinPath } from '@/lib/text/url-path';
import { asMap, asText, asTextList } from '@/lib/text/values';
import type { ConfigFile, ConfigFiles } from './config-files';
import type { SiteFile } from './files/site-folder';
import type { Generator } from './generators/generator';

/** What Statamic calls a site: one language's share of the content. */
export interface Language {
  handle: string;
  name: string;
  /** Where its pages start: '/' or, say, '/es'. */
  address: string;
  /** A BCP 47 tag, which sets `lang` and the look of dates. */
  locale: string;
  direction: 'ltr' | 'rtl';
}

/** The first is the default. */
export type Languages = [Language, ...Language[]];

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm', 'Rohg'];

/** The languages of a plain folder. The first is `default`, whatever its code. */
export function projectLanguages(generator: Generator | null, settings: Settings): Languages {
  const [main, ...others] = generator?.languages ?? [];
  if (!main) return onlyLanguage(settings);
  return [
    makeLanguage('default', main.address, settings.locale, main.name ?? ''),
    ...others.map(({ code, address, locale, name }) =>
      makeLanguage(code, address, parseLocale(locale ?? code) ?? settings.locale, name ?? ''),
    ),
  ];
}

function onlyLanguage({ locale }: Settings): Languages {
  return [makeLanguage('default', '/', locale)];
}

export function readLanguages(
  configs: ConfigFiles,
  files: Iterable<SiteFile>,
  settings: Settings,
): Languages {
  const declared = configs.read('resources/sites') ?? configs.read('content/sites');
  const [first, ...others] =
    declared && !declared.isBroken
      ? declaredLanguages(declared, configs, settings)
      : inferredLanguages(configs, files, settings);
  return first ? [first, ...others] : onlyLanguage(settings);
}

function declaredLanguages(config: ConfigFile, configs: ConfigFiles, settings: Settings): Language[] {
  const languages: Language[] = [];
  for (const [handle, value] of Object.entries(config.data)) {
    const site = asMap(value);
    const literal = (key: string): string => (asText(site[key]) ?? '').replace(/\{\{.*?\}\}/g, '').trim();
    let address = joinPath(literal('url').replace(/^(https?:)?\/\/[^/]*/, ''));
    if (languages.some((language) => language.address === address)) {
      address = joinPath(handle);
      configs.warn(
        config,
        handle,
        `"${handle}" has the path of another site, and one domain is served, so it is at ${address}. Give it a "url" with a path of its own.`,
      );
    }
    const locale = parseLocale(literal('locale')) ?? parseLocale(literal('lang')) ?? settings.locale;
    languages.push(makeLanguage(handle, address, locale, literal('name')));
  }
  return languages;
}

/** Up to Statamic 4 the list was in PHP. The folders that collections name, or keep trees in, give it away. */
function inferredLanguages(configs: ConfigFiles, files: Iterable<SiteFile>, settings: Settings): Language[] {
  const collections = configs.list('content/collections');
  const [longestFirst = []] = collections
    .map(({ data }) => asTextList(data.sites))
    .sort((a, b) => b.length - a.length);
  const named = new Set(
    [...longestFirst, ...collections.flatMap(({ data }) => asTextList(data.sites))].map((name) =>
      name.toLowerCase(),
    ),
  );
  const folders = new Set<string>();
  for (const { path } of files) {
    const [, treeFolder, entryFolder] =
      /^content\/(?:trees\/\w+\/([^/]+)|collections\/[^/]+\/([^/]+))\//.exec(path.toLowerCase()) ?? [];
    if (treeFolder) named.add(treeFolder);
    folders.add(treeFolder ?? entryFolder ?? '');
  }
  const handles = [...named].filter((handle) => folders.has(handle));
  const main = handles.find((handle) => handle === 'default') ?? handles[0];
  const languages = handles
    .sort((a, b) => Number(b === main) - Number(a === main))
    .map((handle) =>
      makeLanguage(
        handle,
        handle === main ? '/' : joinPath(handle),
        localeOfHandle(handle) ?? settings.locale,
      ),
    );
  const source = collections.find(({ data }) => data.sites) ?? collections[0];
  if (source && languages.length > 1) {
    const guess = languages.map(({ handle, address }) => `${handle} at ${address}`).join(', ');
    configs.warn(
      source,
      'sites',
      `The languages were inferred from the folders: ${guess}. List them in resources/sites.yaml to be sure.`,
    );
  }
  return languages;
}

function localeOfHandle(handle: string): string | null {
  const locale = /^[a-z]{2,3}([-_]\w+)?$/.test(handle) ? parseLocale(handle) : null;
  return locale && Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0 ? locale : null;
}

export function makeLanguage(handle: string, address: string, locale: string, name = ''): Language {
  const script = new Intl.Locale(locale).maximize().script ?? '';
  const ownName = name || (new Intl.DisplayNames(locale, { type: 'language' }).of(locale) ?? handle);
  return {
    handle,
    name: ownName.charAt(0).toUpperCase() + ownName.slice(1),
    address,
    locale,
    direction: RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr',
  };
}
