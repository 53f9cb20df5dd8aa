import type { ReactNode } from 'react';
import type { Latest } from '@/lib/site/pages/page';
import type { ThemeProps } from '../theme';
import { CardGrid, FeaturedCard } from './cards';
import { Icon } from './icon';

export function Masthead({ title, description }: { title: string; description: string | null }): ReactNode {
  return (
    <header className="max-w-4xl sm:pt-4">
      <h1 dir="auto" className="headline text-[2.75rem] leading-[1.02] sm:text-7xl">
        {title}
      </h1>
      {description && (
        <p
          dir="auto"
          className="mt-5 max-w-text font-serif text-xl leading-normal text-pretty text-muted sm:text-2xl"
        >
          {description}
        </p>
      )}
    </header>
  );
}

export function LatestPosts({
  theme,
  latest,
  commentCounts,
}: ThemeProps & { latest: Latest; commentCounts: Record<string, number> }): ReactNode {
  const [first, ...others] = latest.cards;
  if (!first) return null;
  return (
    <section className="mt-12 sm:mt-16">
      <div className="flex items-center justify-between border-b border-ink pb-2">
        <h2 className="eyebrow text-ink">{theme.t('latest')}</h2>
        {latest.more?.url && (
          <a
            href={latest.more.url}
            className="flex items-center gap-2 py-1 text-sm font-medium text-ink hover:text-accent"
          >
            {theme.t('all_posts')}
            <Icon name="arrow" className="size-4 rtl:rotate-180" />
          </a>
        )}
      </div>
      <FeaturedCard theme={theme} card={first} commentCount={commentCounts[first.id]} />
      <CardGrid theme={theme} cards={others} commentCounts={commentCounts} columns={3} />
    </section>
  );
}
