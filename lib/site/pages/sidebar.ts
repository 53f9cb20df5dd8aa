import type { CollectionBase } from '@/lib/content/routes/place-entries';
import { encodePath, joinPath } from '@/lib/text/url-path';
import type { Catalog } from '../catalog/catalog';
import { authorPath, taxonomyPath, termPath } from '../routes/addresses';
import type { ArchiveYear, CountedLink, Sidebar } from './page';

export function sidebarOf(catalog: Catalog, base: CollectionBase): Sidebar {
  const { collection, language } = base;
  return catalog.memo(`sidebar/${collection.handle}/${language}`, () => ({
    taxonomies: collection.taxonomies
      .toSorted((a, b) => Number(b === 'categories') - Number(a === 'categories'))
      .map((handle) => ({
        handle,
        title: catalog.index.taxonomies.get(handle)?.title ?? handle,
        url: encodePath(taxonomyPath(catalog, handle, language, base)),
        terms: countedTerms(catalog, handle, language, base),
      }))
      .filter(({ terms }) => terms.length > 0),
    archive: collection.isDated ? archiveOf(catalog, base) : [],
  }));
}

/** A taxonomy's terms with their counts of listed entries: those in use in one collection, or all of the site's. */
export function countedTerms(
  catalog: Catalog,
  taxonomy: string,
  language: string,
  base: CollectionBase | undefined,
): CountedLink[] {
  return catalog.memo(`counted/${taxonomy}/${language}/${base?.collection.handle ?? ''}`, () => {
    const inCollection = base && catalog.listing(base.collection.handle, language).byTerm(taxonomy);
    return [...catalog.terms(language).of(taxonomy).values()].flatMap((term) => {
      const entries = inCollection ? inCollection.get(term.key) : term.entries;
      return entries
        ? {
            title: term.title,
            count: entries.length,
            url: encodePath(termPath(catalog, term, language, base)),
          }
        : [];
    });
  });
}

/** The addresses of a blog's years, months and authors. */
export function archivePaths(catalog: Catalog, base: CollectionBase): string[] {
  if (!base.collection.isDated) return [];
  const { byPeriod, byAuthor } = catalog.listing(base.collection.handle, base.language);
  return [
    ...[...byPeriod.keys()].filter(isFourDigitYear).map((period) => joinPath(base.url, period)),
    ...[...byAuthor.keys()].map((slug) => authorPath(base, slug)),
  ];
}

function isFourDigitYear(period: string): boolean {
  return /^\d{4}/.test(period);
}

function archiveOf(catalog: Catalog, base: CollectionBase): ArchiveYear[] {
  const { byPeriod } = catalog.listing(base.collection.handle, base.language);
  const periods = [...byPeriod.keys()].filter(isFourDigitYear).sort().reverse();
  const months = periods.filter((period) => period.includes('/'));
  if (months.length < catalog.index.settings.blog.archive_min_months) return [];
  const link = (period: string): { url: string; count: number } => ({
    url: encodePath(joinPath(base.url, period)),
    count: byPeriod.get(period)?.length ?? 0,
  });
  return periods
    .filter((period) => !period.includes('/'))
    .map((year) => ({
      year: Number(year),
      ...link(year),
      months: months
        .filter((month) => month.startsWith(year))
        .map((month) => ({ month: Number(month.slice(5)), ...link(month) })),
    }));
}
