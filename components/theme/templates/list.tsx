import type { ReactNode } from 'react';
import type { ListPage } from '@/lib/site/pages/page';
import { CardGrid, CardRow } from '../parts/cards';
import { Dotted } from '../parts/entry-meta';
import { Breadcrumbs } from '../parts/links';
import { Pager } from '../parts/pager';
import { isEmpty, Sidebar, taxonomyTitle } from '../parts/sidebar';
import { FieldList } from '../sections/field-view';
import type { Theme, ThemeProps } from '../theme';
import { homeTitle } from './home';

export function listHeading(theme: Theme, { subject, intro, pagination }: ListPage): string {
  if (subject.by === 'period')
    return subject.month ? theme.formatMonth(subject.year, subject.month, true) : String(subject.year);
  return pagination.urlOf(1) === theme.homeUrl
    ? homeTitle(intro?.title ?? theme.title, theme.title)
    : subject.title;
}

type Props = ThemeProps & { page: ListPage; commentCounts: Record<string, number> };

/** A collection, or the part of it under one term, author or period. */
export function ListTemplate(props: Props): ReactNode {
  const { theme, page } = props;
  const { preset } = theme.design;
  const sidebar = !isEmpty(page.sidebar) && (
    <Sidebar
      theme={theme}
      sidebar={page.sidebar}
      currentUrl={page.pagination.urlOf(1)}
      searchUrl={theme.exported ? null : page.searchUrl}
      isBelow={preset !== 'journal'}
    />
  );
  if (preset !== 'journal')
    return (
      <div>
        <ListHeader {...props} />
        <Posts {...props} isGrid={preset === 'magazine'} />
        {sidebar}
      </div>
    );
  if (!sidebar) return <NarrowListTemplate {...props} />;
  return (
    <div>
      <ListHeader {...props} />
      <div className="grid gap-x-20 gap-y-14 lg:grid-cols-[minmax(0,1fr)_15rem]">
        <Posts {...props} />
        {sidebar}
      </div>
    </div>
  );
}

/** One column, with no sidebar. */
export function NarrowListTemplate(props: Props): ReactNode {
  return (
    <div className="mx-auto max-w-3xl">
      <ListHeader {...props} />
      <Posts {...props} />
    </div>
  );
}

/** The full width of the page, with the posts in a grid. */
export function WideListTemplate(props: Props): ReactNode {
  return (
    <div>
      <ListHeader {...props} />
      <Posts {...props} isGrid />
    </div>
  );
}

function Posts({ theme, page, commentCounts, isGrid }: Props & { isGrid?: boolean }): ReactNode {
  const { cards, pagination } = page;
  return (
    <div className="min-w-0">
      {isGrid ? (
        <>
          <h2 className="sr-only">{theme.counted('posts', pagination.total)}</h2>
          <CardGrid theme={theme} cards={cards} commentCounts={commentCounts} columns={3} />
        </>
      ) : (
        cards.map((card) => (
          <CardRow key={card.id} theme={theme} card={card} commentCount={commentCounts[card.id]} />
        ))
      )}
      {cards.length === 0 && <p className="border-t border-rule py-7 text-muted">{theme.t('nothing_yet')}</p>}
      <Pager theme={theme} pagination={pagination} />
    </div>
  );
}

function ListHeader({ theme, page }: Props): ReactNode {
  const { subject, pagination } = page;
  const kind =
    subject.by === 'term'
      ? taxonomyTitle(theme, subject.taxonomy, subject.taxonomyTitle)
      : { author: theme.t('author'), period: theme.t('archive'), nothing: null, section: null }[subject.by];
  const intro =
    page.intro?.shown ??
    (subject.by === 'term' && subject.fields.content && pagination.page === 1
      ? [subject.fields.content]
      : []);
  const description = page.description ?? (page.url === theme.homeUrl ? theme.description : null);
  return (
    <header className="mb-10 max-w-3xl">
      <Breadcrumbs
        theme={theme}
        trail={[...(page.parent ? [page.parent] : []), ...(kind ? [{ title: kind, url: null }] : [])]}
      />
      <h1
        dir="auto"
        className="headline text-[2.75rem] leading-[1.05] sm:text-6xl manual:text-4xl manual:sm:text-[2.75rem]"
      >
        {listHeading(theme, page)}
      </h1>
      {description && (
        <p dir="auto" className="lead mt-4 text-muted">
          {description}
        </p>
      )}
      <Dotted
        className="mt-3"
        items={[
          kind && theme.counted('posts', pagination.total),
          pagination.page > 1 && theme.t('page_number', { page: pagination.page }),
        ]}
      />
      {intro.length > 0 && (
        <div className="mt-6">
          <FieldList theme={theme} fields={intro} />
        </div>
      )}
    </header>
  );
}
