import { asText, type ValueMap } from '@/lib/text/values';
import { findValue, KEYS } from './entry-keys';

/** What an entry says to search engines and link previews, where that is not its title, summary and address. */
export interface SearchKeys {
  title: string | null;
  description: string | null;
  /** A whole address, or a path on this site. */
  canonicalUrl: string | null;
}

/** Null where it says none of this. `own` is without what it inherits: a translation is not a copy of its origin. */
export function readSearchKeys(own: ValueMap): SearchKeys | null {
  const title = asText(findValue(own, KEYS.metaTitle));
  const description = asText(findValue(own, KEYS.metaDescription));
  const canonicalUrl = toCanonicalUrl(asText(findValue(own, KEYS.canonicalUrl)) ?? '');
  return (title ?? description ?? canonicalUrl) ? { title, description, canonicalUrl } : null;
}

/** Null for what a search engine could not follow. */
export function toCanonicalUrl(typed: string): string | null {
  if (!/^(https?:\/\/|\/(?![/\\]))\S*$/i.test(typed) || !URL.canParse(typed, 'https://site')) return null;
  const { href, pathname, search } = new URL(typed, 'https://site');
  return typed.startsWith('/') ? pathname.replace(/^\/+/, '/') + search : href;
}
