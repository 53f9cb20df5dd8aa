import ignore from 'ignore';
import { slugify } from '@/lib/text/slug';
import { asBoolean, asMap, asNumber, asText, asTextList, lowerCaseKeys, own } from '@/lib/text/values';
import type { Value, ValueMap } from '@/lib/text/values';
import { dateInZone, isDated } from './dates';
import { oldAddress, oldList } from './old-addresses';
import { lastSegment, parentOf, toAddress, toFolder, treePathOf, withoutExtension } from './paths';
import type { Adapter, Plan, Project, Source } from './project';
import type { ProjectFiles } from './project-files';
import { findScript, Script, spelledOut } from './script';
import { withScriptFrontMatter } from './script-front-matter';
import { exportsOf, siteFactsIn } from './site-facts';

/** Tags that gather Eleventy's collections, and say nothing of a subject. */
const POST_TAG = /^(posts?|blog|articles?)$/i;
const DATA_FILE = /^(.*?)(\.11tydata\.(json|[cm]?js)|\.json)$/;
const DATE_IN_NAME = /^\d{4}-\d\d-\d\d-/;
const STRFTIME: Record<string, string> = {
  '%Y': 'yyyy',
  '%y': 'yy',
  '%m': 'MM',
  '%d': 'dd',
  YYYY: 'yyyy',
  DD: 'dd',
};

export const eleventy: Adapter = {
  title: 'Eleventy',
  detect: (files) =>
    findScript(files, '.eleventy', 'eleventy.config') ??
    (files.template('package.json').includes('"@11ty/eleventy"') ? 'package.json' : null),
  read(files, marker): Project {
    const script = marker === 'package.json' ? null : new Script(files, marker);
    const config = { ...asMap(script?.exported()), ...asMap(script?.exported('config')) };
    const folderNamed = (key: string, method: string): Value | undefined =>
      script?.calls(method)[0]?.[0] ?? spelledOut(asMap(spelledOut(config, 'dir', marker)), key, marker);
    const root = toFolder(folderNamed('input', 'setInputDirectory'), '');
    const dataFolder = toFolder(folderNamed('data', 'setDataDirectory'), '_data', root);
    const includesFolder = toFolder(folderNamed('includes', 'setIncludesDirectory'), '_includes', root);
    const machinery = [
      ...[
        dataFolder,
        includesFolder,
        toFolder(folderNamed('layouts', 'setLayoutsDirectory'), '_includes', root),
      ],
      toFolder(folderNamed('output', 'setOutputDirectory'), '_site'),
    ].filter((folder) => folder !== root);
    const isIgnored = readIgnores(files, root, script);
    const directoryData = readDirectoryData(files, root, (path) =>
      machinery.some((folder) => path.startsWith(folder)),
    );
    const site = siteFactsIn(
      exportsOf(files, ...['metadata', 'site', 'meta'].map((name) => dataFolder + name)),
    );
    const feeds =
      script?.calls('addPlugin').flatMap(([, options]) => asText(asMap(options).outputPath) ?? []) ?? [];
    const templates = files.below(root).filter((path) => /\.(njk|liquid|webc|11ty\.js)$/.test(path));
    return {
      ...{ root, config, dataFolder, includesFolder, settingsFile: marker },
      site: { ...site, basePath: asText(config.pathPrefix) },
      excludes: (path) => {
        if (!path.startsWith(root) || machinery.some((folder) => path.startsWith(folder)))
          return 'it is outside the pages of the input folder';
        return isIgnored(path) ? '.eleventyignore, .gitignore or the settings ignore it' : null;
      },
      plan: (source) => plan(source, source.path.slice(root.length), directoryData),
      readerOf: (path, readMarkdown) =>
        path.endsWith('.md') ? withScriptFrontMatter(readMarkdown) : undefined,
      postFolder: `${root}${files.below(`${root}posts/`).length > 0 ? 'posts' : 'blog'}/`,
      oldAddresses: [
        ...[...feeds, '/feed/feed.xml', '/feed/feed.json'].map((feed) => oldAddress(feed, 'feed')),
        ...['posts', 'archive'].flatMap((list) => oldList(list, 'blog', ':page')),
        oldAddress('/blog/:page', 'blog'),
      ],
      notCarried: templates.length > 0 ? ['its layouts, and pages that are not Markdown'] : [],
    };
  },
};

