import type { ReactNode } from 'react';
import type { SiteCode } from '@/lib/site-code';
import type { Frame } from '@/lib/site/pages/page';
import type { ValueMap } from '@/lib/text/values';
import defaultWords from './words.json';

type Plural = 'posts' | 'comments' | 'results';
export type Word = keyof typeof defaultWords;

export interface RefusedForm {
  handle: string;
  values: ValueMap;
  /** By field. The key `_form` is for a fault of the whole. */
  errors: Record<string, string>;
}

/** What the server knows of the page that is being rendered. */
export interface RenderContext {
  /** The public address of the site. */
  origin: string;
  isDevelopment: boolean;
  currentUrl: string;
  /** For a guest, only the parameters that the cache knows of: ours, and those in `cache.parameters`. */
  query: URLSearchParams;
  exported: { liveUrl: string | null } | undefined;
  /** False in an export that names no live site, where no form can be sent. */
  hasServer: boolean;
  /** The handle of a form that has just been sent. */
  sentForm: string | null;
  /** Whether the member who is signed in gets the newsletter. */
  isSubscribed: boolean;
  /** Whether they joined with only an address, and have given no name since. */
  isNameless: boolean;
  /** Whoever is logged in to the control panel, if they may comment as staff. */
  staff: { name: string } | null;
  refusedForm: RefusedForm | undefined;
  code: SiteCode;
  toMarkup: (node: ReactNode) => string;
}

/** What every component is handed: the site around the page, and how to speak its language. */
export interface Theme extends Frame, RenderContext {
  t: (word: Word, values?: Record<string, string | number>) => string;
  counted: (word: Plural, count: number) => string;
  formatDate: (date: Date) => string;
  /** The day in the site's time zone, for a `datetime` attribute. */
  isoDay: (date: Date) => string;
  formatMonth: (year: number, month: number, withYear: boolean) => string;
}

export interface ThemeProps {
  theme: Theme;
}

// Making a formatter takes longer than rendering a page.
const formatters = new Map<string, Intl.DateTimeFormat>();

function format(date: Date | number, locale: string, options: Intl.DateTimeFormatOptions): string {
  const key = `${locale}${JSON.stringify(options)}`;
  let formatter = formatters.get(key);
  if (!formatter) formatters.set(key, (formatter = new Intl.DateTimeFormat(locale, options)));
  return formatter.format(date);
}

export function makeTheme(frame: Frame, context: RenderContext): Theme {
  const { words, timezone: timeZone } = frame;
  const { locale } = frame.language;
  const fill = (text: string, values: Record<string, string | number> = {}): string =>
    text.replace(/\{(\w+)\}/g, (slot, name: string) => String(values[name] ?? slot));
  const hasOwnWords = Object.keys(words).length > 0;
  return {
    t: (word, values) => fill(words[word] ?? defaultWords[word], values),
    // Not first, where a spread would give each theme a hidden class of its own.
    ...frame,
    ...context,
    counted: (word, count) => {
      const own = hasOwnWords
        ? (words[`${word}_${new Intl.PluralRules(locale).select(count)}`] ?? words[`${word}_other`])
        : undefined;
      return fill(own ?? defaultWords[`${word}_${count === 1 ? 'one' : 'other'}`], { count });
    },
    formatDate: (date) => format(date, locale, { dateStyle: 'long', timeZone }),
    isoDay: (date) => format(date, 'sv', { dateStyle: 'short', timeZone }),
    formatMonth: (year, month, withYear) =>
      format(Date.UTC(year, month - 1, 15), locale, {
        month: 'long',
        calendar: 'gregory',
        timeZone: 'UTC',
        ...(withYear && { year: 'numeric' }),
      }),
  };
}
