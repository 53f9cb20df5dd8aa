import type { ReactNode } from 'react';
import type { SearchScope } from '@/lib/site/pages/search-scope';
import type { SearchAnswer, searchFilters } from '@/lib/search/search-site';
import { Document } from '../layout/document';
import { Day, Dotted } from '../parts/entry-meta';
import { Breadcrumbs } from '../parts/links';
import { Pager } from '../parts/pager';
import type { ThemeProps } from '../theme';

interface SearchPageProps extends ThemeProps {
  query: URLSearchParams;
  answer: SearchAnswer;
  filters: ReturnType<typeof searchFilters>;
  /** Set where only one collection is searched. */
  scope?: SearchScope | null;
}

export function SearchPage({ theme, query, answer, filters, scope }: SearchPageProps): ReactNode {
  const { t } = theme;
  const address = scope?.url ?? '/search';
  const choices = scope ? (['term'] as const) : (['collection', 'term', 'language'] as const);
  const typed = query.get('q')?.trim() ?? '';
  const kept = [...query].filter(([name, value]) => value && ['q', 'index', ...choices].includes(name));
  const urlOf = (page: number): string =>
    `${address}?${new URLSearchParams(page > 1 ? [...kept, ['page', String(page)]] : kept)}`;
  return (
    <Document theme={theme} title={typed ? `${typed} · ${t('search')}` : t('search')}>
      <div className="mx-auto max-w-3xl">
        {scope && <Breadcrumbs theme={theme} trail={[scope.list]} />}
        <h1 className="headline text-[2.75rem] leading-[1.05] sm:text-6xl">{t('search')}</h1>
        <form role="search" action={address} className="mt-8 flex flex-wrap gap-2">
          {query.get('index') && <input type="hidden" name="index" value={query.get('index') ?? ''} />}
          <input
            type="search"
            name="q"
            defaultValue={typed}
            aria-label={t(scope ? 'search_list' : 'search_for')}
            dir="auto"
            autoFocus={!typed}
            className="input w-auto min-w-0 grow basis-60"
          />
          {choices.map(
            (name) =>
              filters[name].length > 1 && (
                <select
                  key={name}
                  name={name}
                  defaultValue={query.get(name) ?? ''}
                  aria-label={t(`search_any_${name}`)}
                  className="input w-auto max-w-40 grow text-sm sm:grow-0"
                >
                  <option value="">{t(`search_any_${name}`)}</option>
                  {filters[name].map(([value, label]) => (
                    <option key={value} value={value}>
                      {label}
                    </option>
                  ))}
                </select>
              ),
          )}
          <button className="button">{t('search')}</button>
        </form>
        <p role="status" className="my-6 text-sm text-muted">
          {typed && (answer.total > 0 ? theme.counted('results', answer.total) : t('search_nothing'))}{' '}
          {answer.state !== 'ready' && <strong className="text-warn">{t(`search_${answer.state}`)}</strong>}{' '}
          {scope && typed && (
            <a href={`/search?${new URLSearchParams({ q: typed })}`} className="link ms-2">
              {t('search_everywhere')}
            </a>
          )}
        </p>
        <div id="search-results">
          {answer.results.map(({ url, title, snippet, date, isLocked }, rank) => (
            <article key={rank} className="search-result">
              <h2>
                <a href={url} dir="auto">
                  {title}
                </a>
              </h2>
              <p dir="auto" dangerouslySetInnerHTML={{ __html: snippet }} />
              <Dotted
                className="mt-2"
                items={[date && <Day theme={theme} date={date} />, isLocked && t('search_locked')]}
              />
            </article>
          ))}
        </div>
        <Pager theme={theme} pagination={{ ...answer, urlOf }} />
      </div>
    </Document>
  );
}
