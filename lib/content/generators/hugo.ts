import { hasScheme } from '@/lib/text/url-path';
import { asBoolean, asList, asMap, asNumber, asText, asTextList, isMap } from '@/lib/text/values';
import type { Value, ValueMap } from '@/lib/text/values';
import { hugoAddress, isTarget } from './hugo-addresses';
import { HUGO_SETTINGS, hugoLanguages, inLowerCase, readHugoConfig, type HugoLanguage } from './hugo-config';
import { oldAddress, oldList, standingIn } from './old-addresses';
import { globMatcher, parentOf, toAddress, toFolder } from './paths';
import type { Adapter, OldAddress, Plan, Project, Source } from './project';
import { toRegExp, type ProjectFiles } from './project-files';
import { handedDown, SectionTree, toContentFile, type ContentFile } from './section-tree';

interface Mount {
  root: string;
  language: string;
  mountedAt?: string;
  omits?: (path: string) => boolean;
}

export const hugo: Adapter = {
  title: 'Hugo',
  detect(files) {
    const named = files.find(/^(config\/_default\/)?hugo\.(toml|ya?ml|json)$/);
    if (named) return files.find(/^hugo\.(toml|ya?ml|json)$/) ?? named;
    const settings = files.find(HUGO_SETTINGS);
    const hasContent = files.find(/^content\//) !== null;
    // Many programs have a config.yml.
    const keys = hasContent
      ? /\b(baseurl|languagecode|theme|permalinks|params)\b/i
      : /\b(baseurl|contentdir)\b/i;
    return settings && ((hasContent && settings.endsWith('.toml')) || keys.test(files.template(settings)))
      ? settings
      : null;
  },
  read: (files, marker) => new HugoProject(files, marker).describe(),
};

class HugoProject {
  private readonly written: ValueMap;
  private readonly config: ValueMap;
  private readonly languages: [HugoLanguage, ...HugoLanguage[]];
  private readonly mounts: Mount[];
  private readonly ignored: RegExp[];
  private readonly taxonomies: string[];
  private readonly bundles: Set<string>;
  private readonly mainSections: string[];
  private readonly tree: SectionTree;
  private readonly hasSections: boolean;

  constructor(
    files: ProjectFiles,
    private readonly marker: string,
  ) {
    this.written = readHugoConfig(files, marker);
    const config = (this.config = inLowerCase(this.written));
    this.languages = hugoLanguages(config);
    this.mounts = readMounts(config, this.languages);
    this.ignored = asTextList(config.ignorefiles).map((pattern) => toRegExp(pattern, 'ignoreFiles', marker));
    const plurals = this.languages.flatMap(({ config: { taxonomies } }) =>
      asTextList(Object.values(asMap(taxonomies))),
    );
    this.taxonomies = [...new Set(['tags', 'categories', ...plurals.map((name) => name.toLowerCase())])];
    const all = files.paths
      .filter((path) => /\.(md|markdown|mdown|html?)$/.test(path))
      .flatMap((path) => this.locate(path) ?? []);
    const foldersWith = (name: string): string[] =>
      all.filter((file) => file.name === name && file.folder).map(({ root, folder }) => root + folder);
    const branches = new Set(foldersWith('_index'));
    this.bundles = new Set(foldersWith('index').filter((folder) => !branches.has(folder)));
    const content = all.filter(({ path }) => !/\.html?$/.test(path) && !this.excludes(path));
    const { mainsections, params } = this.languages[0].config;
    this.mainSections = asTextList(mainsections ?? asMap(params).mainsections).filter((name) =>
      content.some(({ section }) => section === name),
    );
    this.tree = new SectionTree(content, files, this.mainSections);
    this.hasSections = [...this.tree.dated].some(Boolean);
  }

  describe(): Project {
    const { config } = this.languages[0];
    const params = asMap(config.params);
    const root = this.mounts.find(({ language }) => language === this.languages[0].code)?.root ?? 'content/';
    return {
      ...{
        root,
        settingsFile: this.marker,
        config: this.written,
        dataFolder: toFolder(config.datadir, 'data'),
      },
      site: {
        title: asText(config.title),
        description: asText(params.description ?? params.subtitle ?? config.description),
        url: asText(config.baseurl),
        locale: this.languages[0].locale,
        timezone: asText(config.timezone),
        emoji: asBoolean(config.enableemoji),
        perPage: asNumber(asMap(config.pagination).pagersize ?? config.paginate),
      },
      excludes: (path) => this.excludes(path),
      plan: (source) => this.plan(source),
      variant: JSON.stringify([[...this.tree.dated], this.mainSections, this.tree.manuals]),
      postFolder: `${root}${this.mainSections[0] ?? 'posts'}/`,
      mediaFolders: [
        ...asTextList(config.staticdir).map((folder) => toFolder(folder, '')),
        'static/',
        'assets/',
      ],
      hidesMedia: (path) => this.isIgnored(path),
      languages: this.languages.filter(({ isDisabled }) => !isDisabled),
      taxonomies: this.taxonomies,
      sections: this.tree.lists((file, own) => {
        const data = { ...this.cascadeTo(file), ...own };
        return isRendered(data) ? hugoAddress(file, data, this.languageOf(file), this.tree) : null;
      }),
      manuals: this.tree.manuals,
      oldAddresses: this.oldLists(),
      notCarried: [
        config.theme ? `the theme ${asTextList(config.theme).join(', ')}` : 'its layouts and styles',
      ],
    };
  }

  private locate(path: string): ContentFile | null {
    const mount = this.mounts.find(
      ({ root, omits }) => path.startsWith(root) && !omits?.(path.slice(root.length)),
    );
    const codes = this.languages.map(({ code }) => code);
    return mount ? toContentFile(path, mount, codes) : null;
  }

  private languageOf(file: ContentFile): HugoLanguage {
    return this.languages.find(({ code }) => code === file.language) ?? this.languages[0];
  }

  private isIgnored(path: string): boolean {
    return this.ignored.some((pattern) => pattern.test(`/${path}`) || pattern.test(path));
  }

  private excludes(path: string): string | null {
    const file = this.locate(path);
    if (!file) return 'it is outside the content folder';
    if (this.isIgnored(path)) return '"ignoreFiles" in the settings names it';
    if (this.languageOf(file).isDisabled) return 'its language is disabled';
    if (file.name === '_index' && this.taxonomies.includes(file.section.toLowerCase()))
      return 'it only describes a taxonomy or a term';
    let folder = file.name === 'index' ? parentOf(file.folder) : file.folder;
    while (folder && !this.bundles.has(file.root + folder)) folder = parentOf(folder);
    return folder ? 'it is part of a page bundle, whose one page is its index.md' : null;
  }

  /** What the settings and each `_index.md` above hand down. The nearer one wins, and within one the earlier. */
  private cascadeTo(file: ContentFile): ValueMap {
    const kind = file.name !== '_index' ? 'page' : file.folder ? 'section' : 'home';
    const indexes = this.tree.indexesAbove(file).map(([, data]) => data ?? {});
    const layers = [this.languageOf(file).config, ...indexes].flatMap(({ cascade }) =>
      asList(cascade)
        .map((rule) => inLowerCase(asMap(rule)))
        .filter((rule) => isTarget(asMap(rule.target ?? rule._target), file.treePath, kind))
        .map(({ target, _target, ...values }) => values)
        .reverse(),
    );
    return Object.assign({}, ...layers, ...indexes.map(handedDown)) as ValueMap;
  }

  private plan(source: Source): Plan | string | null {
    const file = this.locate(source.path);
    if (!file) return null;
    if (this.tree.indexesAbove(file).some(([, data]) => data === null))
      return 'the _index.md above it is broken, and may hide it';
    const defaults = this.cascadeTo(file);
    const data = { ...defaults, ...source.data };
    if (!isRendered(data)) return 'it is headless, or its build options say not to render it';
    const isIndex = file.name === '_index';
    if (isIndex && !source.body && !this.tree.isPage(file)) return null;
    const language = this.languageOf(file);
    const address = hugoAddress(file, data, language, this.tree);
    const aliases = asTextList(source.data.aliases);
    const plan: Plan = {
      ...{ address, treePath: file.treePath, group: file.section, language: file.language },
      defaults: { ...(file.treePath === '' && { title: language.title ?? null }), ...defaults },
      alsoAt: aliases.flatMap((alias) =>
        hasScheme(alias)
          ? []
          : toAddress(alias.startsWith('/') ? language.address : parentOf(address), alias),
      ),
      // An alias belongs to its page's language.
      keys:
        language === this.languages[0] || aliases.length === 0
          ? {}
          : { aliases: aliases.map((alias) => toAddress(language.address, alias)) },
      isPage: isIndex || !this.holdsPosts(file.section, data),
      isUnlisted: /^(never|false)$/.test(asText(buildOptions(data).list) ?? ''),
      translationKey: asText(data.translationkey),
      rank: asNumber(data.weight) || null,
      label: asText(data.linktitle),
      menu: inMainMenu(data),
    };
    return isIndex ? plan : standingIn(plan, source, language.address);
  }

  private holdsPosts(section: string, data: ValueMap): boolean {
    if (section === '')
      return /^posts?$/.test(asText(data.type) ?? '') || (!this.hasSections && 'date' in data);
    return this.mainSections.length > 0 ? this.mainSections.includes(section) : this.tree.dated.has(section);
  }

  private oldLists(): OldAddress[] {
    const { config } = this;
    const paging = `${asText(asMap(config.pagination).path ?? config.paginatepath) ?? 'page'}/:page`;
    const permalinks = asMap(config.permalinks);
    const terms = this.taxonomies.flatMap((taxonomy) => {
      const pattern =
        asText(asMap(permalinks.term)[taxonomy] ?? permalinks[taxonomy]) ?? `/${taxonomy}/:slug`;
      const address = pattern.replace(/:(slug\w*|title|filename|contentbasename)/, ':term');
      return [...oldList(address, { taxonomy }, paging), oldAddress(`${address}/index.xml`, 'feed')];
    });
    const feed = asText(asMap(asMap(config.outputformats).rss).basename) ?? 'index';
    return [oldAddress(paging, 'blog'), oldAddress(`${feed}.xml`, 'feed'), ...terms];
  }
}

/** The longest folder first, so that a language's own wins over the one around it. */
function readMounts(config: ValueMap, languages: HugoLanguage[]): Mount[] {
  const main = languages[0]?.code ?? 'en';
  const stated = asList(asMap(config.module).mounts)
    .map(asMap)
    .filter(({ target }) => /^content(\/|$)/.test(asText(target) ?? ''))
    .map((mount): Mount => {
      const globs = asTextList(mount.files);
      const wanted = [...asTextList(mount.includefiles), ...globs.filter((glob) => !glob.startsWith('!'))];
      const unwanted = globs.flatMap((glob) => /^!\s*(.+)/.exec(glob)?.[1] ?? []);
      const [isWanted, isUnwanted] = [wanted, [...asTextList(mount.excludefiles), ...unwanted]].map(
        globMatcher,
      );
      const language = mount.lang ?? asList(asMap(asMap(mount.sites).matrix).languages)[0];
      return {
        root: toFolder(mount.source, ''),
        language: asText(language)?.toLowerCase() ?? main,
        mountedAt: toFolder(mount.target, '').slice('content/'.length),
        omits: (path) => Boolean(isUnwanted?.(path)) || (wanted.length > 0 && !isWanted?.(path)),
      };
    });
  const usual = languages.map(({ code, config: { contentdir } }) => ({
    root: toFolder(contentdir, 'content'),
    language: code,
  }));
  return (stated.length > 0 ? stated : usual).toSorted((a, b) => b.root.length - a.root.length);
}

function buildOptions(data: ValueMap): ValueMap {
  return inLowerCase(asMap(data.build ?? data._build));
}

function isRendered(data: ValueMap): boolean {
  return (
    asBoolean(data.headless) !== true && !/^(never|link|false)$/.test(asText(buildOptions(data).render) ?? '')
  );
}

function inMainMenu(data: ValueMap): Plan['menu'] {
  const menus: Value | undefined = data.menus ?? data.menu;
  if (!(isMap(menus) ? 'main' in menus : asTextList(menus).includes('main'))) return null;
  const entry = inLowerCase(asMap(asMap(menus).main));
  return entry.parent
    ? null
    : { title: asText(entry.name ?? data.linktitle), rank: asNumber(entry.weight ?? data.weight) };
}
