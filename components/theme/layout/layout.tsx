import type { ReactNode } from 'react';
import type { Alternate } from '@/lib/site/pages/page';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Footer } from './footer';
import { Header } from './header';
import type { PageMeta } from './page-meta';

export interface LayoutProps extends ThemeProps {
  /** More tags for the head. */
  tags: ReactNode;
  meta?: PageMeta;
  /** Where logging in comes back to. */
  returnTo?: string | null;
  alternates?: Alternate[];
  children: ReactNode;
}

const PRELOADED_FONTS = [
  assets['newsreader-latin-wght-normal.woff2'],
  assets['inter-latin-wght-normal.woff2'],
];
export const LEAF_ICON = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path fill="#c2512a" d="M4 28C3 13 11 4 28 4c0 16-8 24-21 22l11-13Z"/></svg>')}`;

/** What surrounds every page of the site, your own included. */
export function Layout({
  theme,
  tags,
  meta,
  returnTo = null,
  alternates = [],
  children,
}: LayoutProps): ReactNode {
  return (
    <html lang={theme.language.locale} dir={theme.language.direction}>
      <head>
        {tags}
        <ThemeStyles />
        <link rel="icon" href={theme.iconUrl ?? LEAF_ICON} />
        {theme.feeds.map((feed) => (
          <link
            key={feed.url}
            rel="alternate"
            type="application/rss+xml"
            title={`${theme.title}: ${feed.title}`}
            href={theme.origin + feed.url}
          />
        ))}
        {/* Escaped so that no title can close the element. */}
        {meta && (
          <script
            type="application/ld+json"
            dangerouslySetInnerHTML={{ __html: JSON.stringify(meta.structured).replaceAll('<', '\\u003c') }}
          />
        )}
        {theme.isDevelopment && <script type="module" src={assets['live-reload.js']} />}
      </head>
      <body className="flex min-h-dvh flex-col bg-paper font-sans text-body antialiased">
        <a
          href="#main-content"
          className="button absolute start-4 top-3 z-20 -translate-y-20 focus:translate-y-0"
        >
          {theme.t('skip_to_content')}
        </a>
        {theme.isPreview && (
          <aside data-preview className="bg-ink px-5 py-2 text-center text-sm font-medium text-paper">
            {theme.t('preview_notice')}
          </aside>
        )}
        <Header theme={theme} returnTo={returnTo} alternates={alternates} />
        <main id="main-content" className="mx-auto w-full max-w-page grow px-5 pt-10 pb-20 sm:px-8 sm:pt-16">
          {children}
        </main>
        <Footer theme={theme} />
      </body>
    </html>
  );
}

/** React moves these into the head from wherever they stand. */
export function ThemeStyles(): ReactNode {
  return (
    <>
      <link rel="stylesheet" href={assets['theme.css']} precedence="theme" />
      {PRELOADED_FONTS.map((href) => (
        <link key={href} rel="preload" href={href} as="font" type="font/woff2" crossOrigin="" />
      ))}
    </>
  );
}
