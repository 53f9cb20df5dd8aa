import type { EntryPage, Page } from '@/lib/site/pages/page';
import type { Theme } from '../theme';

/** What search engines and link previews read. Every address is absolute. */
export interface PageMeta {
  title: string;
  description?: string;
  url: string;
  canonical: string;
  /** By locale, this page included. Empty where it has no translation. */
  translations: Record<string, string>;
  locale: string;
  image?: { url: string; alt?: string };
  isArticle: boolean;
  publishedAt?: string;
  isIndexed: boolean;
  /** Its schema.org description. */
  structured: object;
}

export function pageMeta(theme: Theme, page: Page, title: string): PageMeta {
  const { origin } = theme;
  const entry = page.kind === 'entry' ? page.entry : null;
  const description =
    (entry?.searchKeys?.description ??
      entry?.excerpt ??
      (page.kind === 'list' ? page.description : null) ??
      theme.description) ||
    undefined;
  const picture = entry?.socialImage ?? drawnPicture(theme, page, title);
  const image = picture
    ? { url: new URL(picture.url, origin).href, alt: picture.alt || undefined }
    : undefined;
  const isArticle = page.kind === 'entry' && page.role === 'post';
  const translations = page.alternates.filter(({ isTranslation }) => isTranslation);
  const url = origin + page.url;
  return {
    ...{ title, description, url, image, isArticle },
    canonical: entry?.searchKeys?.canonicalUrl?.replace(/^\//, `${origin}/`) ?? url,
    translations: Object.fromEntries(
      translations.length > 1 ? translations.map((other) => [other.language.locale, origin + other.url]) : [],
    ),
    locale: theme.language.locale.replaceAll('-', '_'),
    publishedAt: isArticle ? entry?.date?.toISOString() : undefined,
    isIndexed: page.kind !== 'entry' || page.isIndexed,
    structured: {
      '@context': 'https://schema.org',
      '@type': page.url === theme.homeUrl ? 'WebSite' : entry ? 'WebPage' : 'CollectionPage',
      ...{ name: title, url, inLanguage: theme.language.locale, description, image: image?.url },
      ...(isArticle && postData(page, theme.title, origin)),
    },
  };
}

/** An export renders them all at once, so there the older posts share the site's. */
function drawnPicture(theme: Theme, page: Page, title: string): { url: string; alt: string } | null {
  const own = page.kind === 'entry' ? page.sharingImage : null;
  if (own && (own.isRecent || !theme.exported)) return { url: own.url, alt: title };
  return own || page.url === theme.homeUrl ? { url: theme.design.sharingImageUrl, alt: theme.title } : null;
}

function postData({ entry, url }: EntryPage, publisher: string, origin: string): object {
  return {
    '@type': 'BlogPosting',
    headline: entry.title,
    mainEntityOfPage: origin + url,
    datePublished: entry.date?.toISOString(),
    dateModified: entry.updatedAt?.toISOString(),
    author: entry.authors.map((author) => ({
      '@type': 'Person',
      name: author.title,
      url: author.url ? origin + author.url : undefined,
    })),
    publisher: { '@type': 'Organization', name: publisher },
    keywords: entry.terms.tags?.map(({ title }) => title),
    isAccessibleForFree: !entry.isProtected,
  };
}
