import type { EntryFacts } from '../access/gate';
import { encodePath } from '@/lib/text/url-path';
import type { SiteView } from '../site-view';
import type { Alternate } from './page';

/** One for each language that has pages; none where that is only one. `pathIn` finds the same page in a language. */
export function alternates(
  { index, catalog }: SiteView,
  pathIn: (language: string) => string | null | undefined,
): Alternate[] {
  const languages =
    index.languages.length > 1
      ? index.languages.filter(({ handle }) => catalog.pages(handle).length > 0)
      : [];
  if (languages.length < 2) return [];
  return languages.map((language) => {
    const path = pathIn(language.handle);
    return { language, url: encodePath(path ?? language.address), isTranslation: Boolean(path) };
  });
}

export async function entryAlternates(view: SiteView, facts: EntryFacts): Promise<Alternate[]> {
  if (view.index.languages.length === 1) return [];
  const versions = await view.visible(view.catalog.translationsOf(facts));
  const all = alternates(
    view,
    (language) => versions.find((version) => version.facts.language === language)?.facts.url,
  );
  if (await view.isLetIn()) return all;
  const translations = all.filter(({ isTranslation }) => isTranslation);
  return translations.length > 1 ? translations : [];
}
