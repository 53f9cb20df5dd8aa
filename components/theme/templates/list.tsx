import type { ReactNode } from 'react';
import type { ListPage, TaxonomyPage } from '@/lib/site/pages/page';
import { CardRow } from '../parts/cards';
import { Dotted } from '../parts/entry-meta';
import { Breadcrumbs } from '../parts/links';
import { Pager } from '../parts/pager';
import { Chips, isEmpty, Sidebar, taxonomyTitle } from '../parts/sidebar';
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

/** A collection, or the part of it under one term, author or period. */
export function ListTemplate({
  theme,
  page,
  commentCounts,
}: ThemeProps & { page: ListPage; commentCounts: Record<string, number> }): ReactNode {
  const { subject, pagination, cards, sidebar } = page;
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
  const hasSidebar = !isEmpty(sidebar);
  return (
    <div className={hasSidebar ? undefined : 'mx-auto max-w-3xl'}>
      <header className="mb-10 max-w-3xl">
        <Breadcrumbs
          theme={theme}
          trail={[...(page.parent ? [page.parent] : []), ...(kind ? [{ title: kind, url: null }] : [])]}
        />
        <h1 dir="auto" className="headline text-[2.75rem] leading-[1.05] sm:text-6xl">
          {listHeading(theme, page)}
        </h1>
        {description && (
          <p dir="auto" className="mt-4 font-serif text-xl leading-normal text-muted sm:text-[1.375rem]">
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
      <div className={hasSidebar ? 'grid gap-x-20 gap-y-14 lg:grid-cols-[minmax(0,1fr)_15rem]' : undefined}>
        <div className="min-w-0">
          {cards.map((card) => (
            <CardRow key={card.id} theme={theme} card={card} commentCount={commentCounts[card.id]} />
          ))}
          {cards.length === 0 && (
            <p className="border-t border-rule py-7 text-muted">{theme.t('nothing_yet')}</p>
          )}
          <Pager theme={theme} pagination={pagination} />
        </div>
        {hasSidebar && <Sidebar theme={theme} sidebar={sidebar} currentUrl={pagination.urlOf(1)} />}
      </div>
    </div>
  );
}

/** All the terms of a taxonomy. */
export function TaxonomyTemplate({ theme, page }: ThemeProps & { page: TaxonomyPage }): ReactNode {
  return (
    <div className="mx-auto max-w-3xl">
      <Breadcrumbs theme={theme} trail={page.parent ? [page.parent] : []} />
      <h1 className="headline text-[2.75rem] leading-[1.05] sm:text-6xl">
        {taxonomyTitle(theme, page.handle, page.title)}
      </h1>
      <div className="my-10">
        {page.terms.length > 0 ? (
          <Chips terms={page.terms} />
        ) : (
          <p className="text-muted">{theme.t('nothing_yet')}</p>
        )}
      </div>
      <Pager theme={theme} pagination={page.pagination} />
    </div>
  );
}
