import { hasScheme } from '@/lib/text/url-path';
import { asList, asNumber, asText, isMap, lowerCaseKeys, type Value, type ValueMap } from '@/lib/text/values';
import type { OutlineItem } from './project';

const RANK_KEYS = ['nav_order', 'sidebar_position', 'weight', 'order', 'position'];

/** A page's place among its neighbours, under any of the usual keys. */
export function rankOf(data: ValueMap): number | null {
  return RANK_KEYS.map((key) => asNumber(data[key])).find((rank) => rank !== null) ?? null;
}

export function byRank(a: number | null | undefined, b: number | null | undefined): number {
  return (a ?? Number.MAX_SAFE_INTEGER) - (b ?? Number.MAX_SAFE_INTEGER);
}

/** A link from a menu, which starts at `base` unless it leads to another site. */
export function linkFrom(base: string, link: string | null): string | null {
  if (link === null || link === '#') return null;
  return hasScheme(link) ? link : `/${base}/${link}`.replace(/\/{2,}/g, '/');
}

/**
 * A menu in the shapes that themes give one: a list of titles with links and sublists, or a map from title to link.
 * `bare` reads an item that is only a text.
 */
export function readOutline(
  value: Value | undefined,
  bare: (text: string) => Partial<OutlineItem> = (text) => ({ url: linkFrom('', text) }),
): OutlineItem[] {
  if (isMap(value)) {
    return Object.entries(value).map(([title, link]) => ({
      title,
      url: linkFrom('', asText(link)),
      children: Array.isArray(link) ? readOutline(link, bare) : [],
    }));
  }
  return asList(value).flatMap((item): OutlineItem[] => {
    if (!isMap(item)) return typeof item === 'string' ? [{ title: null, children: [], ...bare(item) }] : [];
    const keys = lowerCaseKeys(item);
    const title = asText(keys.title ?? keys.name ?? keys.text ?? keys.label ?? keys.page);
    const url = linkFrom('', asText(keys.url ?? keys.link ?? keys.href ?? keys.path ?? keys.to));
    if (title === null && url === null) return Object.keys(item).length === 1 ? readOutline(item, bare) : [];
    return [{ title, url, children: readOutline(Object.values(item).find(Array.isArray), bare) }];
  });
}
