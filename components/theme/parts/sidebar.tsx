import type { ReactNode } from 'react';
import type { ArchiveYear, CountedLink, Sidebar as SidebarData } from '@/lib/site/pages/page';
import type { Theme, ThemeProps } from '../theme';
import { Icon } from './icon';

interface Placed extends ThemeProps {
  /** The first page of the list that is showing. */
  currentUrl: string;
}

const MOST_TERMS = 40;

export function isEmpty({ taxonomies, archive }: SidebarData): boolean {
  return taxonomies.length + archive.length === 0;
}

/** Tags and categories are among the theme's words, unless the site gave them other titles. */
export function taxonomyTitle({ t }: Theme, handle: string, title: string): string {
  return (handle === 'tags' || handle === 'categories') && title.toLowerCase() === handle ? t(handle) : title;
}

export function Sidebar({
  theme,
  sidebar,
  currentUrl,
  searchUrl,
  isBelow,
}: Placed & { sidebar: SidebarData; searchUrl?: string | null; isBelow?: boolean }): ReactNode {
  return (
    <aside
      aria-label={theme.t('browse')}
      className={`text-sm ${isBelow ? 'mt-16 grid sm:grid-cols-2 md:grid-cols-3 items-start gap-10 border-t border-rule pt-10' : 'space-y-10 lg:pt-1'}`}
    >
      {searchUrl && (
        <form action={searchUrl} className={`relative ${isBelow ? 'col-span-full max-w-sm' : ''}`}>
          <Icon
            name="search"
            className="pointer-events-none absolute start-3 top-1/2 size-4 -translate-y-1/2 text-muted"
          />
          <input
            type="search"
            name="q"
            aria-label={theme.t('search_list')}
            placeholder={theme.t('search_list')}
            dir="auto"
            className="input ps-9 text-sm"
          />
        </form>
      )}
      {sidebar.taxonomies.map(({ handle, title, url, terms }) => {
        const common = new Set(terms.toSorted((a, b) => b.count - a.count).slice(0, MOST_TERMS));
        const shown = terms.filter((term) => common.has(term) || term.url === currentUrl);
        return (
          <section key={handle}>
            <h2 className="eyebrow mb-3">{taxonomyTitle(theme, handle, title)}</h2>
            {handle === 'categories' ? (
              <Rows links={shown} currentUrl={currentUrl} />
            ) : (
              <Chips terms={shown} currentUrl={currentUrl} />
            )}
            {shown.length < terms.length && (
              <a href={url} className="link mt-4 inline-block">
                {theme.t('show_all', { count: terms.length })}
              </a>
            )}
          </section>
        );
      })}
      {sidebar.archive.length > 0 && (
        <Archive theme={theme} years={sidebar.archive} currentUrl={currentUrl} />
      )}
    </aside>
  );
}

export function Chips({
  terms,
  currentUrl,
}: {
  terms: (Omit<CountedLink, 'count'> & { count?: number })[];
  currentUrl?: string;
}): ReactNode {
  return (
    <ul className="flex flex-wrap gap-2">
      {terms.map(({ title, url, count }) => (
        <li key={url}>
          <a href={url} aria-current={url === currentUrl ? 'page' : undefined} className="chip">
            {title} {count !== undefined && <span className="text-xs tabular-nums opacity-75">{count}</span>}
          </a>
        </li>
      ))}
    </ul>
  );
}

function Rows({ links, currentUrl }: { links: CountedLink[]; currentUrl: string }): ReactNode {
  return (
    <ul>
      {links.map(({ title, url, count }) => (
        <li key={url}>
          <a
            href={url}
            aria-current={url === currentUrl ? 'page' : undefined}
            className="flex justify-between gap-4 py-1.5 hover:text-accent aria-[current]:font-semibold aria-[current]:text-accent"
          >
            {title} <span className="text-muted tabular-nums">{count}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}

function Archive({ theme, years, currentUrl }: Placed & { years: ArchiveYear[] }): ReactNode {
  const openYear = years.find(({ url }) => `${currentUrl}/`.startsWith(`${url}/`)) ?? years[0];
  return (
    <section>
      <h2 className="eyebrow mb-3">{theme.t('archive')}</h2>
      {years.map(({ year, url, count, months }) => (
        <details key={year} open={year === openYear?.year} className="group">
          <summary className="plain-summary flex items-center gap-1.5 py-1.5 font-medium text-ink hover:text-accent">
            {year}
            <Icon name="chevron" className="size-3.5 text-muted group-open:rotate-180" />
            <span className="ms-auto font-normal text-muted tabular-nums group-open:hidden">{count}</span>
          </summary>
          <div className="mb-2 border-s border-rule ps-4">
            <Rows
              currentUrl={currentUrl}
              links={[
                ...months.map((month) => ({ ...month, title: theme.formatMonth(year, month.month, false) })),
                { url, count, title: theme.t('all_of_year', { year }) },
              ]}
            />
          </div>
        </details>
      ))}
    </section>
  );
}
