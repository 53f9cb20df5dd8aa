import type { ReactNode } from 'react';
import { Icon } from '../parts/icon';
import { MenuLink, MenuTree } from '../parts/menu-tree';
import type { ThemeProps } from '../theme';
import { Brand } from './brand';
import { SocialLinks } from './social-links';

export function Footer({ theme }: ThemeProps): ReactNode {
  const { footer, feeds } = theme;
  return (
    <footer className="border-t border-rule text-sm magazine:border-0 magazine:bg-wash print:hidden">
      <div className="mx-auto flex max-w-page flex-wrap items-start justify-between gap-x-16 gap-y-6 px-5 py-10 sm:px-8 magazine:py-14">
        <div className="max-w-sm min-w-0">
          <p className="py-1.5 text-xl magazine:text-3xl">
            <Brand theme={theme} />
          </p>
          {theme.description && <p className="mt-2 leading-relaxed text-muted">{theme.description}</p>}
          <SocialLinks theme={theme} />
        </div>
        {footer.length + feeds.length > 0 && (
          <nav aria-label={theme.t('footer_menu')}>
            <ul className="flex flex-wrap items-start gap-x-8 gap-y-2">
              {footer.map((item, at) => (
                <li key={at}>
                  <MenuLink
                    item={item}
                    className={`py-1.5 ${item.children.length > 0 ? 'font-semibold text-ink' : ''}`}
                  />
                  {item.children.length > 0 && <MenuTree items={item.children} />}
                </li>
              ))}
              {feeds.map(({ url, title }) => (
                <li key={url}>
                  <a href={url} className="flex items-center gap-1.5 py-1.5 text-muted hover:text-ink">
                    <Icon name="feed" className="size-3.5" />
                    {feeds.length > 1 ? title : theme.t('feed')}
                  </a>
                </li>
              ))}
            </ul>
          </nav>
        )}
        {theme.design.footer && (
          <p
            dir="auto"
            className="w-full border-t border-rule pt-6 leading-relaxed whitespace-pre-line text-muted"
          >
            {theme.design.footer}
          </p>
        )}
      </div>
    </footer>
  );
}
