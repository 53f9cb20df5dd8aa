import type { DateTime } from 'luxon';
import { own } from '@/lib/text/values';
import { toAddress } from './paths';

const STYLES: Record<string, string> = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  weekdate: '/:categories/:year/W:week/:short_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
};

const DATE_FORMATS: Record<string, string> = {
  ...{ year: 'yyyy', short_year: 'yy', month: 'MM', i_month: 'M', short_month: 'MMM', long_month: 'MMMM' },
  ...{ day: 'dd', i_day: 'd', y_day: 'ooo', w_year: 'kkkk', week: 'WW', w_day: 'E' },
  ...{ short_day: 'EEE', long_day: 'EEEE', hour: 'HH', minute: 'mm', second: 'ss' },
};

export interface Placeholders {
  collection: string;
  /** Without extension in a collection; the folder alone for a page. */
  path: string;
  basename: string;
  slug: string;
  categories: string[];
  date: DateTime | null;
}

export function postPattern(style: string): string {
  return own(STYLES, style) ?? style;
}

/** What the site's permalink style puts at the end of a page's address. */
export function pageSuffix(style: string): string {
  return /(\/|:output_ext)$/.exec(postPattern(style))?.[0] ?? '';
}

/** Null where the pattern needs a date, and there is none. */
export function jekyllAddress(pattern: string, values: Placeholders): string | null {
  const { collection, path, basename, slug, categories, date } = values;
  const texts: Record<string, string> = {
    ...{ collection, path, basename, output_ext: '.html', name: plainSlug(basename), slug: plainSlug(slug) },
    title: hyphenate(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(plainSlug))].join('/'),
  };
  let lacksDate = false;
  const filled = pattern.replace(/:([a-z_]*[a-z])/g, (whole, name: string) => {
    const format = own(DATE_FORMATS, name);
    if (format && !date) lacksDate = true;
    return (format ? date?.toFormat(format) : own(texts, name)) ?? whole;
  });
  // With no extension, Jekyll writes such a page to index.html.
  return lacksDate ? null : toAddress(filled.replace(/\/index$/, ''));
}

function plainSlug(text: string): string {
  return hyphenate(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
}

function hyphenate(text: string, others: RegExp): string {
  return text.replace(others, '-').replace(/^-|-$/g, '');
}
