import type { DateTime } from 'luxon';
import { hasScheme } from '@/lib/text/url-path';
import { asBoolean, asMap, asText, asTextList, isMap, own, type ValueMap } from '@/lib/text/values';
import { dateAsTyped } from './dates';
import type { HugoLanguage } from './hugo-config';
import { globMatcher, lastSegment, parentOf, toAddress } from './paths';
import type { ContentFile, SectionTree } from './section-tree';

const DATED_NAME = /^(\d{4}-\d\d-\d\d)(?:[-T]\d\d-\d\d-\d\d)?[-_ ]*(.*)$/;

/** Hugo's names for the parts of a date, and the parts of Go's reference date. */
const DATE_FORMATS: Record<string, string> = {
  ...{ year: 'yyyy', month: 'MM', monthname: 'MMMM', day: 'dd', weekdayname: 'EEEE', yearday: 'o' },
  ...{ '2006': 'yyyy', '06': 'yy', '01': 'MM', '1': 'M', '02': 'dd', '2': 'd', '15': 'HH', '04': 'mm' },
  ...{ '05': 'ss', January: 'MMMM', Jan: 'MMM', Monday: 'EEEE', Mon: 'EEE' },
};

/** Where Hugo writes a page or a section. */
export function hugoAddress(
  file: ContentFile,
  data: ValueMap,
  language: HugoLanguage,
  tree: SectionTree,
): string {
  const { config, address: home } = language;
  const isSection = file.name === '_index';
  const basename = lastSegment(file.treePath);
  const [, nameDate, undated] = DATED_NAME.exec(basename) ?? [];
  const readsName = asTextList(asMap(config.frontmatter).date).includes(':filename');
  const slug = asText(data.slug) ?? (readsName && undated ? undated : null);
  const date = dateAsTyped(
    readsName && nameDate ? nameDate : (data.date ?? data.publishdate ?? data.pubdate ?? data.lastmod),
  );
  const above = tree.indexesAbove(file).filter(([folder]) => folder.includes('/'));
  const sections = (above.at(-1)?.[0] ?? file.section).split('/').filter(Boolean);
  const title = asText(data.title) ?? basename;
  const slugsOf = (): string[] =>
    sections.map((name, at) => {
      const folder = sections.slice(0, at + 1).join('/');
      const index = tree.indexesAbove(file).find(([other]) => other === folder)?.[1];
      return asText(index?.slug) ?? asText(index?.title) ?? name;
    });
  const texts: Record<string, string> = {
    ...{ title, slug: slug ?? title, section: file.section, filename: basename, contentbasename: basename },
    ...{ slugorfilename: slug ?? basename, slugorcontentbasename: slug ?? basename },
  };
  const fill = (pattern: string): string =>
    pattern.replace(/(?<!\\):([a-zA-Z]+|\d+)(?:\[([^\]]*)\])?/g, (whole, name: string, range?: string) => {
      if (name === 'sections') return urlize(slice(sections, range), config);
      if (name.startsWith('sectionslug'))
        return urlize(slice(slugsOf(), name.endsWith('s') ? range : '0'), config);
      const text = own(texts, name) ?? datePart(name, date);
      return text === undefined ? whole : urlize(text, config);
    });

  const stated = asText(data.url);
  if (stated && !hasScheme(stated)) return toAddress(stated.startsWith('/') ? '' : home, fill(stated));
  if (isSection && file.folder === '') return home;
  const pattern = patternFor(config, file, isSection ? 'section' : 'page');
  const usual = isSection ? file.folder : `${parentOf(file.treePath)}/${slug ?? basename}`;
  const path = pattern ? fill(pattern) : urlize(usual, config);
  const isUgly = asBoolean(isMap(config.uglyurls) ? own(config.uglyurls, file.section) : config.uglyurls);
  const ugly = isUgly && !isSection && !path.endsWith('.html') ? path.replace(/\/?$/, '.html') : path;
  return toAddress(home, asBoolean(config.disablepathtolower) ? ugly : ugly.toLowerCase());
}

function patternFor(
  { permalinks }: ValueMap,
  { section, treePath }: ContentFile,
  kind: string,
): string | null {
  if (Array.isArray(permalinks)) {
    const rule = permalinks.map(asMap).find(({ target }) => isTarget(asMap(target), treePath, kind));
    return asText(rule?.pattern);
  }
  const name = section.toLowerCase() || '/';
  const byKind = asText(own(asMap(asMap(permalinks)[kind]), name));
  return byKind ?? (kind === 'page' ? asText(own(asMap(permalinks), name)) : null);
}

/** Whether the `target` of a cascade or a permalink takes in a page. */
export function isTarget({ path, kind, environment }: ValueMap, treePath: string, ownKind: string): boolean {
  const matches = (glob: string | null, text: string): boolean =>
    glob === null || globMatcher([glob.toLowerCase().replace(/(?<=[{,])\//g, '')])(text.toLowerCase());
  return (
    (asText(path) === '/' ? treePath === '' : matches(asText(path), treePath)) &&
    matches(asText(kind), ownKind) &&
    matches(asText(environment), 'production')
  );
}

function datePart(name: string, date: DateTime | null): string | undefined {
  if (name === 'weekday') return String((date?.weekday ?? 1) % 7);
  const format = own(DATE_FORMATS, name) ?? (name === '20060102' ? 'yyyyMMdd' : undefined);
  return format && (date?.toFormat(format) ?? (format === 'yyyy' ? '0001' : '01'));
}

/** `[1:]`, `[:last]` or `[last]` of the sections. */
function slice(names: string[], range = ':'): string {
  const [from = '', to] = range.split(':');
  const at = (bound: string): number => (bound === 'last' ? names.length - 1 : Number(bound));
  return names.slice(at(from), to === undefined ? at(from) + 1 : to ? at(to) : undefined).join('/');
}

function urlize(text: string, config: ValueMap): string {
  const plain = asBoolean(config.removepathaccents) ? text.normalize('NFD').replace(/\p{Mn}/gu, '') : text;
  return plain
    .replace(/[^\p{L}\p{Nd}\p{M}\s./_+~@-]/gu, '')
    .trim()
    .replace(/\s+-\s*|-\s+|\s+/g, '-');
}