function readIgnores(files: ProjectFiles, root: string, script: Script | null): (path: string) => boolean {
  const usesGit = script?.calls('setUseGitIgnore')[0]?.[0] !== false;
  const added = script
    ?.calls('ignores.add')
    .map(([pattern = null]) => spelledOut({ ignores: pattern }, 'ignores', script.file));
  const rules = (...texts: string[]): ReturnType<typeof ignore> =>
    ignore().add(texts.join('\n').replace(/^\.\//gm, '/'));
  const inSite = rules(
    files.settingsText('.eleventyignore'),
    usesGit ? files.text('.gitignore') : '',
    ...asTextList(added as Value),
  );
  const inInput = rules(files.settingsText(`${root}.eleventyignore`));
  return (path) => inSite.ignores(path) || inInput.ignores(path.slice(root.length));
}

/** By the path of what they describe, below the input folder: a folder's ends in a slash, and a page's has no extension. */
function readDirectoryData(
  files: ProjectFiles,
  root: string,
  isMachinery: (path: string) => boolean,
): Map<string, ValueMap> {
  const described = new Map<string, ValueMap>();
  for (const path of files.below(root)) {
    const stem = DATA_FILE.exec(path)?.[1];
    if (stem === undefined || isMachinery(path)) continue;
    const isForFolder = lastSegment(stem) === lastSegment(parentOf(stem));
    if (!isForFolder && !files.has(`${stem}.md`)) continue;
    const data = path.endsWith('.json')
      ? files.settings(path)
      : lowerCaseKeys(asMap(new Script(files, path).exported()));
    if (!/permalink|draft|publish|protect/i.test(files.text(path))) files.settingsFiles.delete(path);
    const key = (isForFolder ? `${parentOf(stem)}/` : stem).slice(root.length);
    described.set(key, { ...described.get(key), ...data });
  }
  return described;
}

function plan(source: Source, local: string, directoryData: Map<string, ValueMap>): Plan | string {
  const stem = withoutExtension(local);
  const folders = stem.split('/').map((_, at, names) =>
    names
      .slice(0, at)
      .map((name) => `${name}/`)
      .join(''),
  );
  const layers = [...folders, stem].map((key): ValueMap => directoryData.get(key) ?? {});
  const defaults = Object.fromEntries(
    layers.flatMap(Object.entries).filter(([, value]) => value !== null),
  ) as ValueMap;
  const data = { ...defaults, ...source.data };
  const permalink = asMap(data.eleventycomputed).permalink ?? data.permalink;
  if (asBoolean(permalink) === false) return 'its permalink is false';
  if (data.pagination && !asMap(data.pagination).size) return 'it is a template for a list of pages';
  const tags = [...new Set([...layers, source.data].flatMap((layer) => asTextList(layer.tags)))];
  const treePath = (lastSegment(stem) === lastSegment(parentOf(stem)) ? parentOf(stem) : stem).replace(
    /(^|\/)index$/,
    '',
  );
  const navigation = asMap(data.eleventynavigation);
  const isPost = tags.some((tag) => POST_TAG.test(tag)) || (treePath.includes('/') && isDated(local, data));
  const stated = asText(permalink);
  return {
    address: toAddress((stated && fillPermalink(stated, stem, data)) ?? treePath),
    alsoAt: [toAddress(parentOf(treePath), lastSegment(treePath).replace(DATE_IN_NAME, ''))],
    ...{
      defaults,
      treePath: treePathOf(`${treePath}.md`),
      group: folders[1]?.slice(0, -1) ?? '',
      isPage: !isPost,
    },
    isUnlisted: asBoolean(data.eleventyexcludefromcollections) === true,
    rank: asNumber(navigation.order ?? data.order),
    label: asText(navigation.title),
    menu:
      navigation.key && !navigation.parent && treePath !== ''
        ? { title: asText(navigation.title ?? navigation.key), rank: asNumber(navigation.order) }
        : null,
    keys: {
      ...(tags.length > 0 && { tags: tags.filter((tag) => !POST_TAG.test(tag)) }),
      ...(/modified|created/i.test(asText(data.date) ?? '') && { date: null }),
    },
  };
}

/** Null for a permalink that needs more than variables, slugs and dates. */
function fillPermalink(pattern: string, stem: string, data: ValueMap): string | null {
  const undated = stem.split('/').map((name) => name.replace(DATE_IN_NAME, ''));
  const day = asText(data.date) ?? /\d{4}-\d\d-\d\d/.exec(stem)?.[0] ?? null;
  const page: ValueMap = {
    'page.fileslug': undated.findLast((name) => name !== 'index') ?? '',
    'page.filepathstem': `/${undated.join('/')}`,
    'page.date': day,
  };
  let isKnown = !pattern.includes('{%');
  const filled = pattern.replace(/\{\{-?(.*?)-?\}\}/g, (_, tag: string) => {
    const [names = '', ...filters] = tag.split('|').map((part) => part.trim());
    const values = names
      .toLowerCase()
      .split(/\s+or\s+/)
      .map((name) => asText(own(page, name) ?? own(data, name)));
    const text = filters.reduce(applyFilter, values.find(Boolean) ?? null);
    isKnown &&= text !== null;
    return text ?? '';
  });
  return isKnown ? filled : null;
}

function applyFilter(text: string | null, filter: string): string | null {
  const [, name = '', argument = ''] = /^(\w+)\W*?(?:["'](.*?)["'].*)?$/.exec(filter) ?? [];
  if (text === null) return null;
  if (/^slug(ify)?$/.test(name))
    return slugify(text.replace(/&/g, ' and ').replace(/[._/]/g, ' '), { romanise: true });
  if (/^(lower|downcase)$/.test(name)) return text.toLowerCase();
  if (!/date/i.test(name) || !argument) return null;
  return (
    dateInZone(text, null)?.toFormat(argument.replace(/%\w|YYYY|DD/g, (part) => STRFTIME[part] ?? part)) ??
    null
  );
}
