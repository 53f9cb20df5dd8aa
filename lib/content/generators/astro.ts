import { slug as githubSlug } from 'github-slugger';
import picomatch from 'picomatch';
import {
  asBoolean,
  asList,
  asMap,
  asNumber,
  asText,
  asTextList,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { isDated } from './dates';
import { oldAddress, oldList } from './old-addresses';
import { linkFrom } from './outlines';
import { parentOf, toAddress, toFolder, treePathOf, UNDERSCORED, withoutExtension } from './paths';
import type { Adapter, OldAddress, OutlineItem, Plan, Project, ProjectLanguage, Source } from './project';
import type { ProjectFiles } from './project-files';
import { findScript, Script, spelledOut } from './script';
import { exportsOf, menuIn, siteFactsIn } from './site-facts';

const POSTS = /^(posts?|blogs?|articles?|news|writing)$/i;
/** A file of `src/pages` that draws one entry, such as `posts/[...slug].astro`. */
const ENTRY_ROUTE = /^(.*?)\/?\[(?:\.\.\.)?(?!page\]|tag|categor|author|year)\w+\](?:\/index)?\.astro$/;
const SITE_FILES = ['consts', 'site.config', 'config', 'constants', 'site-config', 'data/site-config'];

interface ContentCollection {
  name: string;
  folder: string;
  holds: (path: string) => boolean;
  /** Where its entries were; null where no page rendered them. */
  address: string | null;
}

export const astro: Adapter = {
  title: 'Astro',
  detect: (files) => findScript(files, 'astro.config'),
  read(files, marker): Project {
    const script = new Script(files, marker);
    const config = asMap(script.exported());
    const root = toFolder(spelledOut(config, 'srcDir', marker), 'src');
    const [starlight] = script.calls('starlight').map(([options]) => asMap(options));
    const collections = readCollections(files, root, starlight !== undefined);
    const languages = starlight && readLanguages(starlight);
    const exported = exportsOf(files, ...SITE_FILES.map((name) => root + name));
    const facts = siteFactsIn(exported);
    const pages = `${root}pages/`;
    const collectionOf = (path: string): ContentCollection | undefined =>
      collections.find(({ folder }) => path.startsWith(folder));
    return {
      ...{ root, config, languages, settingsFile: marker, menu: menuIn(exported) },
      site: {
        ...facts,
        ...(starlight && {
          title: asText(starlight.title) ?? asText(Object.values(asMap(starlight.title))[0]),
          description: asText(starlight.description),
          locale: languages?.[0]?.locale,
        }),
        url: asText(config.site) ?? facts.url,
        basePath: asText(config.base),
      },
      excludes(path) {
        if (path.startsWith(pages))
          return UNDERSCORED.test(path.slice(pages.length))
            ? 'its name or its folder starts with an underscore'
            : null;
        const collection = collectionOf(path);
        if (!collection?.holds(path.slice(collection.folder.length)))
          return 'it is neither a page nor in a collection';
        return collection.address === null ? `no file in ${pages} makes pages of its collection` : null;
      },
      plan: (source) =>
        source.path.startsWith(pages)
          ? planPage(source, pages)
          : planEntry(source, collectionOf(source.path), languages ?? []),
      variant: JSON.stringify(collections),
      postFolder: (collections.find(({ name }) => POSTS.test(name)) ?? collections[0])?.folder ?? pages,
      manuals: starlight && [
        { title: null, folder: '', outline: starlight.sidebar ? readSidebar(starlight.sidebar) : null },
      ],
      oldAddresses: [
        ...Object.entries(asMap(config.redirects)).flatMap(([from, to]): OldAddress[] => {
          const url = asText(asMap(to).destination ?? to);
          return url && !from.includes('[') ? [oldAddress(from, { url })] : [];
        }),
        ...collections.flatMap(({ name, address }) =>
          POSTS.test(name) && address ? oldList(address, 'blog', ':page') : [],
        ),
        oldAddress('/tags/:term/:page', { taxonomy: 'tags' }),
      ],
      notCarried: ['its layouts, components and .astro pages'],
    };
  },
};

