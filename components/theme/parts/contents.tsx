import type { ReactNode } from 'react';
import type { Heading } from '@/lib/content/markdown/rendered';
import type { ThemeProps } from '../theme';
import { Icon } from './icon';

/** The table of contents: folded above the text, and open in the margin where there is one. */
export function Contents({ theme, headings }: ThemeProps & { headings: Heading[] }): ReactNode {
  if (headings.length === 0) return null;
  const links = (
    <ol>
      {headings.map(({ id, text, depth }, at) => (
        <li key={at} className={depth > 1 ? 'ps-3.5' : undefined}>
          <a
            href={`#${encodeURIComponent(id)}`}
            className="block py-1 leading-snug text-muted hover:text-ink"
          >
            {text}
          </a>
        </li>
      ))}
    </ol>
  );
  return (
    <nav
      aria-label={theme.t('contents')}
      data-beside-text
      className="mb-8 text-sm xl:absolute xl:inset-y-0 xl:start-full xl:ms-12 xl:mb-0 xl:w-52 print:hidden"
    >
      <details className="group rounded-lg border border-rule px-4 open:pb-3 xl:hidden">
        <summary className="plain-summary eyebrow flex min-h-11 items-center justify-between">
          {theme.t('contents')}
          <Icon name="chevron" className="size-4 group-open:rotate-180" />
        </summary>
        {links}
      </details>
      <div className="sticky top-8 max-h-[calc(100dvh-4rem)] overflow-y-auto p-1 max-xl:hidden manual:top-24 manual:max-h-[calc(100dvh-8rem)]">
        <p className="eyebrow mb-2">{theme.t('contents')}</p>
        {links}
      </div>
    </nav>
  );
}
