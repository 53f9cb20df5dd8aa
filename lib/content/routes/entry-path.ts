import { DateTime } from 'luxon';
import { slugify } from '@/lib/text/slug';
import { joinPath } from '@/lib/text/url-path';
import { asList, asText, own } from '@/lib/text/values';
import { toSitePath, type EntryContext } from '../entries/describe-entry';
import type { DescribedEntry, TreePosition } from '../entries/entry';
import { findValue, KEYS } from '../entries/entry-keys';
import { addressFolder } from '../entries/file-name';
import { isSectionFile } from '../sections';
import { expandPattern, type Variables } from './route-pattern';

export interface Surroundings {
  route: string | undefined;
  position: TreePosition;
  /** Like the result, these two leave out the language's prefix. */
  parentPath: string;
  mountPath: string;
}

/** An entry's address, which in a structured site is within its language; null where its collection has no route. */
export function entryPath(
  entry: DescribedEntry,
  surroundings: Surroundings,
  context: EntryContext,
): string | null {
  const variables = routeVariables(entry, surroundings, context);
  if (context.layout === 'plain') {
    const recovered = context.settings.route === undefined ? entry.placing?.address : null;
    return recovered ?? plainPath(entry, surroundings.route ?? '', variables);
  }
  if (surroundings.route === undefined) return null;
  const used = new Map<string, unknown>();
  const path = expandPattern(surroundings.route, (name) => {
    used.set(name, variables(name));
    return variables(name);
  });
  // A route that rests on a value computed in PHP would put every entry at one address.
  const lacksItsKey = [...used.values()].includes(null) && !used.has('slug') && !used.has('id');
  const segments = [...path.split('/'), lacksItsKey && !surroundings.position.isRoot ? entry.slug : ''];
  return joinPath(...segments.map((segment) => slugify(segment, { romanise: true, keepDots: true })));
}

function plainPath({ file, source, placing }: DescribedEntry, route: string, variables: Variables): string {
  if (isSectionFile(file)) return joinPath(addressFolder(file));
  // An address from the old tool's defaults does not count against the route.
  const keys = placing ? KEYS.address.filter((key) => key in source.lines) : KEYS.address;
  const stated = findValue({ ...source.data, extra: null, params: null }, keys);
  const text = stated === false ? null : asText(stated);
  const statedPath = text && toSitePath(text.includes('/:') ? expandPattern(text, variables) : text);
  if (statedPath) return statedPath;
  return /^(content\/)?index\.\w+$/i.test(file) ? '/' : joinPath(expandPattern(route, variables));
}

function routeVariables(
  entry: DescribedEntry,
  { position, parentPath, mountPath }: Surroundings,
  { layout, settings }: EntryContext,
): Variables {
  const date = (): DateTime | null =>
    entry.date === null ? null : DateTime.fromMillis(entry.date, { zone: settings.timezone, locale: 'en' });
  const categories = (): string[] => entry.terms.categories?.map(({ slug }) => slug) ?? [];
  const builtIn: Record<string, () => ReturnType<Variables>> = {
    slug: () => (position.isRoot ? '' : entry.slug),
    id: () => slugify(entry.id),
    date,
    year: () => date()?.toFormat('yyyy') ?? null,
    month: () => date()?.toFormat('MM') ?? null,
    day: () => date()?.toFormat('dd') ?? null,
    mount: () => mountPath,
    parent_uri: () => parentPath.replace(/\.html?$/, ''),
    depth: () => String(position.depth),
    is_root: () => String(position.isRoot),
    ...(layout === 'plain' && {
      title: () => slugify(entry.title),
      folder: () =>
        addressFolder(entry.file)
          .split('/')
          .map((name) => slugify(name, { keepDots: true }))
          .join('/'),
      filename: () => slugify(entry.fileName, { keepDots: true }),
      category: () => categories()[0] ?? null,
      categories: () => categories().join('/'),
    }),
  };
  return (name) => {
    const known = own(builtIn, name);
    // `category:slug` and `category.0` both come down to the first value stored.
    return known ? known() : asText(asList(own(entry.source.data, name.split(/[:.]/)[0] ?? name))[0]);
  };
}