/** Those that the content settings declare, and for older projects each folder of `src/content`. */
function readCollections(files: ProjectFiles, root: string, isStarlight: boolean): ContentCollection[] {
  const settings = findScript(files, `${root}content.config`, `${root}content/config`);
  const script = settings === null ? null : new Script(files, settings);
  const declared = Object.entries(asMap(script?.exported('collections')));
  const loaded = declared.flatMap(([name, collection]) => {
    const loader = asMap(asMap(collection).loader);
    if (!script || !('pattern' in loader)) return [];
    const patterns = asTextList(spelledOut(loader, 'pattern', script.file)).map((glob) =>
      glob.replace(/^(!?)\.\//, '$1'),
    );
    const ignore = patterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
    const holds = picomatch(
      patterns.filter((glob) => !glob.startsWith('!')),
      { ignore },
    );
    return { name, folder: toFolder(spelledOut(loader, 'base', script.file), ''), holds };
  });
  const names = new Set(
    files.markdownBelow(`${root}content/`).map((path) => path.slice(root.length).split('/').slice(1, -1)[0]),
  );
  const usual = [...names].flatMap((name) => {
    const folder = `${root}content/${name}/`;
    const isDeclared = !settings?.includes('content.config') || declared.some(([other]) => other === name);
    if (!name || name.startsWith('_') || !isDeclared || loaded.some((other) => other.folder === folder))
      return [];
    return { name, folder, holds: (path: string): boolean => !UNDERSCORED.test(path) };
  });
  return [...loaded, ...usual]
    .sort((a, b) => b.folder.length - a.folder.length)
    .map((collection) => ({
      ...collection,
      address:
        isStarlight && collection.name === 'docs' ? '/' : routeOf(files, `${root}pages/`, collection.name),
    }));
}

/** The folder of the page that renders a collection's entries: it names the collection, or is named like it. */
function routeOf(files: ProjectFiles, pages: string, name: string): string | null {
  const routes = files.below(pages).flatMap((path) => {
    const folder = ENTRY_ROUTE.exec(path.slice(pages.length))?.[1];
    return folder === undefined || /\[|^(tags?|categor)/.test(folder)
      ? []
      : { folder, text: files.template(path) };
  });
  if (routes.length === 0) return toAddress(name);
  const singular = (word: string): string => word.replace(/s$/, '');
  const route =
    routes.find(({ folder }) => singular(folder) === singular(name)) ??
    routes.find(({ text }) => text.includes(`"${name}"`) || text.includes(`'${name}'`)) ??
    (POSTS.test(name) ? (routes.find(({ folder }) => POSTS.test(folder)) ?? routes[0]) : undefined);
  return route ? toAddress(route.folder) : null;
}

function planPage({ path, data }: Source, pages: string): Plan {
  const treePath = withoutExtension(path.slice(pages.length)).replace(/(^|\/)index$/, '');
  return {
    address: toAddress(treePath),
    treePath,
    group: 'pages',
    isPage: !treePath.includes('/') || !isDated(path, data),
  };
}

function planEntry(
  { path, data }: Source,
  collection: ContentCollection | undefined,
  languages: ProjectLanguage[],
): Plan | null {
  if (!collection?.address) return null;
  const { name, folder, address } = collection;
  const local = path.slice(folder.length);
  const segments = withoutExtension(local)
    .replace(/(^|\/)index$/, '')
    .split('/');
  const id = asText(data.slug) ?? segments.map((segment) => githubSlug(segment)).join('/');
  const isManual = address === '/' && name === 'docs';
  const language = isManual
    ? languages.find((candidate) => candidate.address === `/${segments[0]?.toLowerCase()}`)
    : undefined;
  const sidebar = asMap(data.sidebar);
  return {
    address: toAddress(address, id),
    // Some themes leave out of the address a folder that starts with an underscore.
    alsoAt: [toAddress(address, id.replace(/(^|\/)_[^/]*(?=\/)/g, ''))],
    treePath: isManual
      ? toAddress(language ? id.slice(language.code.length) : id).slice(1)
      : treePathOf(`${name}/${local}`),
    ...{
      group: name,
      language: language?.code,
      rank: asNumber(sidebar.order ?? data.order),
      label: asText(sidebar.label),
    },
    isPage:
      !POSTS.test(name) &&
      (isManual || /^(pages|projects|work)$/.test(name) || !isDated(parentOf(path), data)),
    isOutOfSidebar: asBoolean(sidebar.hidden) === true,
  };
}

function readLanguages({ locales, defaultLocale }: ValueMap): ProjectLanguage[] {
  const main = asText(defaultLocale) ?? 'root';
  return Object.entries(asMap(locales))
    .sort(([a], [b]) => Number(b === main) - Number(a === main))
    .map(([code, locale]) => ({
      code: code.toLowerCase(),
      address: code === 'root' ? '/' : `/${code.toLowerCase()}`,
      name: asText(asMap(locale).label),
      locale: asText(asMap(locale).lang) ?? (code === 'root' ? null : code),
    }));
}

function readSidebar(items: Value | undefined): OutlineItem[] {
  return asList(items).map((value) => {
    const item = typeof value === 'string' ? { slug: value } : asMap(value);
    return {
      title: asText(item.label),
      page: asText(item.slug)?.replace(/^index$/, ''),
      url: linkFrom('', asText(item.link)),
      folder: asText(asMap(item.autogenerate).directory)
        ?.replace(/^\/|\/$/g, '')
        .toLowerCase(),
      children: readSidebar(item.items),
    };
  });
}
