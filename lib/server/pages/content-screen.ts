import type { CommentsProps } from '@/components/theme/comments/comments';
import type { Theme } from '@/components/theme/theme';
import { discussionOf } from '@/lib/comments/comment-rules';
import { countComments, readComments } from '@/lib/comments/read-comments';
import type { Page } from '@/lib/site/pages/page';
import type { EntryCard } from '@/lib/site/present/view-models';
import { unlockFor } from '../billing/offers';
import { returnAddress, type Visit } from '../http/visit';
import { screen, themePage, type Screen } from './screen';
import { themeFor } from './theme-for';

/** Joins a page with its comments, ready for the theme. */
export async function contentScreen(visit: Visit, page: Page, status: number): Promise<Screen> {
  const theme = await themeFor(visit, page.language, page.url);
  const cards = cardsOn(page);
  for (const { id } of [...cards, ...(page.kind === 'entry' ? [page.entry] : [])])
    visit.view.dependencies.comments.add(id);
  const call = themePage('ContentPage', {
    theme,
    page,
    site: visit.view,
    comments:
      page.kind === 'entry' && !theme.isPreview
        ? await commentsOn(visit, { id: page.entry.id, url: page.url }, theme)
        : null,
    commentCounts: await countComments(visit.runtime.site.database, cards),
    unlock:
      page.kind === 'entry' && page.refusal ? unlockFor(visit, page.refusal, page.url, page.entry.id) : null,
    returnTo: returnAddress(visit),
    isCounted: visit.view.settings.analytics.enabled && !theme.exported && !theme.isPreview,
  });
  return screen(visit, call, status);
}

function cardsOn(page: Page): EntryCard[] {
  if (page.kind === 'entry') return [...page.related, ...(page.latest?.cards ?? [])];
  return page.kind === 'home' ? page.latest.cards : page.kind === 'list' ? page.cards : [];
}

export async function commentsOn(
  { view, runtime, query }: Visit,
  entry: CommentsProps['entry'],
  theme: Theme,
): Promise<CommentsProps | null> {
  const discussion = await discussionOf(view, entry.id);
  if (discussion.outcome !== 'admitted') return null;
  const number = theme.exported ? 'all' : Number(query.get('comments'));
  const audience = view.settings.comments.guests ? 'anyone' : 'members';
  return {
    theme,
    entry,
    thread: await readComments(runtime.site.database, view, discussion, number),
    openTo: discussion.isOpen && theme.hasServer ? audience : 'nobody',
    replyTo: query.get('reply'),
    editing: query.get('edit'),
    isWaiting: query.get('comment') === 'pending',
  };
}
