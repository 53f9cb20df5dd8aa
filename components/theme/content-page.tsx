import type { ReactNode } from 'react';
import type { Page } from '@/lib/site/pages/page';
import { Comments, type CommentsProps } from './comments/comments';
import { Document } from './layout/document';
import { pageMeta } from './layout/page-meta';
import { taxonomyTitle } from './parts/sidebar';
import { ViewCounter } from './parts/view-counter';
import { homeTitle, PlainHome } from './templates/home';
import { listHeading } from './templates/list';
import { listTemplateFor, taxonomyTemplateFor } from './templates/list-registry';
import { templateFor, type TemplateProps } from './templates/registry';
import type { ThemeProps } from './theme';

type AnyTemplateProps = Omit<TemplateProps, 'page'> & { page: Page };
type ContentPageProps = Omit<AnyTemplateProps, 'comments'> & {
  comments: CommentsProps | null;
  isCounted?: boolean;
};

/** Any page of the site's content, in the template that it calls for. */
export async function ContentPage({ comments, isCounted, ...props }: ContentPageProps): Promise<ReactNode> {
  const { theme, page } = props;
  const [heading, body] = await drawn({ ...props, comments: comments && <Comments {...comments} /> });
  const number = 'pagination' in page ? page.pagination.page : 1;
  const title = number > 1 ? `${heading} · ${theme.t('page_number', { page: number })}` : heading;
  return (
    <Document
      theme={theme}
      title={title}
      meta={pageMeta(theme, page, title)}
      returnTo={page.url}
      alternates={page.alternates}
    >
      {body}
      {isCounted && <ViewCounter page={page} />}
    </Document>
  );
}

/** The frame of a page of the app's own, which Next fills. */
export function OwnPage({ theme }: ThemeProps): ReactNode {
  return (
    <Document theme={theme} title={null} returnTo={theme.currentUrl}>
      {null}
    </Document>
  );
}

async function drawn({ page, ...props }: AnyTemplateProps): Promise<[heading: string, body: ReactNode]> {
  const { theme, commentCounts } = props;
  switch (page.kind) {
    case 'entry':
      return [
        page.entry.searchKeys?.title ??
          (page.role === 'home' ? homeTitle(page.entry.title, theme.title) : page.entry.title),
        await templateFor(page)({ ...props, page }),
      ];
    case 'home':
      return [theme.title, <PlainHome theme={theme} page={page} commentCounts={commentCounts} />];
    case 'list':
      return [listHeading(theme, page), await listTemplateFor(page)({ ...props, page })];
    case 'taxonomy':
      return [
        taxonomyTitle(theme, page.handle, page.title),
        await taxonomyTemplateFor(page)({ ...props, page }),
      ];
  }
}
