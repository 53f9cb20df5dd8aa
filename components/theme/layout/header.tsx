import type { ReactNode } from 'react';
import type { Alternate, NavigationItem } from '@/lib/site/pages/page';
import { Icon } from '../parts/icon';
import { MenuLink, MenuTree } from '../parts/menu-tree';
import { SearchBox } from '../parts/search-box';
import { withReturn } from '../parts/with-return';
import type { ThemeProps } from '../theme';

interface HeaderProps extends ThemeProps {
  returnTo: string | null;
  alternates: Alternate[];
}

export function Header({ theme, returnTo, alternates }: HeaderProps): ReactNode {
  return (
    <header className="border-b border-rule print:hidden">
      <div className="relative mx-auto grid max-w-page grid-cols-[1fr_auto] items-center gap-x-7 px-5 py-3 text-[0.9375rem] sm:px-8 md:flex md:py-4">
        <a href={theme.homeUrl} className="headline min-w-0 pt-1 text-2xl font-semibold md:me-auto">
          {theme.title}
        </a>
        {theme.header.length > 0 && (
          <nav aria-label={theme.t('main_menu')} className="col-span-2 row-start-2">
            <ul className="flex flex-wrap items-center gap-x-6">
              {theme.header.map((item, at) => (
                <HeaderItem key={at} theme={theme} item={item} />
              ))}
            </ul>
          </nav>
        )}
        <div className="flex shrink-0 items-center gap-4">
          {theme.hasSearch && <SearchBox theme={theme} />}
          {alternates.length > 0 && <LanguageSwitcher theme={theme} alternates={alternates} />}
          {theme.hasServer && (
            <a
              href={theme.member ? '/account' : withReturn('/login', returnTo)}
              className="button-quiet min-h-9 px-4"
            >
              {theme.t(theme.member ? 'account' : 'log_in')}
            </a>
          )}
        </div>
      </div>
    </header>
  );
}

function HeaderItem({ theme, item }: ThemeProps & { item: NavigationItem }): ReactNode {
  const link = <MenuLink item={item} className={`py-2 ${item.holdsCurrent ? 'text-ink' : ''}`} />;
  if (item.children.length === 0) return <li>{link}</li>;
  return (
    <li className="flex items-center">
      {item.url && link}
      <Dropdown
        label={
          item.url ? <span className="sr-only">{theme.t('more_in', { title: item.title })}</span> : item.title
        }
      >
        <MenuTree items={item.children} />
      </Dropdown>
    </li>
  );
}

function LanguageSwitcher({ theme, alternates }: ThemeProps & { alternates: Alternate[] }): ReactNode {
  return (
    <nav aria-label={theme.t('languages')}>
      <Dropdown label={theme.language.name}>
        <ul>
          {alternates.map(({ language: { handle, locale, name }, url }) => (
            <li key={handle}>
              <a
                href={url}
                lang={locale}
                hrefLang={locale}
                aria-current={handle === theme.language.handle ? 'true' : undefined}
                className="block py-1.5 text-muted hover:text-ink aria-[current]:text-accent"
              >
                {name}
              </a>
            </li>
          ))}
        </ul>
      </Dropdown>
    </nav>
  );
}

function Dropdown({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <details name="header-menu" className="group md:relative">
      <summary className="plain-summary flex min-h-10 min-w-7 items-center justify-center gap-1 text-muted hover:text-ink">
        {label}
        <Icon name="chevron" className="size-4 group-open:rotate-180" />
      </summary>
      <div className="absolute inset-x-5 z-10 max-h-[70vh] overflow-y-auto rounded-lg border border-rule bg-sheet px-4 py-2.5 shadow-lg shadow-black/5 md:start-auto md:end-0 md:w-60">
        {children}
      </div>
    </details>
  );
}
