import path from 'node:path';
import ignore from 'ignore';
import { hasScheme } from '@/lib/text/url-path';
import { asBoolean, asList, asMap, asNumber, asText, asTextList, isMap } from '@/lib/text/values';
import type { Value, ValueMap } from '@/lib/text/values';
import { firstHeading } from '../entries/first-heading';
import { dateAsTyped } from './dates';
import { oldAddress, oldList } from './old-addresses';
import { lastSegment, looseGlob, parentOf, toAddress, toFolder, treePathOf, withoutExtension } from './paths';
import type { Adapter, OldAddress, OutlineItem, Plan, Project, ProjectLanguage, Source } from './project';
import { ProjectFault, toRegExp, type ProjectFiles } from './project-files';

/** Those whose work Looseleaf does itself. */
const KNOWN_PLUGINS = [
  'search',
  'redirects',
  'blog',
  'tags',
  'rss',
  'exclude',
  'literate-nav',
  'section-index',
  'i18n',
  'meta',
];
const LINK_IN_LIST = /^( *)[-*+] +(?:\[(.*?)\]\((.*?)\)|(.*))/;

type Plugins = Record<string, ValueMap | undefined>;

export const mkdocs: Adapter = {
  title: 'MkDocs',
  detect: (files) => files.first('mkdocs.yml', 'mkdocs.yaml'),
  read(files, marker): Project {
    const config = readConfig(files, marker);
    const root = toFolder(config.docs_dir, 'docs');
    const plugins = readPlugins(config.plugins);
    const isExcluded = readExclusions(config, plugins, marker);
    const languages = readLanguages(plugins.i18n);
    const blog = plugins.blog && toFolder(plugins.blog.blog_dir, 'blog');
    const posts =
      blog === undefined
        ? null
        : toFolder((asText(plugins.blog?.post_dir) ?? '{blog}/posts').replace('{blog}', blog), '');
    const navFile = plugins['literate-nav'] && (asText(plugins['literate-nav'].nav_file) ?? 'SUMMARY.md');
    const listIn = (folder: string): OutlineItem[] =>
      navFile ? readListFile(files.text(root + folder + navFile), folder) : [];
    const outline = (config.nav ?? config.pages) ? readNav(config.nav ?? config.pages, listIn) : listIn('');
    const shared = files
      .below(root)
      .filter((file) => lastSegment(file) === '.meta.yml')
      .sort((a, b) => a.length - b.length);
    const layers = shared.map((file) => ({ folder: `${parentOf(file)}/`, values: files.settings(file) }));
    const hasFolders = asBoolean(config.use_directory_urls) !== false;
    const locate = (file: string): { local: string; language?: ProjectLanguage } => {
      const local = file.slice(root.length);
      const language = languages.find(
        ({ code }) => local.startsWith(`${code}/`) || local.endsWith(`.${code}.md`),
      );
      return {
        language,
        local: language
          ? local.replace(new RegExp(`^${language.code}/|\\.${language.code}(?=\\.md$)`), '')
          : local,
      };
    };

    function plan(source: Source): Plan {
      const { local, language } = locate(source.path);
      const treePath = treePathOf(local);
      const defaults = Object.assign(
        {},
        ...layers.filter(({ folder }) => source.path.startsWith(folder)).map(({ values }) => values),
      ) as ValueMap;
      const isPost = posts !== null && local.startsWith(posts);
      const date = asMap(source.data.date).created ?? source.data.date ?? null;
      const stem = isPost ? `${blog}${postPath(source, date, plugins.blog ?? {})}` : treePath;
      const isIndex = !isPost && treePath !== withoutExtension(local);
      return {
        address: toAddress(language?.address ?? '', hasFolders || isIndex ? stem : `${stem}.html`),
        ...{ treePath, defaults, group: isPost ? 'posts' : '', isPage: !isPost, language: language?.code },
        keys: isMap(source.data.date) ? { date, updated: source.data.date.updated ?? null } : {},
      };
    }

    return {
      ...{ root, config, plan, languages, settingsFile: marker, postFolder: root + (posts ?? '') },
      site: {
        title: asText(config.site_name),
        description: asText(config.site_description),
        url: asText(config.site_url),
        locale: languages[0]?.code ?? asText(asMap(config.theme).language ?? asMap(config.theme).locale),
        emoji: 'pymdownx.emoji' in readPlugins(config.markdown_extensions),
        smartQuotes: 'smarty' in readPlugins(config.markdown_extensions),
        perPage: asNumber(plugins.blog?.pagination_per_page),
      },
      excludes(file) {
        if (!file.startsWith(root)) return `it is outside ${root}`;
        if (isExcluded(file.slice(root.length)))
          return '"exclude_docs", "draft_docs" or a plugin in the settings names it';
        if (lastSegment(file) === 'README.md' && files.has(`${parentOf(file)}/index.md`))
          return 'the index.md beside it has its address';
        return navFile === 'SUMMARY.md' && lastSegment(file) === navFile
          ? 'it only holds the order of the pages'
          : null;
      },
      hidesMedia: (file) => file.startsWith(root) && isExcluded(file.slice(root.length)),
      manuals: [{ title: null, folder: '', outline: outline.length > 0 ? outline : null }],
      oldAddresses: [
        ...Object.entries(asMap(plugins.redirects?.redirect_maps)).map(([from, to]) =>
          toRedirect(from, asText(to) ?? ''),
        ),
        oldAddress('/feed_rss_created.xml', 'feed'),
        ...(blog === undefined
          ? []
          : [
              ...oldList(`${blog}category/:term`, { taxonomy: 'categories' }),
              oldAddress(`${blog}archive/:year`, 'blog'),
              ...oldList(blog, 'blog'),
            ]),
      ],
      notCarried: [
        `the theme ${asText(asMap(config.theme).name ?? config.theme) ?? 'mkdocs'}`,
        ...Object.keys(plugins)
          .filter((name) => !KNOWN_PLUGINS.includes(name))
          .map((name) => `the plugin ${name}`),
        ...(config.hooks ? ['its hooks'] : []),
      ],
    };
  },
};

