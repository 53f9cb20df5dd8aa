import { parseLocale } from '@/lib/config/settings';
import { asText, type ValueMap } from '@/lib/text/values';
import { findValue } from './entry-keys';

const NAMES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

/** The tag under `language` or `lang`. Null for what is no tag of a human language, such as `rust`. */
export function readLocale(data: ValueMap): string | null {
  for (const key of ['language', 'lang']) {
    const stated = asText(findValue(data, [key]));
    const locale = stated && parseLocale(stated);
    if (locale && NAMES.of(locale.split('-')[0] ?? '')) return locale;
  }
  return null;
}
