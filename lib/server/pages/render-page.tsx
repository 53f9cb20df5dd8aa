import type { ReactNode } from 'react';
import { Comments } from '@/components/theme/comments/comments';
import { contentPage } from '@/components/theme/content-page';
import type { Theme } from '@/components/theme/theme';
import { discussionOf } from '@/lib/comments/comment-rules';
import { countComments, readComments } from '@/lib/comments/read-comments';
import type { EntryPage, Page } from '@/lib/site/pages/page';
import type { EntryCard } from '@/lib/site/present/view-models';
import { html, themeFor } from '../http/responses';
import { returnAddress, type Visit } from '../http/visit';
import { detourFor } from './detour';

/** Joins a page with its comments, and hands both to the theme. */
export async function renderPage(visit: Visit, page: Page, status: number): Promise<Response> {
  const theme = await themeFor(visit, page.language, page.url);
  const refusal = page.kind === 'entry' ? page.refusal : null;
  const cards = cardsOn(page);
  for (const { id } of [...cards, ...(page.kind === 'entry' ? [page.entry] : [])])
    visit.view.dependencies.comments.add(id);
  const document = await contentPage({
    theme,
    page,
    site: visit.view,
    comments: page.kind === 'entry' && !theme.isPreview ? await commentsOn(visit, page, theme) : null,
    commentCounts: await countComments(visit.runtime.site.database, cards),
    unlock: refusal && { url: theme.hasServer ? detourFor(refusal, page.url, visit) : null },
    returnTo: returnAddress(visit),
  });
  return html(document, status);
}

function cardsOn(page: Page): EntryCard[] {
  if (page.kind === 'entry') return [...page.related, ...(page.latest?.cards ?? [])];
  return page.kind === 'home' ? page.latest.cards : page.kind === 'list' ? page.cards : [];
}

async function commentsOn(
  { view, runtime, query }: Visit,
  page: EntryPage,
  theme: Theme,
): Promise<ReactNode> {
  const discussion = await discussionOf(view, page.entry.id);
  if (discussion.outcome !== 'admitted') return null;
  return (
    <Comments
      theme={theme}
      entry={{ id: page.entry.id, url: page.url }}
      thread={await readComments(
        runtime.site.database,
        view,
        discussion,
        theme.exported ? 'all' : Number(query.get('comments')),
      )}
      openTo={
        !discussion.isOpen || !theme.hasServer
          ? 'nobody'
          : view.settings.comments.guests
            ? 'anyone'
            : 'members'
      }
      replyTo={query.get('reply')}
      editing={query.get('edit')}
      isWaiting={query.get('comment') === 'pending'}
    />
  );
}
