import type { ReactNode } from 'react';
import type { Alternate, NavigationItem } from '@/lib/site/pages/page';
import { Icon } from '../parts/icon';
import { MenuLink, MenuTree } from '../parts/menu-tree';
import { SearchBox } from '../parts/search-box';
import { withReturn } from '../parts/with-return';
import type { Theme, ThemeProps } from '../theme';
import { Brand } from './brand';

interface HeaderProps extends ThemeProps {
  returnTo: string | null;
  alternates: Alternate[];
}

/** On a phone every preset has the name above and the menu below. These are the places of the parts on a wider screen. */
const PLACES = {
  journal: { bar: 'md:flex md:py-4', brand: 'md:me-auto', menu: '', tools: '' },
  magazine: {
    bar: 'md:grid-cols-[1fr_auto_auto] md:gap-y-6 md:pt-8 md:pb-0',
    brand:
      'md:col-span-full md:col-start-1 md:max-w-[calc(100%-26rem)] md:justify-self-center md:text-center md:text-[2.5rem] lg:text-[3.25rem]',
    menu: 'md:text-[0.8125rem] md:font-semibold md:tracking-[0.08em] md:uppercase md:col-span-full md:border-t md:border-rule md:py-1.5 md:[&>ul]:justify-center md:[&>ul]:gap-x-10',
    tools: 'md:col-start-1 md:justify-self-start',
  },
  manual: {
    bar: 'md:flex md:min-h-[calc(4rem-1px)] md:py-1',
    brand: 'sm:text-[1.375rem] max-lg:md:me-auto lg:min-w-66',
    menu: 'text-sm lg:order-2 lg:ms-auto',
    tools: 'lg:order-1 lg:me-auto',
  },
};

export function Header({ theme, returnTo, alternates }: HeaderProps): ReactNode {
  const places = PLACES[theme.design.preset];
  const { logo } = theme.design;
  const isRoomy = logo ? logo.isWordmark : theme.title.length < 14;
  return (
    <header className="border-b border-rule magazine:border-ink manual:top-0 manual:z-20 manual:bg-paper manual:lg:sticky print:hidden">
      <div
        className={`relative mx-auto grid max-w-page grid-cols-[minmax(0,1fr)_auto_auto] items-center gap-x-3 px-5 py-3 text-[0.9375rem] sm:px-8 md:gap-x-6 ${places.bar}`}
      >
        <a
          href={theme.homeUrl}
          className={`col-start-1 row-start-1 min-w-0 py-1.5 text-2xl ${isRoomy ? '' : 'max-sm:text-xl'} ${places.brand}`}
        >
          <Brand theme={theme} />
        </a>
        {theme.header.length > 0 && (
          <nav
            aria-label={theme.t('main_menu')}
            className={`col-start-1 row-start-2 ${subscribeLink(theme) ? 'col-end-3' : 'col-end-4'} ${places.menu}`}
          >
            <ul className="flex flex-wrap items-center gap-x-5 md:gap-x-6">
              {theme.header.map((item, at) => (
                <HeaderItem key={at} theme={theme} item={item} />
              ))}
            </ul>
          </nav>
        )}
        <div className={`col-start-2 row-start-1 flex shrink-0 items-center gap-3 ${places.tools}`}>
          {theme.hasSearch && <SearchBox theme={theme} />}
          {alternates.length > 0 && <LanguageSwitcher theme={theme} alternates={alternates} />}
        </div>
        {theme.hasServer && <Entrances theme={theme} returnTo={returnTo} />}
      </div>
    </header>
  );
}

function subscribeLink({ subscribeUrl, hasServer, member }: Theme): string | null {
  return hasServer && !member ? subscribeUrl : null;
}

/** On a phone there is room for one button beside the name, so logging in moves to the end of the menu. */
function Entrances({ theme, returnTo }: Omit<HeaderProps, 'alternates'>): ReactNode {
  const subscribeUrl = subscribeLink(theme);
  return (
    <div className="contents shrink-0 items-center gap-5 md:order-3 md:col-start-3 md:row-start-1 md:flex">
      <a
        href={theme.member ? '/account' : withReturn('/login', returnTo)}
        className={`col-start-3 ${subscribeUrl ? 'row-start-2 self-start justify-self-end py-2 font-medium text-ink hover:text-accent' : 'button-quiet row-start-1 min-h-9 px-4'}`}
      >
        {theme.t(theme.member ? 'account' : 'log_in')}
      </a>
      {subscribeUrl && (
        <a href={withReturn(subscribeUrl, returnTo)} className="button col-start-3 row-start-1 min-h-9 px-4">
          {theme.t('subscribe')}
        </a>
      )}
    </div>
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
