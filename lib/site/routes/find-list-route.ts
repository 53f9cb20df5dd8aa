import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { termSlug } from '@/lib/text/slug';
import { joinPath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { authorPath, BLOG_SEGMENTS, datedBases, listedBases, taxonomyPath, termPath } from './addresses';
import type { ListRoute, Route, TaxonomyRoute } from './route';

interface Place {
  catalog: Catalog;
  language: string;
  page: number;
}

/** The list at an address that has had its `/page/2` taken off. */
export function findListRoute(
  catalog: Catalog,
  language: string,
  address: string,
  page: number,
): ListRoute | TaxonomyRoute | null {
  const place = { catalog, language, page };
  const front = listedBases(catalog, language).find(({ url }) => url === address);
  if (front)
    return list(
      place,
      front,
      address,
      { by: 'nothing' },
      catalog.listing(front.collection.handle, language).entries,
    );

  const root = catalog.index.languages.find(({ handle }) => handle === language)?.address ?? '/';
  for (const base of catalog.index.bases.filter((candidate) => candidate.language === language)) {
    const segments = segmentsBelow(base.url, address);
    // Below a collection at the root, a taxonomy's address is that of the whole site.
    const isSiteWide = base.url === root && taxonomyAt(catalog, segments?.[0]) !== undefined;
    const route =
      segments && !isSiteWide && (blogRoute(place, base, segments) ?? taxonomyRoute(place, base, segments));
    if (route) return route;
  }
  return taxonomyRoute(place, undefined, segmentsBelow(root, address) ?? []) ?? sectionRoute(place, address);
}

/** `/blog/<slug>` is a post, then a category, then a tag. */
export function findFlatRoute(
  catalog: Catalog,
  language: string,
  address: string,
  page: number,
): Route | null {
  for (const base of datedBases(catalog, language)) {
    const [slug, ...deeper] = segmentsBelow(base.url, address) ?? [];
    if (!slug || deeper.length > 0) continue;
    const url =
      page === 1 &&
      catalog.listing(base.collection.handle, language).bySlug.get(slug.toLowerCase())?.[0]?.entry.url;
    if (url) return { kind: 'moved', path: url };
    const place = { catalog, language, page };
    const route = termRoute(place, base, 'categories', slug) ?? termRoute(place, base, 'tags', slug);
    if (route) return route;
  }
  return null;
}

function segmentsBelow(root: string, address: string): string[] | null {
  const prefix = root === '/' ? root : `${root}/`;
  return address.startsWith(prefix) && address !== root ? address.slice(prefix.length).split('/') : null;
}

function list(
  { language, page }: Place,
  base: CollectionBase | undefined,
  path: string,
  filter: ListRoute['filter'],
  entries: ListRoute['entries'],
): ListRoute {
  return { kind: 'list', language, page, base, path, filter, entries };
}

function blogRoute(place: Place, base: CollectionBase, segments: string[]): ListRoute | null {
  const [first = '', second = ''] = segments;
  if (!base.collection.isDated || segments.length > 2) return null;
  const listing = place.catalog.listing(base.collection.handle, place.language);
  const taxonomy = Object.keys(BLOG_SEGMENTS).find((handle) => BLOG_SEGMENTS[handle] === first);
  if (taxonomy && second) return termRoute(place, base, taxonomy, second);
  if (first === 'author') {
    const slug = termSlug(second, { romanise: place.catalog.index.layout === 'structured' });
    const entries = listing.byAuthor.get(slug) ?? [];
    const name = entries.at(-1)?.entry.authors.find((author) => author.slug === slug)?.title;
    return name ? list(place, base, authorPath(base, slug), { by: 'author', name }, entries) : null;
  }
  const period = second ? `${first}/${second.padStart(2, '0')}` : first;
  const entries = /^\d{4}$/.test(first) ? listing.byPeriod.get(period) : undefined;
  return entries
    ? list(
        place,
        base,
        joinPath(base.url, period),
        { by: 'period', year: Number(first), month: Number(second) || null },
        entries,
      )
    : null;
}

function taxonomyAt({ index }: Catalog, segment: string | undefined): string | undefined {
  return [...index.taxonomies.values()].find((taxonomy) => taxonomy.segment === segment)?.handle;
}

function taxonomyRoute(
  place: Place,
  base: CollectionBase | undefined,
  [segment, slug, ...deeper]: string[],
): ListRoute | TaxonomyRoute | null {
  const { catalog, language, page } = place;
  const taxonomy = taxonomyAt(catalog, segment);
  if (!taxonomy || deeper.length > 0 || (base && !base.collection.taxonomies.includes(taxonomy))) return null;
  if (slug !== undefined) return termRoute(place, base, taxonomy, slug);
  return {
    kind: 'taxonomy',
    language,
    page,
    base,
    taxonomy,
    path: taxonomyPath(catalog, taxonomy, language, base),
  };
}

function termRoute(
  place: Place,
  base: CollectionBase | undefined,
  taxonomy: string,
  slug: string,
): ListRoute | null {
  const { catalog, language } = place;
  const term = catalog.terms(language).find(taxonomy, slug);
  const entries =
    term &&
    (base ? catalog.listing(base.collection.handle, language).byTerm(taxonomy).get(term.key) : term.entries);
  return term && entries
    ? list(place, base, termPath(catalog, term, language, base), { by: 'term', term }, entries)
    : null;
}

function sectionRoute(place: Place, address: string): ListRoute | null {
  const { catalog, language } = place;
  const section = catalog.index.sections.find(
    ({ url, isPublic }) => url === address && url !== '/' && isPublic,
  );
  if (!section) return null;
  const entries = catalog.memo(`section/${language}/${section.folder}`, () =>
    catalog
      .pages(language)
      .filter(({ entry }) => entry.file.startsWith(section.folder) && entry.url !== address),
  );
  // A folder with no file of its own is a list only while it has something to show.
  if (section.isImplied && entries.length === 0) return null;
  return list(place, undefined, address, { by: 'section', section }, entries);
}
