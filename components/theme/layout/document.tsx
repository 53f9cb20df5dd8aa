import type { ReactNode } from 'react';
import type { LayoutProps } from './layout';
import type { PageMeta } from './page-meta';

export interface DocumentProps extends Omit<LayoutProps, 'tags'> {
  /** Null on the home page, which is named after the site alone. */
  title: string | null;
}

/** What a page says of itself. One with no `meta` is kept out of search engines. */
export interface Head {
  title: string | null;
  siteTitle: string;
  meta?: PageMeta;
}

/** The outermost element of every page. Its props go to the layout and the head, and its children become the body. */
export function Document({ children }: DocumentProps): ReactNode {
  return children;
}

export function fullTitle(title: string | null, siteTitle: string): string {
  return title && title !== siteTitle ? `${title} · ${siteTitle}` : siteTitle;
}

/** For plain HTML, the tags that Next writes from `generateMetadata`. */
export function HeadTags({ title, siteTitle, meta }: Head): ReactNode {
  const names = {
    description: meta?.description,
    robots: meta?.isIndexed ? null : 'noindex',
    'twitter:card': meta && (meta.image ? 'summary_large_image' : 'summary'),
    'twitter:title': meta?.title,
    'twitter:description': meta?.description,
    'twitter:image': meta?.image?.url,
  };
  const properties = meta && {
    'og:type': meta.isArticle ? 'article' : 'website',
    'og:site_name': siteTitle,
    'og:title': meta.title,
    'og:description': meta.description,
    'og:url': meta.url,
    'og:locale': meta.locale,
    'og:image': meta.image?.url,
    'og:image:alt': meta.image?.alt,
    'article:published_time': meta.publishedAt,
  };
  return (
    <>
      <meta charSet="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{fullTitle(title, siteTitle)}</title>
      {meta && <link rel="canonical" href={meta.canonical} />}
      {Object.entries(meta?.translations ?? {}).map(([locale, url]) => (
        <link key={locale} rel="alternate" hrefLang={locale} href={url} />
      ))}
      {Object.entries(names).map(
        ([name, content]) => content && <meta key={name} name={name} content={content} />,
      )}
      {Object.entries(properties ?? {}).map(
        ([property, content]) => content && <meta key={property} property={property} content={content} />,
      )}
    </>
  );
}
