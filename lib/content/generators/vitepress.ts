import { hasScheme } from '@/lib/text/url-path';
import {
  asBoolean,
  asList,
  asMap,
  asText,
  asTextList,
  isMap,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { isDated } from './dates';
import { linkFrom, rankOf } from './outlines';
import { escapeRegExp, globMatcher, toAddress, toFolder, withoutExtension } from './paths';
import type { Adapter, Manual, OutlineItem, Plan, Project, ProjectLanguage, Source } from './project';
import { Script, spelledOut } from './script';

export const vitepress: Adapter = {
  title: 'VitePress',
  detect: (files) => files.find(/^([\w-]+\/)?\.vitepress\/config(\/index)?\.m?[jt]s$/),
  read(files, marker): Project {
    const config = new Script(files, marker).settings('srcDir', 'srcExclude');
    const root = toFolder(
      spelledOut(config, 'srcDir', marker),
      '',
      marker.slice(0, marker.indexOf('.vitepress')),
    );
    const isExcluded = globMatcher([...asTextList(spelledOut(config, 'srcExclude', marker)), '**/dist']);
    const locales = asMap(config.locales);
    const main = { ...config, ...asMap(locales.root) };
    const themeOf = (locale: Value | undefined): ValueMap => ({
      ...asMap(config.themeConfig),
      ...asMap(asMap(locale).themeConfig),
    });
    const languages = ['root', ...Object.keys(locales).filter((code) => code !== 'root')].map(
      (code): ProjectLanguage => ({
        code: code.toLowerCase(),
        address: code === 'root' ? '/' : `/${code}`,
        name: asText(asMap(locales[code]).label),
        locale: asText(asMap(locales[code]).lang),
        menu: readItems(themeOf(locales[code]).nav, ''),
      }),
    );

    function plan({ path, data }: Source): Plan {
      const written = withoutExtension(rewrite(path.slice(root.length), asMap(config.rewrites)));
      const language = languages.find(({ address }) => `/${written}`.startsWith(`${address}/`));
      const stem = written.replace(/(^|\/)index$/, '');
      const { name, text, tagline } = asMap(data.hero);
      return {
        address: toAddress(stem === written && !asBoolean(config.cleanUrls) ? `${stem}.html` : stem),
        treePath: stem.slice(language?.address.length ?? 0),
        ...{ group: '', language: language?.code, rank: rankOf(data) },
        isPage: !/^(posts|blog)\//.test(stem) || !isDated(path, data),
        defaults:
          data.layout === 'home'
            ? { title: name ?? main.title ?? null, subtitle: text ?? tagline ?? null }
            : {},
      };
    }

    const manuals = readSidebars(themeOf(locales.root).sidebar);
    return {
      ...{ root, config, plan, languages, settingsFile: marker, postFolder: root },
      site: {
        title: asText(main.title),
        description: asText(main.description),
        url: asText(asMap(config.sitemap).hostname),
        emoji: true,
        basePath: asText(config.base),
        locale: asText(main.lang),
      },
      excludes(path) {
        if (!path.startsWith(root) || path.startsWith(`${root}public/`))
          return 'it is outside the folder of pages';
        if (/\[\w+\]/.test(path)) return 'it is a template for pages that code would make';
        return isExcluded(path.slice(root.length)) ? '"srcExclude" in the settings names it' : null;
      },
      mediaFolders: [`${root}public/`],
      manuals: manuals.length > 0 ? manuals : [{ title: null, folder: '', outline: null }],
      notCarried: ['its theme and Vue components'],
    };
  },
};

/** Applies the first of `rewrites` that matches, such as `'packages/:name/src/:rest*': ':name/:rest*'`. */
function rewrite(file: string, rewrites: ValueMap): string {
  const parameter = /:(\w+)(\*|\(\.\*\))?/g;
  for (const [from, to] of Object.entries(rewrites)) {
    const names: string[] = [];
    const parts = from.split(parameter).map((part: string | undefined, at, all) => {
      if (at % 3 === 1) names.push(part ?? '');
      return [escapeRegExp(part ?? ''), all[at + 1] ? '(.*)' : '([^/]+)', ''][at % 3];
    });
    const match = new RegExp(`^${parts.join('')}$`).exec(file);
    if (match && typeof to === 'string')
      return to.replace(parameter, (_, name: string) => match[names.indexOf(name) + 1] ?? '');
  }
  return file;
}

/** One sidebar for the site, or one for each start of an address. */
function readSidebars(sidebar: Value | undefined): Manual[] {
  const byPrefix = Object.entries(isMap(sidebar) ? sidebar : { '/': sidebar ?? null });
  return byPrefix
    .map(([prefix, items]) => ({
      title: null,
      folder: toAddress(prefix).slice(1),
      outline: isMap(items) ? readItems(items.items, asText(items.base) ?? '') : readItems(items, ''),
    }))
    .filter(({ outline }) => outline.length > 0);
}

function readItems(items: Value | undefined, outerBase: string): OutlineItem[] {
  return asList(items)
    .filter(isMap)
    .map((item) => {
      const [base, link] = [asText(item.base) ?? outerBase, asText(item.link)];
      const url = link && !hasScheme(link) ? linkFrom('', base + link.replace(/\.md$/, '')) : link;
      return {
        title: asText(item.text)?.replace(/<[^>]*>/g, '') ?? null,
        page: url?.startsWith('/')
          ? toAddress(url.replace(/#.*|\.html$/, '').replace(/\/index$/, '')).slice(1)
          : null,
        url,
        children: readItems(item.items, base),
      };
    });
}
