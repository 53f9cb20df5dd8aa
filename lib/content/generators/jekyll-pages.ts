import {
  asBoolean,
  asList,
  asMap,
  asText,
  asTextList,
  lowerCaseKeys,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { dateAsTyped, dateInZone } from './dates';
import { jekyllAddress, pageSuffix, postPattern } from './jekyll-addresses';
import { standingIn } from './old-addresses';
import { rankOf } from './outlines';
import { globMatcher, lastSegment, looseGlob, parentOf, treePathOf, withoutExtension } from './paths';
import type { Plan, ProjectLanguage, Source } from './project';

const DATED_NAME = /^(\d{4})-(\d\d?)-(\d\d?)-(.*)$/;
const ALWAYS_EXCLUDED = ['gemfiles/', 'vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/'];

interface Location {
  /** `posts`, `drafts`, `pages` or a collection's name. */
  type: string;
  /** The folders above `_posts`, which are categories. */
  above: string[];
  inside: string;
}

/** Which of a Jekyll site's files are published, and where. Paths are relative to its source folder. */
export class JekyllPages {
  readonly collections: Record<string, ValueMap>;
  private readonly collectionsFolder: string;
  private readonly style: string;
  private readonly isExcluded: (path: string) => boolean;
  private readonly isIncluded: (path: string) => boolean;
  private readonly scopes: { applies: (path: string, type: string) => boolean; values: ValueMap }[];

  constructor(
    private readonly config: ValueMap,
    private readonly needsFrontMatter: boolean,
    /** The default first. */
    private readonly languages: ProjectLanguage[],
  ) {
    const declared = Array.isArray(config.collections)
      ? asTextList(config.collections).map((name): [string, Value] => [name, {}])
      : Object.entries(asMap(config.collections));
    this.collections = Object.fromEntries(declared.map(([name, value]) => [name, asMap(value)]));
    this.collectionsFolder = trimmed(config.collections_dir).replace(/(?<=[^/])$/, '/');
    this.style = asText(config.permalink) ?? 'date';
    const excluded = [
      ...ALWAYS_EXCLUDED,
      ...listed(config.exclude),
      `${trimmed(config.destination) || '_site'}/`,
    ];
    const globs = excluded.map((pattern) => looseGlob(pattern.replace(/\/$/, '')));
    this.isExcluded = (path) =>
      excluded.some((pattern) => path.startsWith(pattern)) || globs.some((glob) => glob.test(path));
    const included = listed(config.include).map((pattern) => looseGlob(pattern.replace(/\/$/, '')));
    this.isIncluded = (path) => included.some((glob) => glob.test(path) || glob.test(lastSegment(path)));
    // The longer path wins, then the scope with a type, then the later one.
    this.scopes = asList(config.defaults)
      .map((item) => ({ scope: asMap(asMap(item).scope), values: lowerCaseKeys(asMap(asMap(item).values)) }))
      .map(({ scope, values }) => ({ path: trimmed(scope.path), type: asText(scope.type), values }))
      .sort((a, b) => a.path.length - b.path.length || Number(a.type !== null) - Number(b.type !== null))
      .map(({ path, type, values }) => {
        const isInScope = path === '' ? () => true : globMatcher([path]);
        const wanted = type?.replace(/^(post|page|draft)$/, '$1s');
        return { values, applies: (file, kind) => (!wanted || wanted === kind) && isInScope(file) };
      });
  }

  /** Whether `exclude` names the path or a folder above it. */
  isInExclude(path: string): boolean {
    const steps = path.split('/').map((_, at, names) => names.slice(0, at + 1).join('/'));
    return steps.some((step) => this.isExcluded(step) && !this.isIncluded(step));
  }

  excludes(path: string): string | null {
    if (this.isInExclude(path)) return '"exclude" in the settings names it';
    const { type, above, inside } = this.locate(path);
    const isHidden = (name: string): boolean => name.startsWith('_') && !this.isIncluded(name);
    if ([...above, ...inside.split('/')].some(isHidden) && !this.isIncluded(path))
      return 'its name or its folder starts with an underscore';
    if (type === 'posts')
      return DATED_NAME.test(lastSegment(path)) ? null : "a post's name must start with its date";
    const isWritten = ['pages', 'drafts'].includes(type) || asBoolean(this.collections[type]?.output);
    return isWritten ? null : 'its collection lacks "output: true"';
  }

  plan(path: string, source: Source): Plan | string | null {
    const { type, above, inside } = this.locate(path);
    const isPost = type === 'posts' || type === 'drafts';
    if (!isPost && !source.hasFrontMatter && (this.needsFrontMatter || type !== 'pages'))
      return 'it has no front matter';
    const { image, ...defaults } = this.defaultsFor(path, type);
    const data = { ...defaults, ...source.data };
    const basename = withoutExtension(lastSegment(inside));
    const [, year, month = '', day = '', name = basename] = DATED_NAME.exec(basename) ?? [];
    const nameDate = year && `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
    const stated = [defaults.categories, source.data.categories].flatMap(words);
    const categories = [...new Set([...above, ...stated, ...asTextList(data.category)])];
    const language = this.languages.find(({ code }) => code === asText(data.lang)?.toLowerCase());
    const pattern = `${language?.address ?? ''}/${asText(data.permalink) ?? this.patternFor(type, basename)}`;
    const mended = mendDate(data.date);
    const date = mended ?? asText(data.date) ?? nameDate;
    const [address = null, ...others] = [
      dateInZone(date, asText(this.config.timezone)),
      dateAsTyped(date),
    ].map((day) =>
      jekyllAddress(pattern, {
        ...{ collection: type, basename, slug: asText(data.slug) ?? name, categories, date: day },
        path: type === 'pages' ? parentOf(inside) : withoutExtension(inside),
      }),
    );
    const treePath = treePathOf(type === 'pages' ? inside : `${type}/${inside}`);
    const order = asTextList(this.collections[type]?.order).indexOf(inside);
    const sortKey = asText(this.collections[type]?.sort_by)?.toLowerCase() ?? '';
    const plan: Plan = {
      ...{ address, treePath, isPage: !isPost, group: isPost ? 'posts' : type },
      language: language?.code,
      translationKey: asText(data.page_id) ?? address?.slice(language?.address.replace(/\/$/, '').length),
      // With no time zone in the settings, the day was that of whichever machine built the site.
      alsoAt: [...others, address?.replace(/\/index$/, '')].filter(
        (other) => other && other !== address,
      ) as string[],
      rank:
        order === -1 ? rankOf({ ...data, nav_order: own(data, sortKey) ?? data.nav_order ?? null }) : order,
      isOutOfSidebar: asBoolean(data.nav_exclude) === true,
      defaults: {
        ...defaults,
        // A picture for every page is the one for link previews.
        ...(image && { og_image: image }),
        ...(nameDate && !basename.startsWith(nameDate) && !data.date && { date: nameDate }),
      },
      keys: {
        ...(mended && { date: mended }),
        ...(categories.length > 0 && { categories }),
        ...(typeof data.tags === 'string' && { tags: words(data.tags) }),
      },
    };
    return isPost ? plan : standingIn(plan, source);
  }

  private locate(path: string): Location {
    const local = path.startsWith(this.collectionsFolder) ? path.slice(this.collectionsFolder.length) : '';
    const [, above, type, inside] = /^(.*?)(?<![^/])_(posts|drafts)\/(.+)$/.exec(local) ?? [];
    if (type && inside) return { type, above: above?.split('/').filter(Boolean) ?? [], inside };
    const [, name = '', rest = ''] = /^_([^/]+)\/(.+)$/.exec(local) ?? [];
    return own(this.collections, name) && (name !== 'pages' || asBoolean(this.collections.pages?.output))
      ? { type: name, above: [], inside: rest }
      : { type: 'pages', above: [], inside: path };
  }

  private patternFor(type: string, basename: string): string {
    const stated = asText(this.collections[type === 'drafts' ? 'posts' : type]?.permalink);
    if (stated) return postPattern(stated);
    if (type === 'posts' || type === 'drafts') return postPattern(this.style);
    if (type !== 'pages') return `/:collection/:path${pageSuffix(this.style)}`;
    return basename === 'index' ? '/:path/' : `/:path/:basename${pageSuffix(this.style)}`;
  }

  private defaultsFor(path: string, type: string): ValueMap {
    const paths = [path, path.replace(this.collectionsFolder, '')];
    const kind = type === 'drafts' ? ['posts', type] : [type];
    const applying = this.scopes.filter(({ applies }) =>
      paths.some((file) => kind.some((name) => applies(file, name))),
    );
    return Object.assign({}, ...applying.map(({ values }) => values)) as ValueMap;
  }
}

/** Ruby picks the day, the time and the offset out of whatever stands around them. Null for a date that needs no help. */
function mendDate(stated: Value | undefined): string | null {
  const [, day, time = '', rest = ''] =
    /^(\d{4}-\d\d-\d\d)[T ]+(\d\d?:\d\d(?::\d\d)?)(.*)/.exec(asText(stated) ?? '') ?? [];
  if (!day || dateInZone(stated, null)) return null;
  return `${day} ${time} ${/[+-]\d\d:?\d\d/.exec(rest)?.[0] ?? ''}`.trim();
}

function trimmed(folder: Value | undefined): string {
  return (asText(folder) ?? '').replace(/^\.?(\/|$)|\/$/g, '');
}

function listed(patterns: Value | undefined): string[] {
  const all = typeof patterns === 'string' ? asTextList(patterns.split(',')) : asTextList(patterns);
  return all.map((pattern) => pattern.replace(/^\.?\//, '')).filter(Boolean);
}

/** Jekyll splits a text at its spaces, and takes a list as it is. */
function words(value: Value | undefined): string[] {
  return asTextList(typeof value === 'string' ? value.split(/\s+/) : value);
}
