import { makeLanguage, type Language } from '@/lib/content/languages';
import { pathOfAddress } from '@/lib/text/url-path';
import type { SiteView } from '../site-view';

/** The site's language, with the locale and the direction that the entry at this address states for itself. */
export async function pageLanguage(view: SiteView, ofSite: Language, url: string): Promise<Language> {
  if (!url) return ofSite;
  const { byUrl } = view.index;
  const path = pathOfAddress(url);
  const entry = byUrl.get(path) ?? byUrl.get(path.replace(/\/page\/\d+$/, '') || '/');
  // "en" on a site in en-GB asks for nothing else.
  if (!entry?.locale || `${ofSite.locale}-`.startsWith(`${entry.locale}-`)) return ofSite;
  if (!('facts' in (await view.admit(entry.id)))) return ofSite;
  return makeLanguage(ofSite.handle, ofSite.address, entry.locale, ofSite.name);
}
