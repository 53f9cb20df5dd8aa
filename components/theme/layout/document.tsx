import type { ReactNode } from 'react';
import type { Alternate } from '@/lib/site/pages/page';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Footer } from './footer';
import { Header } from './header';

export interface DocumentProps extends ThemeProps {
  /** Null on the home page, which is named after the site alone. */
  title: string | null;
  /** More tags for the head. A page without them is kept out of search engines. */
  head?: ReactNode;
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

export function Document({
  theme,
  title,
  head,
  returnTo = null,
  alternates = [],
  children,
}: DocumentProps): ReactNode {
  return (
    <html lang={theme.language.locale} dir={theme.language.direction}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title && title !== theme.title ? `${title} · ${theme.title}` : theme.title}</title>
        <link rel="stylesheet" href={assets['theme.css']} />
        {PRELOADED_FONTS.map((href) => (
          <link key={href} rel="preload" href={href} as="font" type="font/woff2" crossOrigin="" />
        ))}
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
        {head ?? <meta name="robots" content="noindex" />}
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
