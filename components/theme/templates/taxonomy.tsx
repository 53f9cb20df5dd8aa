import type { ReactNode } from 'react';
import type { TaxonomyPage } from '@/lib/site/pages/page';
import { Breadcrumbs } from '../parts/links';
import { Pager } from '../parts/pager';
import { Chips, taxonomyTitle } from '../parts/sidebar';
import type { ThemeProps } from '../theme';

type Props = ThemeProps & { page: TaxonomyPage };

/** All the terms of a taxonomy. */
export function TaxonomyTemplate(props: Props): ReactNode {
  return (
    <div className="mx-auto max-w-3xl">
      <Terms {...props}>
        <Chips terms={props.page.terms} />
      </Terms>
    </div>
  );
}

/** The full width of the page, with a tile for each term. */
export function WideTaxonomyTemplate(props: Props): ReactNode {
  return (
    <Terms {...props}>
      <ul className="grid gap-x-10 sm:grid-cols-2 lg:grid-cols-3">
        {props.page.terms.map(({ title, url, count }) => (
          <li key={url} className="min-w-0 border-t border-rule">
            <a href={url} className="group block py-6">
              <span dir="auto" className="headline block text-2xl transition-colors group-hover:text-accent">
                {title}
              </span>
              <span className="mt-1 block text-sm text-muted">{props.theme.counted('posts', count)}</span>
            </a>
          </li>
        ))}
      </ul>
    </Terms>
  );
}

function Terms({ theme, page, children }: Props & { children: ReactNode }): ReactNode {
  return (
    <>
      <Breadcrumbs theme={theme} trail={page.parent ? [page.parent] : []} />
      <h1 className="headline text-[2.75rem] leading-[1.05] sm:text-6xl manual:text-4xl manual:sm:text-[2.75rem]">
        {taxonomyTitle(theme, page.handle, page.title)}
      </h1>
      <div className="my-10">
        {page.terms.length > 0 ? children : <p className="text-muted">{theme.t('nothing_yet')}</p>}
      </div>
      <Pager theme={theme} pagination={page.pagination} />
    </>
  );
}
