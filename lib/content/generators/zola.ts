import { slugify } from '@/lib/text/slug';
import { asBoolean, asList, asMap, asNumber, asText, asTextList, type ValueMap } from '@/lib/text/values';
import { isDated } from './dates';
import { oldAddress, oldList } from './old-addresses';
import { readOutline } from './outlines';
import { globMatcher, lastSegment, parentOf, toAddress } from './paths';
import type { Adapter, Plan, Project, ProjectLanguage, Source } from './project';
import { handedDown, SectionTree, toContentFile, type ContentFile } from './section-tree';

const ROOT = 'content/';
const DATE_PREFIX = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d))?\s?[-_]\s?(?=.)/;

export const zola: Adapter = {
  title: 'Zola',
  detect: (files) =>
    files.first('zola.toml') ??
    (/^\s*base_url\s*=/m.test(files.template('config.toml')) ? 'config.toml' : null),
  read(files, marker): Project {
    const config = files.settings(marker);
    const extra = asMap(config.extra);
    const languages = readLanguages(config);
    const codes = languages.map(({ code }) => code);
    const locate = (path: string): ContentFile =>
      toContentFile(path, { root: ROOT, language: codes[0] ?? 'en' }, codes);
    const globs = asTextList(config.ignored_content);
    // Zola matches these against the whole path, and lets a star cross folders.
    const matches = globMatcher(globs.flatMap((glob) => [glob, `**/${glob.replace(/^\*\//, '')}`]));
    const isIgnored = (path: string): boolean => path.startsWith(ROOT) && matches(path);
    const tree = new SectionTree(
      files
        .markdownBelow(ROOT)
        .filter((path) => !isIgnored(path))
        .map(locate),
      files,
    );
    const homeOf = ({ language }: ContentFile): string =>
      languages.find(({ code }) => code === language)?.address ?? '/';
    const taxonomies = [config, ...Object.values(asMap(config.languages)).map(asMap)]
      .flatMap((settings) => asList(settings.taxonomies))
      .flatMap((taxonomy) => asText(asMap(taxonomy).name)?.toLowerCase() ?? []);
    const paged = files
      .markdownBelow(ROOT)
      .filter((path) => path.endsWith('/_index.md'))
      .map((path) => files.peek(path)?.data);

    function plan({ path, data, body }: Source): Plan | string | null {
      const file = locate(path);
      const above = tree.indexesAbove(file).map(([, keys]) => keys);
      if (above.includes(null)) return 'the _index.md above it is broken, and may hide it';
      const isIndex = file.name === '_index';
      if (asBoolean(data.render) === false) return isIndex ? null : 'it says "render = false"';
      if (isIndex && !body && !data.redirect_to && !tree.isPage(file)) return null;
      const local = isIndex ? file.folder : `${parentOf(file.treePath)}/${slugOf(file, data, config)}`;
      return {
        address: asText(data.path) ? toAddress(String(data.path)) : toAddress(homeOf(file), local),
        ...{
          treePath: file.treePath,
          group: file.section,
          language: file.language,
          rank: asNumber(data.weight),
        },
        isPage: isIndex || tree.isPage(file) || !isDated(path, data),
        defaults: Object.assign(
          file.treePath === '' ? { title: config.title ?? null } : {},
          ...above.map((keys) => handedDown(keys ?? {})),
        ) as ValueMap,
        keys: data.redirect_to ? { redirect_to: String(data.redirect_to).replace(/^(?!\/|\w+:)/, '/') } : {},
      };
    }

    return {
      ...{ root: ROOT, settingsFile: marker, config, plan, languages, taxonomies, manuals: tree.manuals },
      site: {
        title: asText(config.title),
        description: asText(config.description),
        url: asText(config.base_url),
        locale: codes[0],
        emoji: asBoolean(asMap(config.markdown).render_emoji),
        smartQuotes: asBoolean(asMap(config.markdown).smart_punctuation),
        perPage: paged.map((data) => asNumber(data?.paginate_by)).find(Boolean),
      },
      excludes: (path) =>
        !path.startsWith(ROOT)
          ? `it is outside ${ROOT}`
          : isIgnored(path)
            ? '"ignored_content" in the settings names it'
            : null,
      hidesMedia: isIgnored,
      variant: JSON.stringify(tree.manuals),
      postFolder: ROOT,
      sections: tree.lists((file, data) =>
        asBoolean(data.render) === false ? null : toAddress(homeOf(file), file.folder),
      ),
      menu: readOutline(
        JSON.parse(
          JSON.stringify(
            Object.entries(extra).find(([key]) => /(^|_)(menu|nav)(bar|_items|_links)?$/.test(key))?.[1] ??
              [],
          ).replaceAll('$BASE_URL', ''),
        ) as ValueMap,
      ),
      oldAddresses: [
        oldAddress('page/:page', 'blog'),
        ...asTextList(config.feed_filenames ?? config.feed_filename ?? 'atom.xml').flatMap((name) =>
          ['', ...taxonomies.map((taxonomy) => `${taxonomy}/:term`)].map((list) =>
            oldAddress(`${list}/${name}`, 'feed'),
          ),
        ),
        ...taxonomies.flatMap((taxonomy) => oldList(`${slugify(taxonomy)}/:term`, { taxonomy })),
      ],
      notCarried: [config.theme ? `the theme ${asText(config.theme)}` : 'its templates and styles'],
    };
  },
};

function readLanguages(config: ValueMap): ProjectLanguage[] {
  const main = asText(config.default_language)?.toLowerCase() ?? 'en';
  const others = Object.entries(asMap(config.languages)).filter(([code]) => code.toLowerCase() !== main);
  return [
    { code: main, address: '/' },
    ...others.map(([code, local]) => ({
      code: code.toLowerCase(),
      address: `/${code}`,
      title: asText(asMap(local).title),
    })),
  ];
}

function slugOf({ treePath }: ContentFile, data: ValueMap, config: ValueMap): string {
  const { paths, paths_keep_dates } = asMap(config.slugify);
  const name = lastSegment(treePath);
  const slug = asText(data.slug) ?? (asBoolean(paths_keep_dates) ? name : name.replace(DATE_PREFIX, ''));
  if (paths === 'off') return slug;
  if (paths === 'safe') return slug.replace(/[<>:"/\\|?*]|[ .]+$/g, '');
  return slugify(slug.replace(/[^\p{L}\p{M}\p{N}]+/gu, ' '), { romanise: true });
}
