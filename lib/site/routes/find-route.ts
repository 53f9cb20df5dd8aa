import path from 'node:path';
import type { Catalog } from '../catalog/catalog';
import { liveAlias } from '../catalog/live-aliases';
import { DESIGN_PREFIX, designRoute } from '../design/design-files';
import { oldListRoute } from '../old-addresses';
import { datedBases, feedPath, listedBases } from './addresses';
import { findFlatRoute, findListRoute } from './find-list-route';
import { findEarlierPage, findOldRoute, otherSpellings } from './find-old-route';
import { findRedirect } from './find-redirect';
import { guardedMedia, MEDIA_PREFIX, parseMediaPath } from './media-access';
import type { Route } from './route';

const MISSING: Route = { kind: 'missing' };

/** The route table. An entry wins over everything else, and one that is not live is as if it were not there. */
export function findRoute(catalog: Catalog, address: string): Route {
  const route = routeAt(catalog, address);
  // What the owner wrote down goes before our guesses at an old address.
  const url = isVacant(route) && findRedirect(catalog.index.settings.redirects, address);
  if (url) return { kind: 'elsewhere', url };
  if (route.kind !== 'missing') return route;
  for (const path of otherSpellings(catalog.index, address)) {
    const other = routeAt(catalog, path);
    if (other.kind !== 'missing') return other.kind === 'moved' ? other : { kind: 'moved', path };
  }
  return route;
}

export function isVacant({ kind }: Route): boolean {
  return kind === 'missing' || kind === 'moved' || kind === 'elsewhere';
}

function routeAt(catalog: Catalog, address: string): Route {
  const { index } = catalog;
  if (address === '/sitemap.xml') return { kind: 'sitemap' };
  if (address === '/robots.txt') return { kind: 'robots' };
  if (address.startsWith(MEDIA_PREFIX)) return entryMediaRoute(catalog, address);
  if (address.startsWith(DESIGN_PREFIX)) return designRoute(index, address);

  const joined = catalog.live(index.byUrl.get(address));
  const sections = index.sections.filter(({ url, isPublic }) => isPublic && url !== '/');
  const isFrontOfList =
    joined &&
    [...listedBases(catalog, joined.entry.language), ...sections].some(({ url }) => url === address);
  if (joined && !isFrontOfList) return { kind: 'entry', joined };
  const part = /^\/sitemap-([1-9]\d{0,4})\.xml$/.exec(address)?.[1];
  if (part) return { kind: 'sitemap', part: Number(part) };

  const language = languageAt(catalog, address);
  const feed = datedBases(catalog, language).find((base) => feedPath(base) === address);
  if (feed) return { kind: 'feed', base: feed };

  const [, firstPage, page] = /^(.*)\/page\/([1-9]\d{0,8})$/.exec(address) ?? [];
  const listPath = firstPage === undefined ? address : firstPage || '/';
  const found =
    findListRoute(catalog, language, listPath, Number(page ?? 1)) ??
    movedRoute(catalog, address) ??
    mediaRoute(catalog, address) ??
    (address === '/' ? null : findEarlierPage(catalog, address)) ??
    findFlatRoute(catalog, language, listPath, Number(page ?? 1));
  if (found) return page === '1' ? { kind: 'moved', path: listPath } : found;
  const old = findOldRoute(catalog, language, address);
  if (old) return old;
  const paged = page === undefined ? undefined : catalog.live(index.byUrl.get(listPath));
  if (paged)
    return page === '1'
      ? { kind: 'moved', path: listPath }
      : { kind: 'entry', joined: paged, page: Number(page) };
  if (index.languages.some((candidate) => candidate.address === address)) return { kind: 'home', language };
  if (address === '/') return { kind: 'moved', path: index.languages[0].address };
  return oldFeedRoute(catalog, language, address) ?? oldListRoute(catalog, language, address) ?? MISSING;
}

/** The language whose address is the longest start of this one. */
export function languageAt({ index: { languages } }: Catalog, address: string): string {
  const matching = languages.filter(
    (language) => language.address === '/' || `${address}/`.startsWith(`${language.address}/`),
  );
  return (matching.sort((a, b) => b.address.length - a.address.length)[0] ?? languages[0]).handle;
}

/** An alias, another case of an address, or the file that a static generator wrote for it. */
function movedRoute(catalog: Catalog, address: string): Route | null {
  const lower = address.toLowerCase();
  const spellings = [
    lower,
    lower.replace(/(\/index)?\.html?$/, '') || '/',
    `${lower}.html`,
    `${lower}/index.html`,
  ];
  const url = spellings.map((spelling) => liveAlias(catalog, spelling)?.entry.url).find(Boolean);
  return url && url !== address ? { kind: 'moved', path: url } : null;
}

function mediaRoute(catalog: Catalog, address: string): Route | null {
  const { media, byUrl } = catalog.index;
  const file = media.atPublicPath(address);
  if (file) return { kind: 'media', file, through: guardedMedia(catalog).get(file) ?? null };
  // Hugo and Zola serve an image beside a post below that post's address.
  const owner = catalog.live(byUrl.get(path.posix.dirname(address)));
  const beside = owner && media.find(path.posix.basename(address), owner.entry.file);
  return owner && beside ? { kind: 'media', file: beside, through: [owner] } : null;
}

function entryMediaRoute(catalog: Catalog, address: string): Route {
  const named = parseMediaPath(address);
  const [file, owner] = [catalog.index.media.atSitePath(named.file), catalog.joined.get(named.entryId)];
  return file && owner ? { kind: 'media', file, through: [owner] } : MISSING;
}

/** Subscribers of a site that moved in keep getting posts. */
function oldFeedRoute(catalog: Catalog, language: string, address: string): Route | null {
  const [, folder] = /^(.*)\/(?:(?:feed|rss|atom|index)\.xml|feed|rss)$/.exec(address) ?? [];
  const bases = datedBases(catalog, language);
  const isRoot = [
    ...catalog.index.languages.map((candidate) => candidate.address),
    ...catalog.index.sections.map(({ url }) => url),
  ].includes(folder || '/');
  const base =
    folder === undefined
      ? undefined
      : (bases.find(({ url }) => url === folder) ?? (isRoot ? bases[0] : undefined));
  return base ? { kind: 'moved', path: feedPath(base) } : null;
}
