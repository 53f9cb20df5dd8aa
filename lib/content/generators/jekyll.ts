import { titleFromSlug } from '@/lib/text/slug';
import {
  asMap,
  asNumber,
  asText,
  asTextList,
  isMap,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { htmlReader } from './html-pages';
import { JekyllPages } from './jekyll-pages';
import { oldAddress } from './old-addresses';
import { readOutline } from './outlines';
import { toAddress, toFolder, treePathOf } from './paths';
import type { Adapter, Manual, OldAddress, OutlineItem, Project, ProjectLanguage } from './project';
import type { ProjectFiles } from './project-files';

/** Those whose work Looseleaf does itself. */
const KNOWN_PLUGINS =
  /^(jemoji|jekyll-(feed|sitemap|seo-tag|redirect-from|paginate(-v2)?|archives|relative-links|include-cache|optional-front-matter|titles-from-headings|default-layout|remote-theme|polyglot))$/;
const MENU_FILES = ['navigation', 'primary_nav', 'main_nav', 'nav', 'navbar', 'menu', 'menus'];

export const jekyll: Adapter = {
  title: 'Jekyll',
  detect(files) {
    const settings = files.first('_config.yml', '_config.yaml', '_config.toml');
    // Hexo's settings have the same name.
    if (files.find(/^source\/_posts\//) && !/^source\s*[:=]/m.test(files.text(settings))) return null;
    return settings ?? (/\b(jekyll|github-pages)\b/.test(files.text('Gemfile')) ? 'Gemfile' : null);
  },
  read(files, marker): Project {
    const config = marker === 'Gemfile' ? {} : files.settings(marker);
    const root = toFolder(config.source, '');
    const plugins = asTextList(config.plugins ?? config.gems);
    const theme = asText(config.theme ?? config.remote_theme);
    // GitHub Pages, whose themes these are, publishes Markdown with no front matter too.
    const isLenient =
      plugins.includes('jekyll-optional-front-matter') || /^jekyll-theme-(?!chirpy)/.test(theme ?? '');
    const languages = plugins.includes('jekyll-polyglot') ? polyglotLanguages(config) : [];
    const pages = new JekyllPages(config, !isLenient, languages);
    const dataFolder = toFolder(config.data_dir, '_data', root);
    const data = (name: string): Value =>
      files.data(files.first(...['yml', 'yaml', 'json'].map((type) => `${dataFolder}${name}.${type}`)));
    const templates = sortTemplates(files, root, pages);
    const local = (path: string): string => path.slice(root.length);
    return {
      ...{ root, config, dataFolder, languages, settingsFile: marker },
      includesFolder: toFolder(config.includes_dir, '_includes', root),
      postFolder: `${toFolder(config.collections_dir, '', root)}_posts/`,
      site: {
        title: asText(config.title ?? config.name),
        description: asText(config.description ?? config.tagline ?? config.subtitle),
        url: asText(config.url),
        basePath: asText(config.baseurl),
        locale: asText(config.lang ?? config.locale ?? config.language ?? config.default_lang),
        timezone: asText(config.timezone),
        emoji: plugins.includes('jemoji'),
        smartQuotes:
          'smart_quotes' in asMap(config.kramdown) && !/apos|quot\b/.test(JSON.stringify(config.kramdown)),
        perPage: asNumber(config.paginate ?? asMap(config.pagination).per_page),
      },
      excludes: (path) => (path.startsWith(root) ? pages.excludes(local(path)) : `it is outside ${root}`),
      plan: (source) => pages.plan(local(source.path), source),
      readerOf: (path, readMarkdown) => (templates.texts.has(path) ? htmlReader(readMarkdown) : undefined),
      hidesMedia: (path) => path.startsWith(root) && pages.isInExclude(local(path)),
      menu: readMenu(config, data),
      manuals: /just-the-docs/.test(theme ?? '')
        ? [{ title: null, folder: '', outline: null }]
        : Object.keys(pages.collections).flatMap((name) => readManual(name, data)),
      oldAddresses: [...oldLists(config), ...templates.lists],
      notCarried: [
        theme ? `the theme ${theme}` : 'its layouts and styles',
        ...plugins.filter((name) => !KNOWN_PLUGINS.test(name)).map((name) => `the plugin ${name}`),
        ...(files.below(`${root}_plugins/`).length > 0 ? ['the code in _plugins'] : []),
      ],
    };
  },
};

function polyglotLanguages(config: ValueMap): ProjectLanguage[] {
  const main = asText(config.default_lang) ?? 'en';
  const codes = new Set([main, ...asTextList(config.languages)]);
  return [...codes].map((code) => ({ code: code.toLowerCase(), address: code === main ? '/' : `/${code}` }));
}

/** Jekyll has no menus of its own, so this looks where themes keep theirs. */
function readMenu(config: ValueMap, data: (name: string) => Value): OutlineItem[] {
  const headerPages = asTextList(config.header_pages ?? asMap(config.minima).nav_pages);
  if (headerPages.length > 0) return readOutline(headerPages, (file) => ({ page: treePathOf(file) }));
  const candidates = [
    ...MENU_FILES.map(data),
    config['navbar-links'],
    config.navigation,
    config.nav,
    config.menu,
  ];
  const menus = candidates.map((menu) =>
    readOutline(isMap(menu) ? (menu.main ?? menu.header ?? menu.entries ?? menu) : menu).filter(
      ({ url, children }) => url ?? children.length > 0,
    ),
  );
  return menus.find((menu) => menu.length > 0) ?? [];
}

function readManual(collection: string, data: (name: string) => Value): Manual[] {
  if (collection === 'posts') return [];
  const stated = [`${collection}_nav`, `${collection}_toc`, collection].map(data).find(Array.isArray);
  const outline = readOutline(stated ?? own(asMap(data('navigation')), collection), (name) => ({
    page: `${collection}/${name}`,
    url: `/${collection}/${name}`,
  }));
  return outline.length > 0 ? [{ title: titleFromSlug(collection), folder: collection, outline }] : [];
}

function oldLists(config: ValueMap): OldAddress[] {
  const archives = asMap(asMap(config['jekyll-archives']).permalinks);
  const archive = (kind: string, usual: string): string =>
    (asText(archives[kind]) ?? usual).replace(':name', ':term');
  const paging = [
    asText(config.paginate_path) ?? '/page:num',
    asText(asMap(config.pagination).permalink) ?? '/page/:num',
  ];
  return [
    ...paging.map((pattern) => oldAddress(pattern.replace(':num', ':page'), 'blog')),
    oldAddress(archive('tag', '/tag/:name'), { taxonomy: 'tags' }),
    oldAddress(archive('category', '/category/:name'), { taxonomy: 'categories' }),
    oldAddress(archive('year', '/:year'), 'blog'),
    oldAddress(archive('month', '/:year/:month'), 'blog'),
    oldAddress(asText(asMap(config.feed).path) ?? '/feed.xml', 'feed'),
    oldAddress('/feed/:term.xml', 'feed'),
    oldAddress('/feed/by_tag/:term.xml', 'feed'),
  ];
}

/** The files with front matter that are not Markdown. Those that loop over the posts lead to our lists and feed. */
function sortTemplates(
  files: ProjectFiles,
  root: string,
  pages: JekyllPages,
): { lists: OldAddress[]; texts: Set<string> } {
  const sorted = { lists: [] as OldAddress[], texts: new Set<string>() };
  for (const path of files.below(root).filter((name) => /\.(html|xml)$/.test(name))) {
    const local = path.slice(root.length);
    const isPost = /(^|\/)_(posts|drafts)\//.test(local);
    if (!isPost && (pages.excludes(local) || !files.hasFrontMatter(path))) continue;
    const [, front = '', body = ''] =
      /^---[^]*?\n([^]*?)^---([^]*)/m.exec(isPost ? '' : files.template(path)) ?? [];
    const address = /^permalink:\s*["']?([^"'\s]+)/m.exec(front)?.[1] ?? local;
    const [, list, term] =
      /\b(?:in|=) (?:site|paginator)\.(posts|tags|categories)(?:\.([\w-]+))?/.exec(body) ?? [];
    if (toAddress(address) === '/' || /sitemap/.test(path)) continue;
    if (path.endsWith('.xml')) sorted.lists.push(...(list ? [oldAddress(address, 'feed')] : []));
    else if (!list) sorted.texts.add(path);
    else
      sorted.lists.push(oldAddress(address, list === 'posts' ? 'blog' : { url: `/${list}/${term ?? ''}` }));
  }
  return sorted;
}
