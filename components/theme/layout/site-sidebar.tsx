import type { ReactNode } from 'react';
import { Icon } from '../parts/icon';
import { ManualTree } from '../parts/manual-nav';
import type { ThemeProps } from '../theme';

/** In the manual preset, on every page: folded on a narrow screen, and open beside the text on a wide one. */
export function SiteSidebar({ theme }: ThemeProps): ReactNode {
  const chosen = Object.values(theme.menus).filter(
    ({ handle, items }) => /side|docs/i.test(handle) && items.length > 0,
  );
  const groups = chosen.length > 0 ? chosen : theme.contents;
  if (groups.length === 0) return null;
  return (
    <nav
      aria-label={theme.t('site_contents')}
      data-beside-text
      className="site-sidebar shrink-0 border-rule text-sm max-lg:border-b max-lg:bg-wash lg:w-68 lg:border-e print:hidden"
    >
      <details className="peer group px-5 sm:px-8 lg:hidden">
        <summary className="plain-summary flex min-h-11 items-center gap-2 font-medium text-ink">
          <Icon name="menu" className="size-4 text-muted" />
          {theme.t('site_contents')}
          <Icon name="chevron" className="ms-auto size-4 text-muted group-open:rotate-180" />
        </summary>
      </details>
      <div className="space-y-7 px-5 pt-2 pb-8 max-lg:hidden max-lg:peer-open:block sm:px-8 lg:sticky lg:top-16 lg:max-h-[calc(100dvh-4rem)] lg:overflow-y-auto lg:pe-6 lg:pt-10">
        {groups.map(({ handle, title, items }) => (
          <div key={handle}>
            {title && <p className="mb-1.5 font-semibold text-ink">{title}</p>}
            <ManualTree items={items} />
          </div>
        ))}
      </div>
    </nav>
  );
}
