import type { ReactNode } from 'react';
import type { Latest } from '@/lib/site/pages/page';
import type { ThemeProps } from '../theme';
import { CardGrid, CardRow, FeaturedCard } from './cards';
import { Icon } from './icon';
import { FrontPage } from './picture-cards';

export function Masthead({
  theme,
  title,
  description,
}: ThemeProps & { title: string; description: string | null }): ReactNode {
  // The magazine's header has just said the site's name, in large letters.
  const isSaid = theme.design.preset === 'magazine' && title === theme.title;
  return (
    <header className="max-w-4xl sm:pt-4 magazine:mx-auto magazine:-mt-2 magazine:pt-0 magazine:text-center magazine:sm:-mt-6 manual:pt-0">
      <h1
        dir="auto"
        className={
          isSaid
            ? 'sr-only'
            : 'headline text-[2.75rem] leading-[1.02] sm:text-7xl magazine:mb-2 magazine:text-3xl manual:text-4xl manual:sm:text-5xl'
        }
      >
        {title}
      </h1>
      {description && (
        <p
          dir="auto"
          className="lead mt-5 max-w-text text-pretty text-muted sm:text-[calc(1.5rem*var(--text-scale))] magazine:mx-auto magazine:mt-0 magazine:text-[calc(1.25rem*var(--text-scale))] magazine:text-balance"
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
  const { preset } = theme.design;
  return (
    <section className="mt-12 sm:mt-16 magazine:mt-6 manual:mt-12">
      <div className="flex items-center justify-between border-b border-ink pb-2 magazine:mb-6 manual:border-0">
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
      {preset === 'magazine' && (
        <FrontPage theme={theme} cards={latest.cards} commentCounts={commentCounts} />
      )}
      {preset === 'manual' &&
        latest.cards.map((card) => (
          <CardRow
            key={card.id}
            theme={theme}
            card={card}
            commentCount={commentCounts[card.id]}
            heading="h3"
          />
        ))}
      {preset === 'journal' && (
        <>
          <FeaturedCard theme={theme} card={first} commentCount={commentCounts[first.id]} />
          <CardGrid theme={theme} cards={others} commentCounts={commentCounts} columns={3} />
        </>
      )}
    </section>
  );
}
