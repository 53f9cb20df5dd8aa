import { IANAZone } from 'luxon';
import { parseLocale, type Settings } from '@/lib/config/settings';
import { asMap, isBlank, lowerCaseKeys, type ValueMap } from '@/lib/text/values';
import type { Generator } from './generator';
import { toAddress } from './paths';

const MOST_PER_PAGE = 500;

/** The old tool's settings fill in whatever `site.yaml`, which holds `stated`, leaves out. */
export function withProjectSettings(
  own: Settings,
  generator: Generator | null,
  stated: ValueMap = {},
): Settings {
  if (!generator) return own;
  const { title, description, timezone, locale, perPage, emoji, smartQuotes } = generator.site;
  const isPerPageFree = isBlank(lowerCaseKeys(asMap(stated.blog)).per_page);
  const isUsable = Number.isInteger(perPage) && Number(perPage) > 0 && Number(perPage) <= MOST_PER_PAGE;
  const markdown = lowerCaseKeys(asMap(stated.markdown));
  return {
    ...own,
    markdown: {
      ...own.markdown,
      ...(emoji && isBlank(markdown.emoji) && { emoji }),
      ...(smartQuotes && isBlank(markdown.smart_quotes) && { smart_quotes: smartQuotes }),
    },
    title: own.title ?? title ?? undefined,
    description: own.description ?? description?.replace(/\s+/g, ' ') ?? undefined,
    timezone:
      isBlank(stated.timezone) && timezone && IANAZone.isValidZone(timezone) ? timezone : own.timezone,
    locale: (isBlank(stated.locale) && locale && parseLocale(locale)) || own.locale,
    blog: isPerPageFree && isUsable ? { ...own.blog, per_page: Number(perPage) } : own.blog,
  };
}

/** The site's name in one of its further languages, where `site.yaml` gives none. */
export function titleIn(generator: Generator | null, language: string): string | null {
  if (!generator || generator.ownSettings.title !== undefined) return null;
  return generator.languages?.find(({ code }) => code === language)?.title ?? null;
}

/** The path below which the old site was served, such as `/project`; `/` where it had a domain to itself. */
export function oldBasePath({ site: { url, basePath } }: Generator): string {
  const inUrl = url && URL.canParse(url) ? new URL(url).pathname : url?.startsWith('/') ? url : '';
  return toAddress(basePath && !/^https?:/.test(basePath) && basePath !== '/' ? basePath : inUrl);
}

/** The old site's origin, where it had one to itself. Looseleaf serves from the root of a domain. */
export function oldOrigin(generator: Generator | null): string | null {
  const url = generator?.site.url;
  if (!url || !/^https?:/.test(url) || !URL.canParse(url) || oldBasePath(generator) !== '/') return null;
  const { origin, hostname } = new URL(url);
  return /^(localhost|127\.|0\.0\.0\.0)/.test(hostname) ? null : origin;
}
