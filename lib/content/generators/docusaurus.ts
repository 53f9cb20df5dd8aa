import {
  asBoolean,
  asList,
  asMap,
  asNumber,
  asText,
  asTextList,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { DocsVersion } from './docusaurus-docs';
import { oldAddress, oldList } from './old-addresses';
import { linkFrom } from './outlines';
import { globMatcher, toAddress, toFolder, treePathOf, withoutExtension } from './paths';
import type {
  Adapter,
  Manual,
  OldAddress,
  OutlineItem,
  Plan,
  Project,
  ProjectLanguage,
  Source,
} from './project';
import type { ProjectFiles } from './project-files';
import { findScript, Script, spelledOut } from './script';

const PARTIALS = ['**/_*', '**/__tests__'];
const DATED_POST = /^(.*?)(\d{4})[-/](\d\d?)[-/](\d\d?)[-/]?(.*?)(?:\/index)?$/;

/** A folder that one of the content plugins publishes. */
interface Area {
  folder: string;
  /** Its folder below `i18n/<language>/`. */
  translated: string;
  holds: (local: string) => boolean;
  plan: (local: string, source: Source) => Plan;
  docs?: DocsVersion;
  manuals?: [sidebar: string, Manual][];
  oldAddresses?: OldAddress[];
}

export const docusaurus: Adapter = {
  title: 'Docusaurus',
  detect: (files) => findScript(files, 'docusaurus.config'),
  read(files, marker): Project {
    const config = new Script(files, marker).settings('exclude', 'include', 'path');
    const optionsOf = (kind: string): ValueMap[] => pluginOptions(config, kind, marker);
    const areas = [
      ...optionsOf('docs').flatMap((options) => docsAreas(files, options, marker)),
      ...optionsOf('blog').map((options) => blogArea(options, marker)),
      ...optionsOf('pages').map((options) => pagesArea(options, marker)),
    ];
    const languages = readLanguages(asMap(config.i18n));
    const places = areas
      .flatMap((area) => [
        { area, folder: area.folder, language: languages[0] },
        ...languages.slice(1).map((language) => ({
          area,
          folder: `i18n/${language.address.slice(1)}/${area.translated}/`,
          language,
        })),
      ])
      .sort((a, b) => b.folder.length - a.folder.length);
    const placeOf = (path: string): (typeof places)[number] | undefined =>
      places.find(({ folder }) => path.startsWith(folder));
    const redirects = listed(config.plugins, 'client-redirects').flatMap((options) =>
      asList(options.redirects).map(asMap),
    );
    return {
      ...{
        root: '',
        config,
        languages,
        settingsFile: marker,
        postFolder: toFolder(optionsOf('blog')[0]?.path, 'blog'),
      },
      site: {
        title: asText(config.title),
        description: asText(config.tagline),
        url: asText(config.url),
        basePath: asText(config.baseUrl),
        locale: languages[0]?.code,
        emoji: asMap(config.markdown).emoji !== false,
        perPage: asNumber(optionsOf('blog')[0]?.postsPerPage),
      },
      excludes(path) {
        const place = placeOf(path);
        if (!place) return 'it is outside the folders of docs, posts and pages that are published';
        return place.area.holds(path.slice(place.folder.length))
          ? null
          : 'it is a partial, or "exclude" in the settings names it';
      },
      plan(source) {
        const place = placeOf(source.path);
        const plan = place?.area.plan(source.path.slice(place.folder.length), source);
        if (!place || !plan) return null;
        const address = toAddress(place.language?.address ?? '', plan.address ?? '');
        return {
          ...plan,
          address,
          language: place.language?.code,
          isUnlisted: asBoolean(source.data.unlisted) === true,
        };
      },
      menu: readNavbar(asMap(asMap(config.themeConfig).navbar).items, areas),
      manuals: areas.flatMap(({ manuals = [] }) => manuals.map(([, manual]) => manual)),
      folders: new Map(areas.flatMap(({ docs }) => docs?.folders() ?? [])),
      oldAddresses: [
        ...redirects.flatMap(({ from, to }) =>
          asTextList(from).map((address) => oldAddress(address, { url: asText(to) ?? '/' })),
        ),
        ...areas.flatMap(({ oldAddresses = [] }) => oldAddresses),
      ],
      notCarried: ['its theme, components and React pages'],
    };
  },
};

/** The options of each preset or plugin whose name ends like this. */
function listed(items: Value | undefined, name: string): ValueMap[] {
  return asList(items)
    .map(asList)
    .filter(([module]) => asText(module)?.endsWith(name))
    .map(([, options]) => asMap(options));
}

function pluginOptions(config: ValueMap, kind: string, marker: string): ValueMap[] {
  const [classic] = listed(config.presets, 'classic');
  if (!classic) spelledOut(config, 'presets', marker);
  const own = spelledOut(classic ?? {}, kind, marker);
  return [...(own === false ? [] : [asMap(own)]), ...listed(config.plugins, `content-${kind}`)];
}

function holder(options: ValueMap, marker: string): Area['holds'] {
  const isWanted = globMatcher(asTextList(spelledOut(options, 'include', marker) ?? '**'));
  const isExcluded = globMatcher([...PARTIALS, ...asTextList(spelledOut(options, 'exclude', marker))]);
  return (local) => isWanted(local) && !isExcluded(local);
}

function translatedFolder(kind: string, { id }: ValueMap): string {
  return `docusaurus-plugin-content-${kind}${id && id !== 'default' ? `-${asText(id)}` : ''}`;
}

/** The latest version is at the manual's own address, and the unreleased one below `next`. */
function docsAreas(files: ProjectFiles, options: ValueMap, marker: string): Area[] {
  const prefix = options.id && options.id !== 'default' ? `${asText(options.id)}_` : '';
  files.settingsText(`${prefix}versions.json`);
  const released = options.disableVersioning === true ? [] : asTextList(files.data(`${prefix}versions.json`));
  const only = asTextList(options.onlyIncludeVersions);
  // Where code decides whether the unreleased version is published, it is not.
  const hasCurrent =
    released.length === 0 ||
    options.includeCurrentVersion === undefined ||
    options.includeCurrentVersion === true;
  const names = [...(hasCurrent ? ['current'] : []), ...released].filter(
    (name) => only.length === 0 || only.includes(name),
  );
  const latest = asText(options.lastVersion) ?? names.find((name) => name !== 'current') ?? 'current';
  return names
    .sort((a, b) => Number(b === latest) - Number(a === latest))
    .map((name) => {
      const isCurrent = name === 'current';
      const stated = asMap(own(asMap(options.versions), name)).path;
      const below = typeof stated === 'string' ? stated : name === latest ? '' : isCurrent ? 'next' : name;
      const folder = isCurrent
        ? toFolder(spelledOut(options, 'path', marker), 'docs')
        : `${prefix}versioned_docs/version-${name}/`;
      const base = typeof options.routeBasePath === 'string' ? options.routeBasePath : 'docs';
      const docs = new DocsVersion(files, folder, toAddress(base, below), options);
      const sidebars = isCurrent
        ? asText(options.sidebarPath)?.replace(/^\.\//, '')
        : `${prefix}versioned_sidebars/version-${name}-sidebars.json`;
      return {
        ...{ folder, docs, holds: holder(options, marker), manuals: docs.manuals(sidebars ?? null) },
        translated: `${translatedFolder('docs', options)}/${isCurrent ? name : `version-${name}`}`,
        plan: (local, source) => docs.plan(local, source),
      };
    });
}

function blogArea(options: ValueMap, marker: string): Area {
  const base = typeof options.routeBasePath === 'string' ? options.routeBasePath : 'blog';
  return {
    folder: toFolder(spelledOut(options, 'path', marker), 'blog'),
    translated: translatedFolder('blog', options),
    holds: holder(options, marker),
    plan(local, { data }) {
      const stem = withoutExtension(local);
      const [, above = '', year, month = '', day = '', name = ''] = DATED_POST.exec(stem) ?? [];
      const usual = year ? `${year}/${month}/${day}/${above}${name}` : stem.replace(/\/index$/, '');
      return {
        address: toAddress(base, asText(data.slug) ?? usual),
        treePath: `blog/${treePathOf(local)}`,
        group: 'blog',
        isPage: false,
      };
    },
    oldAddresses: [
      ...['rss.xml', 'atom.xml', 'feed.json'].map((feed) => oldAddress(`${base}/${feed}`, 'feed')),
      ...oldList(`${base}/tags/:term`, { taxonomy: 'tags' }),
      oldAddress(`${base}/tags`, { taxonomy: 'tags' }),
      ...[base, `${base}/archive`].flatMap((list) => oldList(list, 'blog')),
    ],
  };
}

function pagesArea(options: ValueMap, marker: string): Area {
  return {
    folder: toFolder(spelledOut(options, 'path', marker), 'src/pages'),
    translated: translatedFolder('pages', options),
    holds: holder(options, marker),
    plan(local, { data }) {
      const treePath = withoutExtension(local).replace(/(^|\/)index$/, '');
      const address = toAddress(asText(options.routeBasePath) ?? '', asText(data.slug) ?? treePath);
      return { address, treePath, group: 'pages', isPage: true };
    },
  };
}

function readLanguages({ defaultLocale, locales, localeConfigs }: ValueMap): ProjectLanguage[] {
  const main = asText(defaultLocale) ?? 'en';
  return [...new Set([main, ...asTextList(locales)])].map((code) => ({
    code: code.toLowerCase(),
    address: code === main ? '/' : `/${code}`,
    name: asText(asMap(own(asMap(localeConfigs), code)).label),
  }));
}

function readNavbar(items: Value | undefined, areas: Area[]): OutlineItem[] {
  return asList(items)
    .map(asMap)
    .flatMap((item): OutlineItem[] => {
      const title = asText(item.label);
      const manual = areas
        .flatMap(({ manuals = [] }) => manuals)
        .find(([name]) => name === item.sidebarId)?.[1];
      if (title === null) return [];
      if (manual)
        return [
          {
            title,
            opens: manual.outline ?? [{ title: null, folder: manual.folder, children: [] }],
            children: [],
          },
        ];
      const page = areas.map(({ docs }) => docs?.pageWithId(item.docId)).find(Boolean);
      return [
        {
          title,
          page,
          url: linkFrom('', asText(item.to ?? item.href)),
          children: readNavbar(item.items, areas),
        },
      ];
    });
}
