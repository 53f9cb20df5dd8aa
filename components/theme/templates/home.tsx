import type { ReactNode } from 'react';
import type { HomePage } from '@/lib/site/pages/page';
import { EntryBody, Hero } from '../parts/entry-body';
import { LatestPosts, Masthead } from '../parts/latest-posts';
import { SubscribeBox } from '../parts/subscribe-box';
import type { ThemeProps } from '../theme';
import type { TemplateProps } from './registry';

/** "Home" is a name for editors. Readers get the site's. */
export function homeTitle(title: string, siteTitle: string): string {
  return /^(home ?(page)?|index)$/i.test(title) ? siteTitle : title;
}

export function HomeTemplate({ theme, page, comments, commentCounts, unlock }: TemplateProps): ReactNode {
  const { entry, latest } = page;
  return (
    <>
      <Masthead
        theme={theme}
        title={homeTitle(entry.title, theme.title)}
        description={entry.subtitle ?? entry.summary ?? theme.description}
      />
      <Hero entry={entry} />
      {(entry.shown.length + entry.gallery.length > 0 || unlock) && (
        <div className="max-w-text magazine:mx-auto">
          <EntryBody theme={theme} page={page} unlock={unlock} hasMargin={false} />
        </div>
      )}
      {latest && <LatestPosts theme={theme} latest={latest} commentCounts={commentCounts} />}
      {theme.hasNewsletter && (
        <div className="mt-14">
          <SubscribeBox theme={theme} />
        </div>
      )}
      {comments && <div className="max-w-text magazine:mx-auto">{comments}</div>}
    </>
  );
}

/** For a site with no entry at its home address. */
export function PlainHome({
  theme,
  page,
  commentCounts,
}: ThemeProps & { page: HomePage; commentCounts: Record<string, number> }): ReactNode {
  return (
    <>
      <Masthead theme={theme} title={theme.title} description={theme.description} />
      <LatestPosts theme={theme} latest={page.latest} commentCounts={commentCounts} />
      {page.latest.cards.length === 0 && <p className="mt-10 text-muted">{theme.t('nothing_yet')}</p>}
      {theme.hasNewsletter && (
        <div className="mt-14">
          <SubscribeBox theme={theme} />
        </div>
      )}
    </>
  );
}
