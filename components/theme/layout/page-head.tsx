import type { ReactNode } from 'react';
import type { EntryPage, Page } from '@/lib/site/pages/page';
import type { ThemeProps } from '../theme';

interface PageHeadProps extends ThemeProps {
  page: Page;
  title: string;
}

/** What search engines and link previews read. */
export function PageHead({ theme, page, title }: PageHeadProps): ReactNode {
  const { origin } = theme;
  const entry = page.kind === 'entry' ? page.entry : null;
  const description = entry?.excerpt ?? (page.kind === 'list' ? page.description : null) ?? theme.description;
  const image = entry?.socialImage;
  const imageUrl = image ? new URL(image.url, origin).href : undefined;
  const isPost = page.kind === 'entry' && page.role === 'post';
  const translations = page.alternates.filter(({ isTranslation }) => isTranslation);
  const properties = {
    'og:type': isPost ? 'article' : 'website',
    'og:site_name': theme.title,
    'og:title': title,
    'og:description': description,
    'og:url': origin + page.url,
    'og:locale': theme.language.locale.replaceAll('-', '_'),
    'og:image': imageUrl,
    'og:image:alt': image?.alt,
    'article:published_time': isPost ? entry?.date?.toISOString() : null,
  };
  const names = {
    description,
    robots: page.kind === 'entry' && !page.isIndexed ? 'noindex' : null,
    'twitter:card': image ? 'summary_large_image' : 'summary',
    'twitter:title': title,
    'twitter:description': description,
    'twitter:image': imageUrl,
  };
  const structured = {
    '@context': 'https://schema.org',
    '@type': page.url === theme.homeUrl ? 'WebSite' : entry ? 'WebPage' : 'CollectionPage',
    ...{
      name: title,
      url: origin + page.url,
      inLanguage: theme.language.locale,
      description: description ?? undefined,
      image: imageUrl,
    },
    ...(isPost && postData(page, theme.title, origin)),
  };
  return (
    <>
      <link rel="canonical" href={origin + page.url} />
      {translations.length > 1 &&
        translations.map(({ language, url }) => (
          <link key={url} rel="alternate" hrefLang={language.locale} href={origin + url} />
        ))}
      {Object.entries(names).map(
        ([name, content]) => content && <meta key={name} name={name} content={content} />,
      )}
      {Object.entries(properties).map(
        ([property, content]) => content && <meta key={property} property={property} content={content} />,
      )}
      {/* Escaped so that no title can close the element. */}
      <script
        type="application/ld+json"
        dangerouslySetInnerHTML={{ __html: JSON.stringify(structured).replaceAll('<', '\\u003c') }}
      />
    </>
  );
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
