import type { ReactNode } from 'react';
import assets from '../generated/assets.json';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';

/** The script may fill these before React has hydrated the page, which must then leave them as they are. */
const FILLED_BY_SCRIPT = { dangerouslySetInnerHTML: { __html: '' }, suppressHydrationWarning: true };

/** A link to the search page, which a script turns into a box that answers as one types. */
export function SearchBox({ theme }: ThemeProps): ReactNode {
  const label = theme.t('search');
  return (
    <>
      <a
        href="/search?q="
        data-search={theme.exported ? 'exported' : 'live'}
        aria-label={label}
        aria-keyshortcuts="/"
        className="grid size-9 place-items-center rounded-md text-muted hover:text-ink manual:lg:flex manual:lg:w-36 manual:xl:w-72 manual:lg:gap-2 manual:lg:border manual:lg:border-rule manual:lg:bg-wash manual:lg:px-3"
      >
        <Icon name="search" className="size-[1.125rem]" />
        {theme.design.preset === 'manual' && <span className="text-sm max-lg:hidden">{label}</span>}
      </a>
      <dialog
        aria-label={label}
        data-nothing={theme.t('search_nothing')}
        className="mx-auto mt-[10vh] w-[calc(100%-2rem)] max-w-xl rounded-xl border border-rule bg-sheet text-body shadow-2xl backdrop:bg-black/40"
      >
        <form action="/search" className="p-3">
          <input
            type="search"
            name="q"
            role="combobox"
            aria-label={theme.t('search_for')}
            aria-expanded="false"
            aria-controls="search-matches"
            aria-autocomplete="list"
            placeholder={theme.t('search_for')}
            autoComplete="off"
            dir="auto"
            className="input"
          />
          <div
            id="search-matches"
            role="listbox"
            aria-label={label}
            className="search-matches"
            {...FILLED_BY_SCRIPT}
          />
          <p role="status" className="px-3 pt-3 text-sm text-muted empty:hidden" {...FILLED_BY_SCRIPT} />
        </form>
      </dialog>
      <script type="module" src={assets['search.js']} />
    </>
  );
}
