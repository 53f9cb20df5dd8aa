import type { Language } from '@/lib/content/languages';
import { translator, type Translate } from '@/lib/text/translate';
import type { SiteView } from './site-view';

/** The site's own words for a language. Those of a page's own locale go over those of the site's. */
export function wordsOf(view: SiteView, language: Language): Record<string, string> {
  const byLocale = [language.locale.split('-')[0] ?? '', language.locale.toLowerCase()];
  const isSites = language === view.language(language.handle);
  const names = isSites ? [...byLocale, language.handle] : [language.handle, ...byLocale];
  return Object.assign({}, ...names.map((name) => view.index.words.get(name)));
}

/** Messages in one of the site's languages, or in its first. */
export function translatorFor(view: SiteView, handle?: string): Translate {
  const language = view.language(handle);
  return translator(wordsOf(view, language), language.locale);
}
