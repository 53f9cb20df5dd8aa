import type { EntryFacts } from '../access/gate';
import type { Link } from '@/lib/content/blueprints/field-value';
import { encodePath } from '@/lib/text/url-path';
import { authorPath, baseOf, termPath } from '../routes/addresses';
import type { SiteView } from '../site-view';
import type { EntryCard } from './view-models';

/** A term or an author is linked only where the page behind the link has something on it. */
export async function labelLinks(
  view: SiteView,
  facts: EntryFacts,
): Promise<Pick<EntryCard, 'authors' | 'terms'>> {
  const { catalog } = view;
  const isLetIn = await view.isLetIn();
  const base = baseOf(catalog, facts.collection, facts.language);
  const listing = catalog.listing(facts.collection, facts.language);
  const authors = facts.authors.map(({ slug, title }) => ({
    title,
    url: base?.collection.isDated && listing.byAuthor.has(slug) ? encodePath(authorPath(base, slug)) : null,
  }));
  const terms = Object.entries(facts.terms).map(([taxonomy, labels]): [string, Link[]] => [
    taxonomy,
    labels.map(({ slug, title }) => {
      const page = termPage(view, facts, taxonomy, slug);
      // A term with no file is spelt as the oldest entry has it, and that one may be closed.
      return { title: page && (isLetIn || page.hasFile) ? page.title : title, url: page?.url ?? null };
    }),
  ]);
  return { authors, terms: Object.fromEntries(terms) };
}

/** By the address of each of an entry's terms, how many are listed there. None for whom those lists are closed. */
export async function termCounts(view: SiteView, facts: EntryFacts): Promise<Record<string, number>> {
  if (!(await view.isLetIn())) return {};
  const pages = Object.entries(facts.terms).flatMap(([taxonomy, labels]) =>
    labels.flatMap(({ slug }) => termPage(view, facts, taxonomy, slug) ?? []),
  );
  return Object.fromEntries(pages.map(({ url, count }) => [url, count]));
}

/** The term's list below the entry's collection, or else that of the whole site. */
function termPage(
  { catalog }: SiteView,
  { collection, language }: EntryFacts,
  taxonomy: string,
  slug: string,
): { title: string; hasFile: boolean; url: string; count: number } | null {
  const term = catalog.terms(language).of(taxonomy).get(slug);
  if (!term) return null;
  const base = baseOf(catalog, collection, language);
  const below = base?.hasList ? catalog.listing(collection, language).byTerm(taxonomy).get(slug) : undefined;
  return {
    title: term.title,
    hasFile: term.file !== null,
    url: encodePath(termPath(catalog, term, language, below && base)),
    count: (below ?? term.entries).length,
  };
}
