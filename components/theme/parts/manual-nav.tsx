import type { ReactNode } from 'react';
import type { Link } from '@/lib/content/blueprints/field-value';
import type { ManualParts } from '@/lib/site/manual/manual-page';
import type { NavigationItem } from '@/lib/site/pages/page';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';
import { MenuLink } from './menu-tree';

/** With no more lines than this, every branch is open. */
const MOST_OPEN_LINES = 30;

type ManualProps = ThemeProps & { manual: ManualParts };

/** Folded above the text on a narrow screen, and open beside it on a wide one. */
export function ManualSidebar({ theme, manual }: ManualProps): ReactNode {
  const title = manual.title ?? theme.title;
  return (
    <nav
      aria-label={title}
      className="text-sm lg:sticky lg:top-8 lg:max-h-[calc(100dvh-4rem)] lg:self-start lg:overflow-y-auto lg:p-1 print:hidden"
      data-beside-text
    >
      <details className="peer group rounded-lg border border-rule px-4 lg:hidden">
        <summary className="plain-summary eyebrow flex min-h-11 items-center justify-between">
          {title}
          <Icon name="chevron" className="size-4 group-open:rotate-180" />
        </summary>
      </details>
      {manual.title && <p className="eyebrow mb-2 max-lg:hidden">{manual.title}</p>}
      <div className="max-lg:hidden max-lg:px-4 max-lg:pt-2 max-lg:peer-open:block">
        <ManualTree items={manual.items} />
      </div>
    </nav>
  );
}

export function ManualTree({ items }: { items: NavigationItem[] }): ReactNode {
  return <Branches items={items} isOpen={countLines(items) <= MOST_OPEN_LINES} />;
}

function countLines(items: NavigationItem[]): number {
  return items.reduce((sum, { children }) => sum + 1 + countLines(children), 0);
}

function Branches({ items, isOpen }: { items: NavigationItem[]; isOpen: boolean }): ReactNode {
  return (
    <ul>
      {items.map((item, at) => (
        <li key={at}>
          {item.children.length === 0 ? (
            <MenuLink item={item} className="py-1.5 leading-snug" />
          ) : (
            <Branch item={item} isOpen={isOpen} />
          )}
        </li>
      ))}
    </ul>
  );
}

/** A link may not be inside a summary, so a branch that is a page has its link beside the switch. */
function Branch({ item, isOpen }: { item: NavigationItem; isOpen: boolean }): ReactNode {
  const hasLink = item.url !== null;
  return (
    <div className="relative">
      {hasLink && <MenuLink item={item} className="me-8 py-1.5 leading-snug font-medium" />}
      <details open={isOpen || item.isCurrent || item.holdsCurrent}>
        <summary
          className={`plain-summary flex items-center justify-between gap-2 py-1.5 leading-snug font-medium ${hasLink ? 'absolute end-0 top-0 ps-3' : ''}`}
        >
          <span className={hasLink ? 'sr-only' : undefined}>{item.title}</span>
          <Icon name="chevron" className="size-4 shrink-0 text-muted [[open]>summary>&]:rotate-180" />
        </summary>
        <div className="mb-2 border-s border-rule ps-3">
          <Branches items={item.children} isOpen={isOpen} />
        </div>
      </details>
    </div>
  );
}

export function ManualSteps({ theme, manual: { previous, next } }: ManualProps): ReactNode {
  if (!previous && !next) return null;
  const step = (link: Link | null, rel: 'prev' | 'next', label: string): ReactNode =>
    link && (
      <a
        href={link.url ?? undefined}
        rel={rel}
        className={`max-w-1/2 min-w-0 hover:text-accent ${rel === 'next' ? 'ms-auto text-end' : ''}`}
      >
        <span className="eyebrow block">{label}</span>
        <span className="headline mt-1 block text-xl leading-tight">{link.title}</span>
      </a>
    );
  return (
    <nav
      aria-label={`${theme.t('previous')}, ${theme.t('next')}`}
      className="mt-14 flex gap-6 border-t border-rule pt-6 print:hidden"
    >
      {step(previous, 'prev', theme.t('previous'))}
      {step(next, 'next', theme.t('next'))}
    </nav>
  );
}
