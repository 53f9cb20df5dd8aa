import { Fragment, type ReactNode } from 'react';
import type { Pagination } from '@/lib/site/pages/page';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';

export function Pager({
  theme,
  pagination,
  label = theme.t('pagination'),
}: ThemeProps & { pagination: Pagination; label?: string }): ReactNode {
  const { page, pageCount, urlOf } = pagination;
  if (pageCount < 2) return null;
  const numbers = [...new Set([1, page - 1, page, page + 1, pageCount])].filter(
    (number) => number >= 1 && number <= pageCount,
  );
  const step = 'flex min-h-11 min-w-9 items-center gap-2 font-medium text-ink hover:text-accent';
  return (
    <nav
      aria-label={label}
      className="grid grid-cols-[1fr_auto_1fr] items-center border-t border-rule pt-6 text-sm"
    >
      {page > 1 && (
        <a href={urlOf(page - 1)} rel="prev" className={step}>
          <Icon name="arrow" className="size-4 ltr:rotate-180" />
          <span className="max-sm:sr-only">{theme.t('previous')}</span>
        </a>
      )}
      <div className="col-start-2 flex items-center text-muted">
        {numbers.map((number, at) => (
          <Fragment key={number}>
            {number - (numbers[at - 1] ?? 0) > 1 && (
              <span aria-hidden className="px-1">
                …
              </span>
            )}
            <a
              href={urlOf(number)}
              aria-label={theme.t('page_number', { page: number })}
              aria-current={number === page ? 'page' : undefined}
              className="grid size-9 place-items-center rounded-full tabular-nums hover:bg-wash aria-[current]:bg-ink aria-[current]:text-paper"
            >
              {number}
            </a>
          </Fragment>
        ))}
      </div>
      {page < pageCount && (
        <a href={urlOf(page + 1)} rel="next" className={`${step} justify-end`}>
          <span className="max-sm:sr-only">{theme.t('next')}</span>
          <Icon name="arrow" className="size-4 rtl:rotate-180" />
        </a>
      )}
    </nav>
  );
}
