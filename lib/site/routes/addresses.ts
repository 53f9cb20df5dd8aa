import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { isReservedPath } from '@/lib/content/routes/reserved-paths';
import { joinPath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import type { Term } from '../catalog/term-catalog';

/** What follows a blog's address in the address of a tag or a category. */
export const BLOG_SEGMENTS: Readonly<Record<string, string>> = { categories: 'category', tags: 'tag' };

export function baseOf({ index }: Catalog, collection: string, language: string): CollectionBase | undefined {
  return index.bases.find((base) => base.collection.handle === collection && base.language === language);
}

/** The collections that have a list at their address, the dated ones first. */
export function listedBases(catalog: Catalog, language: string): CollectionBase[] {
  return catalog.memo(`bases/${language}`, () => {
    const bases = catalog.index.bases.filter((base) => base.language === language && base.hasList);
    const dated = bases.toSorted((a, b) => Number(b.collection.isDated) - Number(a.collection.isDated));
    return dated.filter((base) => dated.find(({ url }) => url === base.url) === base);
  });
}

/** The collections that are blogs. */
export function datedBases(catalog: Catalog, language: string): CollectionBase[] {
  return listedBases(catalog, language).filter(({ collection }) => collection.isDated);
}

export function pagePath(path: string, page: number): string {
  return page > 1 ? joinPath(path, 'page', String(page)) : path;
}

export function feedPath(base: CollectionBase): string {
  return joinPath(base.url, 'feed.xml');
}

export function authorPath(base: CollectionBase, slug: string): string {
  return joinPath(base.url, 'author', slug);
}

/** A taxonomy's address: below a collection, or with none for the whole site. */
export function taxonomyPath(
  { index }: Catalog,
  taxonomy: string,
  language: string,
  base: CollectionBase | undefined,
): string {
  const root = base?.url ?? index.languages.find(({ handle }) => handle === language)?.address ?? '/';
  return joinPath(root, index.taxonomies.get(taxonomy)?.segment ?? taxonomy);
}

export function termPath(
  catalog: Catalog,
  term: Term,
  language: string,
  base: CollectionBase | undefined,
): string {
  const segment = base?.collection.isDated ? BLOG_SEGMENTS[term.taxonomy] : undefined;
  if (!base || !segment) return joinPath(taxonomyPath(catalog, term.taxonomy, language, base), term.slug);
  const isFlat = catalog.index.settings.blog.links === 'flat' && isFlatAddressFree(catalog, term, base);
  return isFlat ? joinPath(base.url, term.slug) : joinPath(base.url, segment, term.slug);
}

/** A flat link is written only where following it leads to this term. */
function isFlatAddressFree(catalog: Catalog, { taxonomy, slug }: Term, base: CollectionBase): boolean {
  const { index } = catalog;
  const path = joinPath(base.url, slug);
  const listing = catalog.listing(base.collection.handle, base.language);
  const category = taxonomy === 'tags' ? catalog.terms(base.language).find('categories', slug) : undefined;
  const isOtherRoute =
    /^\d{4}$|^(page|author|tag|category)$/.test(slug) ||
    [...index.taxonomies.values()].some(({ segment }) => segment === slug);
  const isOtherPage =
    catalog.live(index.byAlias.get(path.toLowerCase())) ||
    [...index.bases, ...index.sections].some(({ url }) => url === path);
  return (
    !isOtherRoute &&
    !isOtherPage &&
    !isReservedPath(path, index.settings) &&
    !listing.bySlug.has(slug) &&
    !(category && listing.byTerm('categories').has(category.key))
  );
}
