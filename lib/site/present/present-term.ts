import type { Fields } from '@/lib/content/blueprints/field-value';
import { resolveFields } from '@/lib/content/blueprints/resolve-fields';
import { encodePath } from '@/lib/text/url-path';
import type { Term } from '../catalog/term-catalog';
import { termPath } from '../routes/addresses';
import { runHook } from '../hooks/run-hook';
import type { SiteView } from '../site-view';
import { declaredBlueprint } from './entry-blueprint';
import { Resolver } from './resolver';

export interface TermView {
  taxonomy: string;
  slug: string;
  title: string;
  fields: Fields;
}

export async function presentTerm(
  view: SiteView,
  { taxonomy, slug, title, data, file }: Term,
  language: string,
  url: string,
): Promise<TermView> {
  const blueprint = declaredBlueprint(view.index, `taxonomies/${taxonomy}`, data);
  const { lookups } = new Resolver(view, { entryId: null, file: file ?? '', language, url, isBrief: true });
  const fields = await resolveFields(blueprint?.fields ?? [], data, lookups, {
    inferRest: blueprint?.isOpenEnded ?? true,
  });
  return (
    await runHook(view, 'augmented', { kind: 'term' as const, term: { taxonomy, slug, title, fields } })
  ).term;
}

/** The terms that have a page, each with the way to its fields. */
export function publicTerms(
  view: SiteView,
  taxonomy: string,
  language: string,
): {
  key: string;
  slug: string;
  title: string;
  url: string;
  count: number;
  present: () => Promise<TermView>;
}[] {
  return [...view.catalog.terms(language).of(taxonomy).values()]
    .filter(({ file, entries }) => file !== null || entries.length > 0)
    .map((term) => {
      const path = termPath(view.catalog, term, language, undefined);
      return {
        key: term.key,
        slug: term.slug,
        title: term.title,
        url: encodePath(path),
        count: term.entries.length,
        present: () => presentTerm(view, term, language, path),
      };
    });
}
