import type { ReactNode } from 'react';
import type { Page } from '@/lib/site/pages/page';
import { Document } from './layout/document';
import { PageHead } from './layout/page-head';
import { taxonomyTitle } from './parts/sidebar';
import { homeTitle, PlainHome } from './templates/home';
import { listHeading, ListTemplate, TaxonomyTemplate } from './templates/list';
import { templateFor, type TemplateProps } from './templates/registry';

type ContentPageProps = Omit<TemplateProps, 'page'> & { page: Page };

/** Any page of the site's content, in the template that it calls for. */
export async function contentPage(props: ContentPageProps): Promise<ReactNode> {
  const { theme, page } = props;
  const [heading, body] = await drawn(props);
  const number = 'pagination' in page ? page.pagination.page : 1;
  const title = number > 1 ? `${heading} · ${theme.t('page_number', { page: number })}` : heading;
  return (
    <Document
      theme={theme}
      title={title}
      head={<PageHead theme={theme} page={page} title={title} />}
      returnTo={page.url}
      alternates={page.alternates}
    >
      {body}
    </Document>
  );
}

async function drawn({ page, ...props }: ContentPageProps): Promise<[heading: string, body: ReactNode]> {
  const { theme, commentCounts } = props;
  switch (page.kind) {
    case 'entry':
      return [
        page.role === 'home' ? homeTitle(page.entry.title, theme.title) : page.entry.title,
        await templateFor(page)({ ...props, page }),
      ];
    case 'home':
      return [theme.title, <PlainHome theme={theme} page={page} commentCounts={commentCounts} />];
    case 'list':
      return [
        listHeading(theme, page),
        <ListTemplate theme={theme} page={page} commentCounts={commentCounts} />,
      ];
    case 'taxonomy':
      return [taxonomyTitle(theme, page.handle, page.title), <TaxonomyTemplate theme={theme} page={page} />];
  }
}
