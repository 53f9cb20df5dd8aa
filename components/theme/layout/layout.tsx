import type { ReactNode } from 'react';
import type { Alternate } from '@/lib/site/pages/page';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Footer } from './footer';
import { Header } from './header';
import { OwnTags } from './own-tags';
import type { PageMeta } from './page-meta';
import { SiteSidebar } from './site-sidebar';
import { ThemeStyles } from './theme-styles';

export interface LayoutProps extends ThemeProps {
  /** More tags for the head. */
  tags: ReactNode;
  meta?: PageMeta;
  /** Where logging in comes back to. */
  returnTo?: string | null;
  alternates?: Alternate[];
  children: ReactNode;
}

/** The icon of a site that has none of its own. */
export function leafIcon(colour = '#c2512a'): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path fill="${colour}" d="M4 28C3 13 11 4 28 4c0 16-8 24-21 22l11-13Z"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** What surrounds every page of the site, your own included. */
export function Layout({
  theme,
  tags,
  meta,
  returnTo = null,
  alternates = [],
  children,
}: LayoutProps): ReactNode {
  const { design } = theme;
  return (
    <html
      lang={theme.language.locale}
      dir={theme.language.direction}
      data-preset={design.preset === 'journal' ? undefined : design.preset}
    >
      <head>
        {tags}
        <ThemeStyles design={design} />
        <link
          rel="icon"
          href={theme.iconUrl ?? leafIcon(design.hasAccent ? design.look.light.button : undefined)}
        />
        {design.iconUrl && <link rel="apple-touch-icon" href={design.iconUrl} />}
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
        <OwnTags theme={theme} />
      </head>
      <body className="flex min-h-dvh flex-col bg-paper font-sans text-body antialiased">
        <a
          href="#main-content"
          className="button absolute start-4 top-3 z-30 -translate-y-20 focus:translate-y-0"
        >
          {theme.t('skip_to_content')}
        </a>
        {theme.isPreview && (
          <aside data-preview className="bg-ink px-5 py-2 text-center text-sm font-medium text-paper">
            {theme.t('preview_notice')}
          </aside>
        )}
        <Header theme={theme} returnTo={returnTo} alternates={alternates} />
        {design.preset === 'manual' ? (
          <div className="mx-auto w-full max-w-page grow lg:flex">
            <SiteSidebar theme={theme} />
            {/* The room at its end is for a table of contents. */}
            <main
              id="main-content"
              className="min-w-0 grow px-5 pt-8 pb-20 sm:px-8 lg:px-12 lg:pt-10 xl:pe-68"
            >
              <div className="max-w-text max-xl:mx-auto">{children}</div>
            </main>
          </div>
        ) : (
          <main
            id="main-content"
            className="mx-auto w-full max-w-page grow px-5 pt-10 pb-20 sm:px-8 sm:pt-16"
          >
            {children}
          </main>
        )}
        <Footer theme={theme} />
      </body>
    </html>
  );
}