function readConfig(files: ProjectFiles, file: string, seen: string[] = []): ValueMap {
  const config = files.settings(file);
  const parent = asText(config.inherit) && path.posix.join(parentOf(file), String(config.inherit));
  if (!parent) return config;
  if (!files.has(parent) || seen.includes(parent))
    throw new ProjectFault(
      file,
      1,
      `"INHERIT" names ${parent}, which is missing or leads in a circle. Correct it.`,
    );
  return { ...readConfig(files, parent, [...seen, file]), ...config };
}

/** They are a list of names and of maps, or one map. */
function readPlugins(plugins: Value | undefined): Plugins {
  const named = asList(plugins).flatMap((item): [string, Value][] =>
    isMap(item) ? Object.entries(item) : [[String(item), {}]],
  );
  return Object.fromEntries(named.map(([name, options]) => [name.replace('material/', ''), asMap(options)]));
}

function readExclusions(config: ValueMap, { exclude }: Plugins, file: string): (local: string) => boolean {
  const rules = ignore().add(
    ['/templates/', ...asTextList(config.exclude_docs), ...asTextList(config.draft_docs)].join('\n'),
  );
  const patterns = [
    ...asTextList(exclude?.glob).map(looseGlob),
    ...asTextList(exclude?.regex).map((source) => toRegExp(`^(?:${source})`, 'regex', file)),
  ];
  return (local) => rules.ignores(local) || patterns.some((pattern) => pattern.test(local));
}

function readLanguages(i18n: ValueMap | undefined): ProjectLanguage[] {
  return asList(i18n?.languages)
    .map(asMap)
    .filter(({ locale }) => /^[\w-]+$/.test(asText(locale) ?? ''))
    .sort((a, b) => Number(asBoolean(b.default)) - Number(asBoolean(a.default)))
    .map(({ locale, name }, at) => ({
      code: String(locale),
      address: at === 0 ? '/' : `/${String(locale)}`,
      name: asText(name),
    }));
}

function readNav(nav: Value | undefined, listIn: (folder: string) => OutlineItem[]): OutlineItem[] {
  const pairs = asList(nav).flatMap((item): [string | null, Value][] =>
    isMap(item) ? Object.entries(item) : [[null, item]],
  );
  return pairs.map(([title, target]) => {
    if (typeof target !== 'string') return { title, children: readNav(target, listIn) };
    const item = toItem(title, target, '');
    const children = typeof item.folder === 'string' ? listIn(target) : [];
    return children.length > 0 ? { title, page: item.folder, children } : item;
  });
}

function toItem(title: string | null, target: string, folder: string): OutlineItem {
  if (hasScheme(target) || target.startsWith('/')) return { title, url: target, children: [] };
  const local = path.posix.join(folder, target.replace(/#.*/, ''));
  return local.endsWith('/')
    ? { title, folder: local.slice(0, -1), children: [] }
    : { title, page: treePathOf(local), children: [] };
}

/** The nested list of links in which the plugin literate-nav keeps a folder's order. */
function readListFile(text: string, folder: string): OutlineItem[] {
  const top: OutlineItem[] = [];
  const open: { indent: number; item: OutlineItem }[] = [];
  for (const line of text.split('\n')) {
    const [isItem, spaces = '', title, target, heading = null] = LINK_IN_LIST.exec(line) ?? [];
    if (!isItem) continue;
    const item = target ? toItem(title ?? null, target, folder) : { title: heading, children: [] };
    while ((open.at(-1)?.indent ?? -1) >= spaces.length) open.pop();
    (open.at(-1)?.item.children ?? top).push(item);
    open.push({ indent: spaces.length, item });
  }
  return top;
}

function toRedirect(from: string, to: string): OldAddress {
  return oldAddress(
    treePathOf(from),
    hasScheme(to) ? { url: to } : { page: treePathOf(to.replace(/#.*/, '')) },
  );
}

/** Below the blog of Material for MkDocs. */
function postPath({ path: file, data, body }: Source, date: Value, options: ValueMap): string {
  const toSlug = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .trim()
      .replaceAll(' ', '-');
  const name = withoutExtension(lastSegment(file));
  const parts: Record<string, string | undefined> = {
    '{date}': dateAsTyped(date)?.toFormat(asText(options.post_url_date_format) ?? 'yyyy/MM/dd'),
    '{slug}':
      asText(data.slug) ?? toSlug(asText(data.title) ?? firstHeading(body?.bytes.toString() ?? '') ?? name),
    '{file}': name,
    '{categories}': toSlug(asTextList(data.categories)[0] ?? ''),
  };
  return (asText(options.post_url_format) ?? '{date}/{slug}').replace(
    /\{\w+\}/g,
    (part) => parts[part] ?? '',
  );
}
