import type { ReactNode } from 'react';
import type { SearchAnswer, searchFilters } from '@/lib/search/search-site';
import { Document } from '../layout/document';
import { Day, Dotted } from '../parts/entry-meta';
import { Pager } from '../parts/pager';
import type { ThemeProps } from '../theme';

interface SearchPageProps extends ThemeProps {
  query: URLSearchParams;
  answer: SearchAnswer;
  filters: ReturnType<typeof searchFilters>;
}

export function SearchPage({ theme, query, answer, filters }: SearchPageProps): ReactNode {
  const { t } = theme;
  const typed = query.get('q')?.trim() ?? '';
  const kept = [...query].filter(
    ([name, value]) => value && ['q', 'index', ...Object.keys(filters)].includes(name),
  );
  const urlOf = (page: number): string =>
    `/search?${new URLSearchParams(page > 1 ? [...kept, ['page', String(page)]] : kept)}`;
  return (
    <Document theme={theme} title={typed ? `${typed} · ${t('search')}` : t('search')}>
      <div className="mx-auto max-w-3xl">
        <h1 className="headline text-[2.75rem] leading-[1.05] sm:text-6xl">{t('search')}</h1>
        <form role="search" action="/search" className="mt-8 flex flex-wrap gap-2">
          {query.get('index') && <input type="hidden" name="index" value={query.get('index') ?? ''} />}
          <input
            type="search"
            name="q"
            defaultValue={typed}
            aria-label={t('search_for')}
            dir="auto"
            autoFocus={!typed}
            className="input w-auto min-w-0 grow basis-60"
          />
          {(['collection', 'term', 'language'] as const).map(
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
          {answer.state !== 'ready' && <strong className="text-warn">{t(`search_${answer.state}`)}</strong>}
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
