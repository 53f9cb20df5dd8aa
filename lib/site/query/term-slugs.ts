import { termSlug } from '@/lib/text/slug';
import type { SiteView } from '../site-view';

/** The slugs by which entries name these terms, in any language. */
export function termSlugs({ catalog, index }: SiteView, taxonomy: string, terms: string[]): string[] {
  const keys = index.languages.flatMap(({ handle }) =>
    terms.map(
      (term) =>
        catalog.terms(handle).find(taxonomy, term)?.key ??
        termSlug(term, { romanise: index.layout === 'structured' }),
    ),
  );
  return [...new Set(keys)];
}
